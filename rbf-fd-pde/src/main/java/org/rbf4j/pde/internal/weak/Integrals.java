package org.rbf4j.pde.internal.weak;

import com.google.common.primitives.Ints;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.quadrature.Quadrature;

/** Integrates one slot's share of u against the test functions of its ring. For one thread. */
final class Integrals {
    private final Setting setting;
    private final Cells cells;
    private final Medium medium;
    private final boolean withMass;
    private final Quadrature at;
    private final Local local = new Local();
    private final double share;
    private final int conductions;
    private final int matrices;

    Integrals(Setting setting, boolean withMass) {
        this.setting = setting;
        this.withMass = withMass;
        cells = setting.cells;
        medium = setting.medium;
        at = setting.quadrature();
        share = 1.0 / (cells.dimension() + 1);
        conductions = medium.conductions();
        matrices = 1 + (withMass ? 1 : 0) + conductions + (medium.carries() ? 1 : 0);
    }

    /**
     * Returns the functionals for each member of the ring, one matrix after another, in the order of {@link Assembly}.
     */
    double[][] of(int slot, SlotBasis basis) {
        int[] ring = setting.slots.ring(slot);
        double[][] sides = new double[ring.length * matrices][basis.length()];
        double[][][] rows = new double[cells.dimension() + 1][matrices][];
        for (int k = 0; k < setting.slots.around.count(slot); k++) {
            int cell = setting.slots.around.get(slot, k);
            for (int corner = 0; corner < rows.length; corner++) {
                int place = Ints.indexOf(ring, setting.slots.at(cell, corner));
                for (int matrix = 0; matrix < matrices; matrix++) {
                    rows[corner][matrix] = sides[matrix * ring.length + place];
                }
            }
            at.volume(cell, () -> addVolume(cell, basis.evaluate(cell, at.x, withMass || medium.reacts, true), rows));
            for (Wall wall : setting.rim.walls(cell)) {
                if (wall.convects() || setting.rim.isOpen(wall)) {
                    addWall(wall, basis, rows);
                }
            }
        }
        return sides;
    }

    private void addVolume(int cell, double[][] parts, double[][][] rows) {
        medium.read(cells.material(cell), at.x, local);
        for (int corner = 0; corner < rows.length; corner++) {
            double[][] own = rows[corner];
            double test = share * setting.transport.test(cell, corner, at, local);
            for (int axis = 0; axis < at.x.length; axis++) {
                addConduction(
                        own, axis, share * local.conduct(axis, at.slopes[corner]), test * local.flow[axis], parts);
            }
            if (medium.reacts) {
                add(own[Assembly.STIFFNESS], -test * local.reaction, parts[0]);
            }
            if (withMass) {
                add(own[Assembly.MASS], test * local.capacity, parts[0]);
            }
        }
    }

    private void addConduction(double[][] own, int axis, double conducted, double carried, double[][] parts) {
        add(own[Assembly.STIFFNESS], conducted + carried, parts[1 + axis]);
        int first = withMass ? 2 : 1;
        if (conductions > 0) {
            add(own[first + Math.min(axis, conductions - 1)], conducted, parts[1 + axis]);
        }
        if (first + conductions < matrices) {
            add(own[matrices - 1], carried, parts[1 + axis]);
        }
    }

    private void addWall(Wall wall, SlotBasis basis, double[][][] rows) {
        int cell = wall.facet.cell();
        int[] point = {0};
        at.surface(wall.facet, () -> {
            double[][] parts = basis.evaluate(cell, at.x, true, wall.isHeld());
            medium.read(cells.material(cell), at.x, local);
            for (int corner = 0; corner < rows.length; corner++) {
                if (!wall.isHeld()) {
                    add(
                            rows[corner][Assembly.STIFFNESS],
                            share * at.hats[corner] * at.weight * wall.coefficients[point[0]],
                            parts[0]);
                }
                for (int axis = 0; wall.isHeld() && axis < at.x.length; axis++) {
                    addConduction(
                            rows[corner], axis, -share * at.hats[corner] * local.conduct(axis, at.normal), 0, parts);
                }
            }
            point[0]++;
        });
    }

    private static void add(double[] side, double factor, double[] part) {
        Vectors.subtract(side, -factor, part, 0, side.length);
    }
}
