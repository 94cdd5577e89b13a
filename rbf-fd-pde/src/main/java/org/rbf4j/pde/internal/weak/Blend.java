package org.rbf4j.pde.internal.weak;

import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.quadrature.Quadrature;

/**
 * The field that a solution reports, at a quadrature point: its corners' interpolants, blended by their hats. Unlike
 * their mean it is continuous, so its error can be solved for. For one thread.
 */
final class Blend {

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
        cells.gradients(cell, slopes);
    }

    void read(Quadrature at, boolean withGradient) {
        read(at.x, at.hats, withGradient);
    }

    void read(double[] x, double[] hats, boolean withGradient) {
        value = 0;
        mean = 0;
        rate = 0;
        for (int corner = 0; corner < parts.length; corner++) {
            double[] own = reader.corner(cell, corner, x, withGradient);
            parts[corner] = own;
            value += hats[corner] * own[0];
            mean += own[0] / parts.length;
            rate += own.length > parts.length ? hats[corner] * own[parts.length] : 0;
        }
        for (int axis = 0; withGradient && axis < gradient.length; axis++) {
            double sum = 0;
            for (int corner = 0; corner < parts.length; corner++) {
                sum += hats[corner] * parts[corner][1 + axis] + (parts[corner][0] - mean) * slopes[corner][axis];
            }
            gradient[axis] = sum;
        }
    }
}
