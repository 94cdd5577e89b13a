package org.rbf4j.pde.internal.weak;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.form.Limits;
import org.rbf4j.pde.internal.problem.Equation;
import org.rbf4j.pde.internal.quadratic.QuadraticForm;
import org.rbf4j.pde.internal.quadratic.QuadraticSpace;
import org.rbf4j.pde.internal.quadrature.Quadrature;

/**
 * What a level leaves over in the true weak form, tested with quadratic elements, and the linear equation that its
 * error obeys. The hats' part is small, since the equations nearly are that part. The bubbles see the rest.
 */
final class Residual {
    private static final int CELLS_PER_TASK = 512;

    /** The slope of a conductivity is taken over this share of the range of u, so that a jump in it stays finite. */
    private static final double STEP = 0.02;

    private final Setting setting;
    private final QuadraticSpace space;
    private final Patches patches;
    private final double time;
    private final double[] shares;

    final QuadraticForm form;

    /** The residual under each function. */
    final double[] loads;

    /** The error at the functions that are held. */
    final Map<Integer, Double> held = new ConcurrentHashMap<>();

    /** For each wall that is not held, the heat that the blend lets in beyond what was reported. */
    final Map<Wall, Double> unreported = new ConcurrentHashMap<>();

    /** For each cell, how far u strays from a linear function. */
    final double[] bends;

    /** Takes the patches of u and, if there is one, of the rate at which it rises beyond what the source explains. */
    Residual(Setting setting, QuadraticSpace space, Patches patches, double time) {
        this.setting = setting;
        this.space = space;
        this.patches = patches;
        this.time = time;
        form = new QuadraticForm(space);
        shares = new double[setting.cells.size() * space.count];
        bends = new double[setting.cells.size()];
        patches.prepare(IntStream.range(0, bends.length));
        Parallel.ranges(bends.length, CELLS_PER_TASK, setting.threads(), Worker::new);
        double[] own = space.gather(shares);
        loads = setting.sampled || !setting.medium.equation.has(Equation.Quantity.SOURCE)
                ? own
                : Vectors.plus(own, 1, Sources.integrate(setting, space, time, Limits.unheeded()));
        IntStream.range(0, setting.size()).filter(setting.rim::isHeld).forEach(node -> held.put(node, 0.0));
    }

    /** Returns the heat that a field holds under each function, by the rule that {@link Sources} has. */
    static double[] heat(Setting setting, QuadraticSpace space, Patches patches) {
        double[] shares = new double[setting.cells.size() * space.count];
        patches.prepare(IntStream.range(0, setting.cells.size()));
        Parallel.ranges(setting.cells.size(), CELLS_PER_TASK, setting.threads(), () -> {
            Blend u = new Blend(setting.cells, patches);
            Quadrature at = setting.quadrature(Sources.order(setting, space));
            Local local = new Local();
            return (from, to) -> IntStream.range(from, to).forEach(cell -> {
                u.enter(cell);
                at.volume(cell, () -> {
                    u.read(at, false);
                    setting.read(cell, at.x, local);
                    for (int test = 0; test < space.count; test++) {
                        shares[cell * space.count + test] +=
                                at.weight * local.capacity * u.value * space.value(test, at.hats);
                    }
                });
            });
        });
        return space.gather(shares);
    }

    private final class Worker implements Parallel.Range {
        private final Blend u = new Blend(setting.cells, patches);

        private final Blend beyond = new Blend(setting.cells, patches);
        private final Local warmer = new Local();
        private final Quadrature at = setting.quadrature(setting.modest ? 2 : Sources.order(setting, space));

        private final Quadrature centre = setting.quadrature(1);
        private final Quadrature onWall = setting.quadrature();
        private final Local local = new Local();
        private final double[] outflows = new double[setting.cells.dimension() + 1];
        private final Runnable volume = this::addVolume;
        private final Runnable coefficients = this::setCoefficients;
        private int cell;

        @Override
        public void run(int from, int to) {
            for (cell = from; cell < to; cell++) {
                u.enter(cell);
                at.volume(cell, volume);
                centre.straight(cell, coefficients);
                for (Wall wall : setting.rim.walls(cell)) {
                    if (setting.rim.isClosed(wall)) {
                        hold(wall);
                    } else {
                        addWall(wall);
                    }
                }
            }
        }

