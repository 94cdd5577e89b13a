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
    private final Medium.Local local = new Medium.Local();
    private final double share;

    Integrals(Setting setting, boolean withMass) {
        this.setting = setting;
        this.withMass = withMass;
        cells = setting.cells;
        medium = setting.medium;
        at = setting.quadrature();
        share = 1.0 / (cells.dimension() + 1);
    }

    /** Returns the functionals of K for each member of the ring, and then those of M. */
    double[][] of(int slot, SlotBasis basis) {
        int[] ring = setting.slots.ring(slot);
        double[][] sides = new double[ring.length * (withMass ? 2 : 1)][basis.length()];
        double[][] stiffness = new double[cells.dimension() + 1][];
        double[][] mass = new double[stiffness.length][];
        for (int k = 0; k < setting.slots.around.count(slot); k++) {
            int cell = setting.slots.around.get(slot, k);
            for (int corner = 0; corner < stiffness.length; corner++) {
                int place = Ints.indexOf(ring, setting.slots.at(cell, corner));
                stiffness[corner] = sides[place];
                mass[corner] = sides[sides.length - ring.length + place];
            }
            at.volume(
                    cell,
                    () -> addVolume(
                            cell, basis.evaluate(cell, at.x, withMass || medium.reacts, true), stiffness, mass));
            for (Wall wall : setting.rim.walls(cell)) {
                if (wall.exchanges() || setting.rim.isOpen(wall)) {
                    addWall(wall, basis, stiffness);
                }
            }
        }
        return sides;
    }

    private void addVolume(int cell, double[][] parts, double[][] stiffness, double[][] mass) {
        medium.read(cells.material(cell), at.x, local);
        for (int corner = 0; corner < stiffness.length; corner++) {
            double test = share * setting.transport.test(cell, corner, at, local);
            for (int axis = 0; axis < at.x.length; axis++) {
                add(
                        stiffness[corner],
                        share * local.conductivity * at.slopes[corner][axis] + test * local.flow[axis],
                        parts[1 + axis]);
            }
            if (medium.reacts) {
                add(stiffness[corner], -test * local.reaction, parts[0]);
            }
            if (withMass) {
                add(mass[corner], test * local.capacity, parts[0]);
            }
        }
    }

    private void addWall(Wall wall, SlotBasis basis, double[][] stiffness) {
        int cell = wall.facet.cell();
        int[] point = {0};
        at.surface(wall.facet, () -> {
            double[][] parts = basis.evaluate(cell, at.x, true, true);
            medium.read(cells.material(cell), at.x, local);
            for (int corner = 0; corner < stiffness.length; corner++) {
                if (!wall.isHeld()) {
                    add(stiffness[corner], share * at.hats[corner] * at.weight * wall.coefficients[point[0]], parts[0]);
                }
                for (int axis = 0; wall.isHeld() && axis < at.x.length; axis++) {
                    add(
                            stiffness[corner],
                            -share * at.hats[corner] * local.conductivity * at.normal[axis],
                            parts[1 + axis]);
                }
            }
            point[0]++;
        });
    }

    private static void add(double[] side, double factor, double[] part) {
        Vectors.subtract(side, -factor, part, 0, side.length);
    }
}
