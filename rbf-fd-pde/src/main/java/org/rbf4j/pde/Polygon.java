package org.rbf4j.pde;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.rbf4j.core.Point;
import org.rbf4j.pde.internal.geometry.Face;
import org.rbf4j.pde.internal.geometry.Outline;

/** A region of the plane inside straight edges that do not cross. */
public final class Polygon extends Region {
    private final List<Face> edges;

    private Polygon(Outline outline) {
        super(outline);
        edges = outline.faces();
    }

    /** Returns the polygon with these vertices, in order either way round. */
    public static Polygon of(Point... vertices) {
        return new Polygon(new Outline(List.of(vertices)));
    }

    /** Returns the edge from a vertex, counted from 0, to the next. */
    public Boundary edge(int vertex) {
        checkArgument(
                vertex >= 0 && vertex < edges.size(),
                "The polygon has edges 0 to %s, and no edge %s.",
                edges.size() - 1,
                vertex);
        return Boundary.of(edges.get(vertex));
    }
}