        private void addVolume() {
            u.read(at, true);
            setting.read(cell, at.x, u.value, local);
            double gain = at.weight
                    * (local.reaction * u.value - Vectors.dot(u.gradient, local.flow) - local.capacity * u.rate);
            if (setting.bySlot) {
                double source =
                        setting.medium.sourceBeyond(setting.cells.material(cell), Point.of(at.x), time, u.value);
                gain += Double.isFinite(source) ? at.weight * source : 0;
            }
            for (int corner = 0; corner < outflows.length; corner++) {
                outflows[corner] = local.conduct(at.slopes[corner], u.gradient);
            }
            for (int test = 0; test < space.count; test++) {
                shares[cell * space.count + test] +=
                        gain * space.value(test, at.hats) - space.derivative(test, at.hats, outflows);
            }
            bends[cell] = Math.max(bends[cell], Math.abs(u.value - patches.linear(cell, at.hats)));
        }

        private void setCoefficients() {
            double step = STEP * setting.medium.range.span();
            if (setting.bySlot) {
                u.read(centre, true);
                setting.read(cell, centre.x, u.value + step, warmer);
            }
            setting.read(cell, centre.x, u.value, local);
            local.reaction += setting.bySlot
                    ? setting.medium.sourceSlope(setting.cells.material(cell), Point.of(centre.x), time, u.value)
                    : 0;
            double damping = setting.transport.damping(cell);
            for (int test = 0; test < outflows.length; test++) {
                for (int trial = 0; trial < outflows.length; trial++) {
                    form.conduction(cell, test, trial, damping * local.conduct(centre.slopes[test], u.slopes[trial]));
                }
                form.drift(
                        cell,
                        test,
                        Vectors.dot(centre.slopes[test], local.flow),
                        setting.bySlot
                                ? (warmer.conduct(centre.slopes[test], u.gradient)
                                                - local.conduct(centre.slopes[test], u.gradient))
                                        / step
                                : 0);
            }
            form.body(cell, -centre.weight * local.reaction, centre.weight * local.capacity * local.storing);
        }

        private void addWall(Wall wall) {
            double[] values = wall.values(time, Limits.unheeded());
            int[] twins = IntStream.range(0, wall.twin == null ? 0 : outflows.length)
                    .map(corner -> setting.rim.twinCorner(wall, corner))
                    .toArray();
            double[] sums = new double[2];
            int[] point = {0};
            onWall.surface(wall.facet, () -> {
                u.read(onWall, wall.isHeld());
                double inflow;
                if (wall.isHeld()) {
                    setting.read(cell, onWall.x, u.value, local);
                    inflow = local.conduct(onWall.normal, u.gradient);
                } else {
                    double value = u.value;
                    double mean = u.mean;
                    if (wall.twin != null) {
                        double[] hats = new double[outflows.length];
                        Arrays.setAll(hats, corner -> onWall.hats[Ints.indexOf(twins, corner)]);
                        beyond.enter(wall.twin.cell());
                        beyond.read(onWall.x, hats, false);
                        value -= beyond.value;
                        mean -= beyond.mean;
                    }
                    int own = point[0]++;
                    double conductance = onWall.weight * (wall.coefficients[own] + wall.conductance(own, time, mean));
                    // The law is taken where the solver took it, which is sure to be finite, and goes on from there by
                    // its slope.
                    inflow = onWall.weight * (values[own] + wall.response(own, time, mean))
                            + conductance * (mean - value);
                    sums[0] += conductance;
                    sums[1] += conductance * (mean - value);
                }
                for (int test = 0; test < space.count; test++) {
                    shares[cell * space.count + test] += inflow * space.value(test, onWall.hats);
                }
            });
            form.side(wall.facet, sums[0]);
            if (wall.twin != null) {
                form.join(wall.facet, wall.twin.cell(), twins);
            }
            unreported.put(wall, sums[1]);
        }

        /** Where two walls hold an edge at different values, the larger error counts, whichever thread comes first. */
        private void hold(Wall wall) {
            for (int bubble = outflows.length; bubble < space.count; bubble++) {
                if (space.touches(bubble, wall.facet.opposite())) {
                    double[] x = onWall.middle(wall.facet, space.corner(bubble, 0), space.corner(bubble, 1));
                    u.read(onWall, false);
                    held.merge(
                            space.number(cell, bubble),
                            setting.sampled ? 0 : wall.held(x, time) - u.value,
                            (a, b) -> a + b > 0 ? Math.max(a, b) : Math.min(a, b));
                }
            }
        }
    }
}
