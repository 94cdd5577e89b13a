package org.rbf4j.pde.internal.weak;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.pde.internal.form.Estimate;
import org.rbf4j.pde.internal.form.Limits;
import org.rbf4j.pde.internal.form.Past;
import org.rbf4j.pde.internal.quadratic.QuadraticSpace;
import org.rbf4j.pde.internal.sparse.SparseMatrix;
import org.rbf4j.pde.internal.sparse.TwoLevels;

/**
 * The error that the spacing causes, found by solving for it. It obeys the problem's own equation, driven by the
 * {@link Residual}, and is sought among quadratic elements. In a transient it is carried through a few of the levels by
 * backward Euler. Being signed, it gives the error in the heat through each wall as well.
 */
final class ErrorField {
    /** Quadratic elements have an error of their own, which at a singularity is about this much smaller than ours. */
    private static final double UNSEEN = 1.4;

    /** Where u is resolved, the error between two nodes is at most this share of the bend of u there. */
    private static final double RESOLVED = 0.6;

    final Estimate estimate;
    private final Flows bySpacing;
    private final Flows bySteps;

    /** The estimate over what it would be with no melting front. The heat through a wall is off by as much more. */
    private final double byFronts;

    /** There is no ledger for an initial state. */
    ErrorField(Setting setting, Patches patches, Past past, Totals.@Nullable Ledger ledger) {
        QuadraticSpace space = new QuadraticSpace(setting.cells);
        double[] heat = startingError(setting, space, past);
        bySpacing = new Flows(setting);
        bySteps = new Flows(setting);
        if (ledger == null) {
            Residual start = new Residual(setting, space, patches, 0);
            estimate = summary(
                    setting,
                    space,
                    start.bends,
                    TwoLevels.solve(start.form.mass(), space.nodes(), heat, setting.threads()),
                    new double[space.nodes()]);
            byFronts = 1;
            return;
        }
        double before = 0;
        for (Past.Level level : past.levels().subList(0, past.levels().size() - 1)) {
            Step step =
                    new Step(setting, space, residual(setting, space, level, null), 1 / (level.time() - before), heat);
            heat = step.residual.form.stored(step.solve(List.of()));
            before = level.time();
        }
        Past.Level last = past.latest();
        Step step = new Step(
                setting,
                space,
                residual(setting, space, last, patches),
                setting.medium.equation.steady() ? 0 : 1 / (last.time() - before),
                heat);
        double[] error = step.solve(ledger.floating());
        double[] fronts = Fronts.errors(setting, last.u());
        estimate = summary(setting, space, step.residual.bends, error, fronts);
        double smooth = UNSEEN * Vectors.largest(error);
        byFronts = smooth > 0 ? Math.max(1, Doubles.max(fronts) / smooth) : 1;
        setting.rim.walls().forEach(wall -> bySpacing.add(wall, step.residual.unreported.getOrDefault(wall, 0.0)));
        ledger.reactions().forEach((node, reaction) -> bySpacing.add(node, -step.loads[node] - reaction));
        step.addFlows(error, bySpacing);
        if (past.drift().length > 0) {
            step.addFlows(Arrays.copyOf(past.drift(), space.size()), bySteps);
        }
    }

    /** Returns the heat by which the interpolant at time 0 falls short of the initial function. */
    private static double[] startingError(Setting setting, QuadraticSpace space, Past past) {
        if (past.initial() == null) {
            return new double[space.size()];
        }
        InitialHeat heat = new InitialHeat(
                setting, past.initial(), setting.cells.points().points().map(past.initial()));
        double[] above = heat.above(past.start());
        return Vectors.plus(
                heat.tested(space, Limits.unheeded()), -1, Residual.heat(setting, space, new Patches(setting, above)));
    }

    /** Takes the patches of u alone, if they are at hand. */
    private static Residual residual(Setting setting, QuadraticSpace space, Past.Level level, @Nullable Patches known) {
        double[] rates = level.rates();
        if (setting.sampled) {
            rates = Vectors.plus(
                    Arrays.copyOf(rates, setting.size()), -1, setting.sampledRates(level.time(), Limits.unheeded()));
        }
        return new Residual(
                setting,
                space,
                known != null && rates.length == 0 ? known : new Patches(setting, level.u(), rates),
                level.time());
    }

