package org.rbf4j.pde;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.pde.internal.form.State;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.Facet;

/** The immutable segments, triangles or tetrahedra of a solution, with what it gives for each. They are for drawing. */
public final class Elements {
    /** The pieces in which a curved side is drawn. */
    private static final int PIECES = 6;

    private final State.Measured state;
    private final Cells cells;
    private final Supplier<double[]> fluxes;

    Elements(State.Measured state) {
        this.state = state;
        cells = state.cells();
        fluxes = Suppliers.memoize(state::heatFluxes);
    }

    /** Returns how many there are. */
    public int size() {
        return cells.size();
    }

    /** Returns an element's corners, as indices into the solution's nodes, in positive orientation. */
    public int[] corners(int element) {
        return cells.corners(element);
    }

    /** Returns a mesh's physical tag, or for a region a number that is the same for the same materials. */
    public int material(int element) {
        return cells.material(element);
    }

    /** Returns -k grad u at an element's centre. */
    public double[] heatFlux(int element) {
        return Arrays.copyOfRange(fluxes.get(), element * cells.dimension(), (element + 1) * cells.dimension());
    }

    /** Returns the corners of each side that lies on the boundary. */
    public int[][] surface() {
        return cells.facets().stream().filter(Facet::isWall).map(cells::nodes).toArray(int[][]::new);
    }

    /** Returns a triangle's corners in order, with points between them along a side that follows a curved wall. */
    public Points outline(int element) {
        checkState(
                cells.dimension() == 2,
                "Only a triangle has an outline, but these elements are in %s-D.",
                cells.dimension());
        List<double[]> outline = new ArrayList<>();
        for (int corner = 0; corner < 3; corner++) {
            double[] from = cells.points().point(cells.corner(element, corner));
            double[] way = cells.points().offset(cells.corner(element, (corner + 1) % 3), from);
            outline.add(from);
            for (Facet facet : cells.facets(element)) {
                for (int piece = 1;
                        facet.opposite() == (corner + 2) % 3 && facet.bulge().isCurved() && piece < PIECES;
                        piece++) {
                    double share = (double) piece / PIECES;
                    double[] shift = new double[2];
                    facet.bulge()
                            .evaluate(
                                    corner == 2 ? new double[] {share, 1 - share} : new double[] {1 - share, share},
                                    shift,
                                    new double[1][2]);
                    outline.add(Vectors.plus(Vectors.plus(from, share, way), 1, shift));
                }
            }
        }
        return Points.of(outline.toArray(double[][]::new));
    }

    /**
     * Returns the indices of the points that lie outside the elements, by more than a curved wall could account for.
     */
    public int[] outside(Points points) {
        checkArgument(
                points.dimension() == cells.dimension(),
                "The points are in %s-D, but the solution is in %s-D.",
                points.dimension(),
                cells.dimension());
        return state.outside(Cloud.of(points));
    }
}
