package org.rbf4j.pde.internal.weak;

import com.google.common.primitives.Ints;
import org.rbf4j.core.internal.Vectors;
import org.rbf4j.core.internal.stencil.LocalBasis;
import org.rbf4j.pde.internal.mesh.Cells;

/** The functions of which one slot's interpolant is made. For one thread. */
interface SlotBasis {
    int length();

    /** Returns their values at a point of a cell, and then their derivative along each axis. The arrays are reused. */
    double[][] evaluate(int cell, double[] x, boolean values, boolean gradients);

    /** Kernels and monomials, which are the same in every cell. */
    record Smooth(LocalBasis local) implements SlotBasis {
        @Override
        public int length() {
            return local.length();
        }

        @Override
        public double[][] evaluate(int cell, double[] x, boolean values, boolean gradients) {
            local.evaluate(x, values, gradients);
            return local.parts;
        }
    }

    /** The hat functions of a slot's ring, for a slot that has no sound stencil. */
    final class Linear implements SlotBasis {
        private final Cells cells;
        private final int[] nodes;

        Linear(Cells cells, int[] nodes) {
            this.cells = cells;
            this.nodes = nodes;
        }

        @Override
        public int length() {
            return nodes.length;
        }

        @Override
        public double[][] evaluate(int cell, double[] x, boolean values, boolean gradients) {
            double[][] parts = new double[x.length + 1][nodes.length];
            double[][] slopes = new double[x.length + 1][x.length];
            double determinant = Math.max(cells.slopes(cell, slopes), 1e-9 * cells.span(cell, slopes));
            double[] offset = Vectors.plus(x, -1, cells.centroid(cells.corners(cell)));
            for (int corner = 0; corner <= x.length; corner++) {
                int place = Ints.indexOf(nodes, cells.corner(cell, corner));
                parts[0][place] = 1.0 / slopes.length + Vectors.dot(slopes[corner], offset) / determinant;
                for (int axis = 0; axis < x.length; axis++) {
                    parts[1 + axis][place] = slopes[corner][axis] / determinant;
                }
            }
            return parts;
        }
    }
}
