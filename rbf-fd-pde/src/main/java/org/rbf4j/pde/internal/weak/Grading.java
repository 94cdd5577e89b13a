package org.rbf4j.pde.internal.weak;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.quadrature.Quadrature;
import org.rbf4j.pde.internal.sparse.SparseMatrix;

/**
 * The remainder of conduction where a law depends on place as well as on u. Kirchhoff's potential then has a gradient
 * even at one u, and that drives no heat. Linear elements take it out, so such a law has order 2. It vanishes if the
 * law is a function of place times one of u.
 */
final class Grading {
    private final Setting setting;
    private final Cells cells;
    private final int[] graded;

    /** Takes what a cell's corner gives to another's loss, as a factor on its potential at the cell's mean u. */
    private interface Coupling {
        void accept(int cell, int test, double factor, Potentials.Potential potential, int slot, double u);
    }

    Grading(Setting setting) {
        this.setting = setting;
        cells = setting.cells;
        List<Potentials.Potential> kirchhoff = setting.potentials.kirchhoff;
        graded = IntStream.range(0, kirchhoff.isEmpty() ? 0 : cells.size())
                .filter(cell -> kirchhoff.get(0).graded.get(setting.slots.at(cell, 0)))
                .toArray();
    }

    double[] losses(double[] u) {
        double[] losses = new double[u.length];
        forEach(
                u,
                (cell, test, factor, potential, slot, mean) ->
                        losses[cells.corner(cell, test)] += factor * potential.value(slot, mean));
        return losses;
    }

    void addTangent(double[] u, SparseMatrix tangent) {
        forEach(u, (cell, test, factor, potential, slot, mean) -> {
            double entry = factor
                    * (potential.slope(slot, mean) - potential.slope(setting.slots.at(cell, 0), mean))
                    / (cells.dimension() + 1);
            for (int corner = 0; entry != 0 && corner <= cells.dimension(); corner++) {
                tangent.add(cells.corner(cell, test), cells.corner(cell, corner), entry);
            }
        });
    }

    private void forEach(double[] u, Coupling coupling) {
        Quadrature at = setting.quadrature(1);
        Local local = new Local();
        double[][] slopes = new double[cells.dimension() + 1][cells.dimension()];
        List<Potentials.Potential> kirchhoff = setting.potentials.kirchhoff;
        for (int cell : graded) {
            at.straight(cell, () -> {
                setting.read(cell, at.x, local);
                cells.gradients(cell, slopes);
                double mean = Arrays.stream(cells.corners(cell))
                                .mapToDouble(node -> u[node])
                                .sum()
                        / slopes.length;
                for (int test = 0; test < slopes.length; test++) {
                    for (int axis = 0; axis < at.x.length; axis++) {
                        for (int corner = 0; corner < slopes.length; corner++) {
                            coupling.accept(
                                    cell,
                                    test,
                                    -local.conduct(axis, at.slopes[test]) * slopes[corner][axis],
                                    kirchhoff.get(Math.min(axis, kirchhoff.size() - 1)),
                                    setting.slots.at(cell, corner),
                                    mean);
                        }
                    }
                }
            });
        }
    }
}
