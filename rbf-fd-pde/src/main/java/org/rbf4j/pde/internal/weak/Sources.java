package org.rbf4j.pde.internal.weak;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.form.Limits;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.quadratic.QuadraticSpace;
import org.rbf4j.pde.internal.quadrature.Quadrature;

/**
 * Integrates a density, such as the source, against the test functions. A cell on which two rules disagree is halved
 * again and again, so a heater smaller than a cell keeps its power.
 */
final class Sources {
    /** Rules may disagree on a cell by this share of the whole source. */
    private static final double TOLERANCE = 1e-6;

    private static final int MOST_HALVINGS = 12;

    /** Where most cells are in doubt, as under noise, they are cut into only about this many parts in all. */
    private static final int MOST_PARTS = 1 << 16;

    /** A jump that cuts off a corner can pass all the Gauss points, so each corner is probed this share inside. */
    private static final double INSET = 0.01;

    /** A probe shows a jump if it is this many times the spread of the Gauss points' values from their mean. */
    private static final double SUDDEN = 4;

    /** What is integrated. It may be asked from several threads. */
    interface Density {
        double at(int cell, Quadrature point);
    }

    private final Setting setting;
    private final Cells cells;
    private final int width;
    private final Density density;
    private final @Nullable QuadraticSpace space;

    /** The test functions of a cell. */
    private final int count;

    private final double[] loads;
    private final Quadrature fine;
    private final Quadrature coarse;
    private final Quadrature probe;
    private final double[][] entire;
    private final double[][] spot;
    private final Local local = new Local();

    private Sources(Setting setting, @Nullable QuadraticSpace space, Density density, double[] loads) {
        this.space = space;
        this.setting = setting;
        this.density = density;
        this.loads = loads;
        cells = setting.cells;
        width = cells.dimension() + 1;
        count = loads.length / cells.size();
        int order = order(setting, space);
        fine = setting.quadrature(order);
        coarse = setting.quadrature(order - 1);
        probe = setting.quadrature(1);
        entire = new double[width][width];
        IntStream.range(0, width).forEach(corner -> entire[corner][corner] = 1);
        spot = new double[width][];
        Arrays.fill(spot, new double[width]);
    }

    /**
     * Returns the order of the rule on a cell that is not in doubt. For a residual it is exact for the first term that
     * the tail lacks, times the gradient of a bubble.
     */
    static int order(Setting setting, @Nullable QuadraticSpace space) {
        return Math.max(Math.max(3, setting.order), space == null ? 0 : setting.stencils.method.degree() / 2 + 1);
    }

    /** Integrates the source against the equations' test functions or, if one is given, against those of a space. */
    static double[] integrate(Setting setting, @Nullable QuadraticSpace space, double time, Limits limits) {
        DoubleAccumulator strongest = new DoubleAccumulator(Math::max, 0);
        double[] b = integrate(setting, space, TOLERANCE, (cell, point) -> {
            double source = setting.medium.source(setting.cells.material(cell), point.x, time);
            strongest.accumulate(Math.abs(source));
            return source;
        });
        limits.source(strongest.get());
        return b;
    }

    static double[] integrate(Setting setting, @Nullable QuadraticSpace space, double tolerance, Density density) {
        Cells cells = setting.cells;
        int width = cells.dimension() + 1;
        double[] loads = new double[cells.size() * (space == null ? width : space.count)];
        double[] doubts = new double[cells.size()];
        Parallel.ranges(doubts.length, 2048, setting.threads(), () -> (from, to) -> {
            Sources sources = new Sources(setting, space, density, loads);
            IntStream.range(from, to).forEach(cell -> doubts[cell] = sources.whole(cell));
        });
        double allowed = tolerance * Arrays.stream(loads).map(Math::abs).sum();
        // A small heater may have shown itself in one cell alone, and lie in its neighbours too.
        int[] doubtful = IntStream.range(0, doubts.length)
                .filter(cell -> doubts[cell] > allowed)
                .flatMap(cell -> doubts[cell] > 1e3 * allowed
                        ? Arrays.stream(cells.corners(cell)).flatMap(cells.around()::of)
                        : IntStream.of(cell))
                .distinct()
                .toArray();
        int deepest = 2 * doubtful.length > cells.size()
                ? Math.min(MOST_HALVINGS, IntMath.log2(1 + MOST_PARTS / doubtful.length, RoundingMode.DOWN))
                : MOST_HALVINGS;
        Parallel.ranges(doubtful.length, 16, setting.threads(), () -> (from, to) -> {
            Sources sources = new Sources(setting, space, density, loads);
            Arrays.stream(doubtful, from, to).forEach(cell -> sources.again(cell, deepest, allowed));
        });
        if (space != null) {
            return space.gather(loads);
        }
        double[] b = new double[setting.size()];
        for (int at = 0; at < loads.length; at++) {
            b[cells.corner(at / width, at % width)] += loads[at];
        }
        return b;
    }

    private double whole(int cell) {
        double doubt = doubt(cell, entire, 1, () -> add(cell));
        fine.slivers(cell, () -> add(cell));
        return doubt;
    }

    /** Returns how wrong the fine rule may be on a part of a cell. Takes the density at that rule's current point. */
    private double doubt(int cell, double[][] corners, double portion, DoubleSupplier atFine) {
        DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
        double[] doubt = {0};
        fine.part(cell, corners, portion, () -> {
            double value = atFine.getAsDouble();
            seen.accept(value);
            doubt[0] += value * fine.weight;
        });
        coarse.part(cell, corners, portion, () -> doubt[0] -= density.at(cell, coarse) * coarse.weight);
        doubt[0] = Math.abs(doubt[0]);
        for (double[] corner : corners) {
            Arrays.setAll(spot[0], k -> (1 - width * INSET) * corner[k]);
            Arrays.stream(corners).forEach(other -> Vectors.subtract(spot[0], -INSET, other, 0, width));
            probe.part(cell, spot, portion, () -> {
                double away = Math.abs(density.at(cell, probe) - seen.getAverage());
                doubt[0] += away > SUDDEN * (seen.getMax() - seen.getMin()) ? away * probe.weight / seen.getCount() : 0;
            });
        }
        return doubt[0];
    }

    private double add(int cell) {
        double source = density.at(cell, fine);
        if (setting.transport.leans(cell)) {
            setting.read(cell, fine.x, local);
        }
        for (int test = 0; test < count; test++) {
            loads[cell * count + test] += source
                    * (space == null
                            ? setting.transport.test(cell, test, fine, local)
                            : fine.weight * space.value(test, fine.hats));
        }
        return source;
    }

    private void again(int cell, int deepest, double allowed) {
        Arrays.fill(loads, cell * count, (cell + 1) * count, 0);
        halve(cell, entire, 0, deepest, allowed);
        fine.slivers(cell, () -> add(cell));
    }

    /** Takes a part of a cell by the hats at its corners. */
    private void halve(int cell, double[][] corners, int depth, int deepest, double allowed) {
        double portion = Math.scalb(1.0, -depth);
        if (depth == deepest
                || (depth >= width && doubt(cell, corners, portion, () -> density.at(cell, fine)) <= allowed)) {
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
        halve(cell, first, depth + 1, deepest, allowed);
        halve(cell, second, depth + 1, deepest, allowed);
    }
}
