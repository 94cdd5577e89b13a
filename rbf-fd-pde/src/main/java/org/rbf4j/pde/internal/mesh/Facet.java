package org.rbf4j.pde.internal.mesh;

import java.util.List;

/**
 * A side of a cell that lies on the boundary or on an interface.
 *
 * @param opposite the corner of the cell that is not on it
 * @param parts the faces or names of the boundary that it belongs to, or none on an interface
 * @param bulge how far the true wall is from the flat side
 */
public record Facet(int cell, int opposite, List<?> parts, Bulge bulge) {
    public boolean isWall() {
        return !parts.isEmpty();
    }

    public Facet with(List<?> parts, Bulge bulge) {
        return new Facet(cell, opposite, parts, bulge);
    }
}
