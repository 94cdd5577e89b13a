package org.rbf4j.pde.internal.weak;

import com.google.common.primitives.Ints;
import java.util.Comparator;
import org.rbf4j.core.internal.algebra.Vectors;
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
        /**
         * A cell counts as having at least this share of a sound one's volume, and borrows the gradient that it then
         * lacks.
         */
        private static final double FLAT = 0.01;

        private final Cells cells;
        private final int[] nodes;
        private final int soundest;
        private final double[][] slopes;

        Linear(Slots slots, int slot) {
            cells = slots.cells;
            nodes = slots.nodes(slots.ring(slot));
            slopes = new double[cells.dimension() + 1][cells.dimension()];
            soundest = slots.around
                    .of(slot)
                    .boxed()
                    .max(Comparator.comparingDouble(this::soundness))
                    .orElseThrow();
        }

        private double soundness(int cell) {
            return cells.slopes(cell, slopes) / cells.span(cell, slopes);
        }

        @Override
        public int length() {
            return nodes.length;
        }

        @Override
        public double[][] evaluate(int cell, double[] x, boolean values, boolean gradients) {
            double[][] parts = new double[x.length + 1][nodes.length];
            double own = Math.max(0, Math.min(1, soundness(cell) / FLAT));
            add(cell, x, own < 1 ? 0 : 1, 1, parts);
            if (own < 1) {
                add(soundest, x, 1, 1 - own, parts);
            }
            return parts;
        }

        private void add(int cell, double[] x, double ofValue, double ofGradient, double[][] parts) {
            double determinant = Math.max(cells.slopes(cell, slopes), FLAT * cells.span(cell, slopes));
            double[] offset = Vectors.plus(x, -1, cells.centre(cell));
            for (int corner = 0; corner <= x.length; corner++) {
                int place = Ints.indexOf(nodes, cells.corner(cell, corner));
                parts[0][place] += ofValue * (1.0 / slopes.length + Vectors.dot(slopes[corner], offset) / determinant);
                for (int axis = 0; axis < x.length; axis++) {
                    parts[1 + axis][place] += ofGradient * slopes[corner][axis] / determinant;
                }
            }
        }
    }
}
