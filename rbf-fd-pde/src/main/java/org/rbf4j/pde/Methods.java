package org.rbf4j.pde;

import static com.google.common.base.Preconditions.checkArgument;

import org.rbf4j.core.Kernels;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.shape.Band;
import org.rbf4j.shape.ShapeSelectors;

/**
 * The default recipes for PDEs, as a start for your own. In 3-D, a problem with no stated method first tries r³ with a
 * tail of degree 2 and 20 neighbours, or 24 in a transient, and keeps that unless the standard recipe would lessen its
 * error.
 */
public final class Methods {
    /** Flatter kernels than this are erratic at Neumann boundaries. */
    private static final Band BAND = new Band(6.75, 7.25);

    private static final int[] NEIGHBORS = {9, 30, 70};

    private Methods() {}

    /**
     * Returns the inverse multiquadric near condition number 1e7, with a tail of degree 4 and 9, 30 or 70 neighbours.
     * The tail keeps the error falling where a fixed condition number alone would stall.
     */
    public static Rbf standard(int dimension) {
        checkArgument(dimension >= 1 && dimension <= 3, "A problem has 1 to 3 dimensions, not %s.", dimension);
        return Rbf.of(Kernels.inverseMultiquadric(), ShapeSelectors.conditioned(BAND))
                .withDegree(4)
                .withNeighbors(NEIGHBORS[dimension - 1]);
    }

    /** Returns what is tried first in space: the cubic spline with a quadratic tail, on about two rings of nodes. */
    static Rbf modest(boolean steady) {
        // A transient needs a few more to be stable in the corners.
        return Rbf.of(Kernels.polyharmonic(3)).withDegree(2).withNeighbors(steady ? 20 : 24);
    }

    /** Returns {@link #standard(int)}, with a shorter tail if there are too few nodes to carry it. */
    public static Rbf standard(Nodes nodes) {
        int dimension = nodes.set.cloud().dimension();
        Rbf method = standard(dimension);
        return method.withDegree(Tail.degreeFor(dimension, method.degree(), 2, nodes.size()));
    }
}
