package org.rbf4j.pde.internal.weak;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.Parallel;
import org.rbf4j.core.internal.Vectors;
import org.rbf4j.pde.internal.Limits;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.Quadrature;

/**
 * Integrates the source against the test functions. A cell on which two rules disagree is halved again and again, so a
 * heater smaller than a cell keeps its power.
 */
final class Sources {
    /** Rules may disagree on a cell by this share of the whole source. */
    private static final double TOLERANCE = 1e-6;

    private static final int MOST_HALVINGS = 12;

    private final Setting setting;
    private final Cells cells;
    private final int width;
    private final double time;
    private final double[] loads;
    private final Quadrature fine;
    private final Quadrature coarse;
    private final Medium.Local local = new Medium.Local();
    private double strongest;

    private Sources(Setting setting, double time, double[] loads) {
        this.setting = setting;
        this.time = time;
        this.loads = loads;
        cells = setting.cells;
        width = cells.dimension() + 1;
        int order = Math.max(3, setting.order());
        fine = setting.quadrature(order);
        coarse = setting.quadrature(order - 1);
    }

    static double[] integrate(Setting setting, double time, Limits limits) {
        Cells cells = setting.cells;
        int width = cells.dimension() + 1;
        double[] loads = new double[cells.size() * width];
        double[] doubts = new double[cells.size()];
        Parallel.ranges(doubts.length, 2048, setting.threads(), () -> (from, to) -> {
            Sources sources = new Sources(setting, time, loads);
            IntStream.range(from, to).forEach(cell -> doubts[cell] = sources.whole(cell));
            synchronized (limits) {
                limits.source(sources.strongest);
            }
        });
        double allowed = TOLERANCE * Arrays.stream(loads).map(Math::abs).sum();
        // A small heater may have shown itself in one cell alone, and lie in its neighbours too.
        int[] doubtful = IntStream.range(0, doubts.length)
                .filter(cell -> doubts[cell] > allowed)
                .flatMap(cell -> doubts[cell] > 1e3 * allowed
                        ? Arrays.stream(cells.corners(cell)).flatMap(cells.around()::of)
                        : IntStream.of(cell))
                .distinct()
                .toArray();
        Parallel.ranges(doubtful.length, 16, setting.threads(), () -> (from, to) -> {
            Sources sources = new Sources(setting, time, loads);
            Arrays.stream(doubtful, from, to).forEach(cell -> sources.again(cell, allowed));
        });
        double[] b = new double[setting.size()];
        for (int at = 0; at < loads.length; at++) {
            b[cells.corner(at / width, at % width)] += loads[at];
        }
        return b;
    }

    private double source(int cell, Quadrature at) {
        double source = setting.medium.source(cells.material(cell), at.x, time);
        strongest = Math.max(strongest, Math.abs(source));
        return source;
    }

    /** Returns how far the two rules disagree. */
    private double whole(int cell) {
        double[] doubt = {0};
        fine.straight(cell, () -> doubt[0] += add(cell) * fine.weight);
        coarse.straight(cell, () -> doubt[0] -= source(cell, coarse) * coarse.weight);
        fine.slivers(cell, () -> add(cell));
        return Math.abs(doubt[0]);
    }

    private double add(int cell) {
        double source = source(cell, fine);
        if (setting.transport.leans(cell)) {
            setting.medium.read(cells.material(cell), fine.x, local);
        }
        for (int corner = 0; corner < width; corner++) {
            loads[cell * width + corner] += source * setting.transport.test(cell, corner, fine, local);
        }
        return source;
    }

    private void again(int cell, double allowed) {
        Arrays.fill(loads, cell * width, (cell + 1) * width, 0);
        double[][] corners = new double[width][width];
        IntStream.range(0, width).forEach(corner -> corners[corner][corner] = 1);
        halve(cell, corners, 0, allowed);
        fine.slivers(cell, () -> add(cell));
    }

    /** Takes a part of a cell by the hats at its corners. */
    private void halve(int cell, double[][] corners, int depth, double allowed) {
        double portion = Math.scalb(1.0, -depth);
        double[] doubt = {0};
        fine.part(cell, corners, portion, () -> doubt[0] += source(cell, fine) * fine.weight);
        coarse.part(cell, corners, portion, () -> doubt[0] -= source(cell, coarse) * coarse.weight);
        if (depth == MOST_HALVINGS || (depth >= width && Math.abs(doubt[0]) <= allowed)) {
            fine.part(cell, corners, portion, () -> add(cell));
            return;
        }
        // Maubach's bisection: the newest corner moves back through the places, so the parts keep their shape.
        int far = width - 1 - depth % (width - 1);
        double[] middle = Vectors.plus(corners[0], 0.5, Vectors.plus(corners[far], -1, corners[0]));
        double[][] first = corners.clone();
        double[][] second = corners.clone();
        System.arraycopy(corners, 1, second, 0, far);
        first[far] = middle;
        second[far] = middle;
        halve(cell, first, depth + 1, allowed);
        halve(cell, second, depth + 1, allowed);
    }
}
