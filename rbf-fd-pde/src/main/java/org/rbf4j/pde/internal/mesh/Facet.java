package org.rbf4j.pde.internal.mesh;

import java.util.List;

/**
 * A side of a cell that lies on the boundary, on an interface, or on a named face inside the body. Those inside come in
 * pairs, one for each cell.
 *
 * @param opposite the corner of the cell that is not on it
 * @param parts the faces or names that it belongs to. Inside the body there may be none.
 * @param bulge how far the true face is from the flat side
 * @param isWall whether it is on the boundary
 */
public record Facet(int cell, int opposite, List<?> parts, Bulge bulge, boolean isWall) {
    /** Makes a wall if there are parts, and otherwise an interface. */
    public Facet(int cell, int opposite, List<?> parts, Bulge bulge) {
        this(cell, opposite, parts, bulge, !parts.isEmpty());
    }

    public Facet with(List<?> parts, Bulge bulge) {
        return new Facet(cell, opposite, parts, bulge);
    }
}
