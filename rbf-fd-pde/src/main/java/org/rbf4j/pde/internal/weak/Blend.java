package org.rbf4j.pde.internal.weak;

import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.quadrature.Quadrature;

/**
 * The field that a solution reports, at a quadrature point: its corners' interpolants, blended by their hats. Unlike
 * their mean it is continuous, so its error can be solved for. For one thread.
 */
final class Blend {
    /** A flat cell's hats are taken to be no steeper than in a cell with this share of a sound one's volume. */
    private static final double FLATTEST = 0.1;

    private final Cells cells;
    private final Patches.Corners reader;
    private final double[][] parts;
    private int cell;

    /** The gradient of each hat in the straight cell. */
    final double[][] slopes;

    final double[] gradient;
    double value;

    /** The mean of the interpolants, which is what the equations saw. */
    double mean;

    /** The second field of the patches, or zero. */
    double rate;

    Blend(Cells cells, Patches patches) {
        this.cells = cells;
        reader = patches.new Corners();
        parts = new double[cells.dimension() + 1][];
        slopes = new double[parts.length][cells.dimension()];
        gradient = new double[cells.dimension()];
    }

    void enter(int cell) {
        this.cell = cell;
        double determinant = Math.max(cells.slopes(cell, slopes), FLATTEST * cells.span(cell, slopes));
        for (double[] slope : slopes) {
            Vectors.scale(slope, 1 / determinant, 0, slope.length);
        }
    }

    void read(Quadrature at, boolean withGradient) {
        value = 0;
        mean = 0;
        rate = 0;
        for (int corner = 0; corner < parts.length; corner++) {
            double[] own = reader.corner(cell, corner, at.x, withGradient);
            parts[corner] = own;
            value += at.hats[corner] * own[0];
            mean += own[0] / parts.length;
            rate += own.length > parts.length ? at.hats[corner] * own[parts.length] : 0;
        }
        for (int axis = 0; withGradient && axis < gradient.length; axis++) {
            double sum = 0;
            for (int corner = 0; corner < parts.length; corner++) {
                sum += at.hats[corner] * parts[corner][1 + axis] + (parts[corner][0] - mean) * slopes[corner][axis];
            }
            gradient[axis] = sum;
        }
    }
}