    /** The equation of the error at one level: (rate M + K) e = residual + rate × the heat that was missing before. */
    private static final class Step {
        private final Setting setting;
        private final QuadraticSpace space;
        private final Residual residual;
        private final SparseMatrix matrix;
        private final double[] loads;

        /** The rows of the held nodes, which give their reactions. */
        private final SparseMatrix reactions;

        Step(Setting setting, QuadraticSpace space, Residual residual, double rate, double[] heat) {
            this.setting = setting;
            this.space = space;
            this.residual = residual;
            matrix = residual.form.matrix(rate);
            loads = Vectors.plus(residual.loads, rate, heat);
            reactions = matrix.rowsWhere(space.nodes(), setting.rim::isHeld);
        }

        /** A floating piece was balanced by a uniform source, and has mean zero. So has its error. */
        double[] solve(List<int[]> floating) {
            double[] b = loads.clone();
            residual.held.forEach((row, error) -> {
                matrix.fixRow(row);
                b[row] = error;
            });
            for (int[] piece : floating) {
                double[] level = new double[b.length];
                Arrays.stream(piece).forEach(node -> level[node] = 1);
                double[] uniform = residual.form.stored(level);
                Vectors.subtract(b, Vectors.dot(level, b) / Vectors.dot(level, uniform), uniform, 0, b.length);
                matrix.addToDiagonal(piece[0], matrix.largest(piece[0]));
            }
            double[] error = TwoLevels.solve(matrix, space.nodes(), b, setting.threads());
            for (int[] piece : floating) {
                double mean = Arrays.stream(piece)
                        .mapToDouble(node -> error[node])
                        .average()
                        .orElseThrow();
                Arrays.stream(piece).forEach(node -> error[node] -= mean);
            }
            return error;
        }

        void addFlows(double[] error, Flows flows) {
            setting.rim.walls().forEach(wall -> flows.add(wall, -residual.form.through(wall.facet, error)));
            IntStream.range(0, space.nodes())
                    .filter(setting.rim::isHeld)
                    .forEach(node -> flows.add(node, reactions.dot(node, error)));
            flows.share();
        }
    }

    /** What arises at a node is the largest bubble on its edges. The rest of the error has spread from elsewhere. */
    private static Estimate summary(
            Setting setting, QuadraticSpace space, double[] bends, double[] error, double[] fronts) {
        Cloud points = setting.cells.points();
        double[] spacings = new double[space.nodes()];
        double[] edges = new double[space.nodes()];
        double[] arising = fronts.clone();
        double largest = 0;
        for (int bubble = space.nodes(); bubble < space.size(); bubble++) {
            double length = Math.sqrt(points.squaredDistance(space.end(bubble, 0), points.point(space.end(bubble, 1))));
            largest = Math.max(largest, Math.abs(space.at(bubble, error)));
            for (int end = 0; end < 2; end++) {
                int node = space.end(bubble, end);
                spacings[node] += (length - spacings[node]) / ++edges[node];
                arising[node] = Math.max(arising[node], UNSEEN * Math.abs(error[bubble]));
                largest = Math.max(largest, Math.abs(error[node]));
            }
        }
        double[] bent = new double[space.nodes()];
        for (int cell = 0; cell < bends.length; cell++) {
            for (int node : setting.cells.corners(cell)) {
                bent[node] = Math.max(bent[node], bends[cell]);
            }
        }
        double[] orders = new double[space.nodes()];
        Arrays.setAll(
                orders,
                node -> arising[node] > UNSEEN * RESOLVED * bent[node]
                        ? 1
                        : Math.max(2, setting.stencils.method.degree() / 2 * 2));
        int worst = Doubles.indexOf(arising, Doubles.max(arising));

        return new Estimate(
                Math.max(UNSEEN * largest, Doubles.max(fronts)),
                Point.of(points.point(worst)),
                points.withValues(spacings, arising, orders));
    }

    double through(BiPredicate<List<?>, Point> part) {
        return byFronts * UNSEEN * Math.abs(bySpacing.through(part)) + Math.abs(bySteps.through(part));
    }
}
