package org.rbf4j.core.internal.trial;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.PivotedLu;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.global.IterativeSystem;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.stencil.Solved;
import org.rbf4j.core.internal.stencil.Systems;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.core.internal.stencil.Tally;
import org.rbf4j.core.internal.work.Parallel;

/** The errors that a method makes in some trials just as it would be fitted, and a sample of its condition numbers. */
public final class Validation {
    /** The side of the cube of work that trials may cost, which keeps large stencils affordable. */
    private static final double WORK = 1500;

    /** One dense system is updated for holes of up to this many sites. Beyond that a local stencil stands in for it. */
    private static final int LARGEST_UPDATE = 32;

    private static final int STAND_IN = 60;

    private final Rbf method;
    private final Sites sites;
    private final List<Trial> trials;
    private final DoubleSummaryStatistics conditions = new DoubleSummaryStatistics();
    private final boolean gauged;
    private final Outcome outcome;

    private Validation(Rbf method, Sites sites, List<Trial> trials, boolean gauged) {
        this.method = method.withProgress(Progress.none());
        this.sites = sites;
        this.trials = trials;
        this.gauged = gauged;
        outcome = new Outcome(sites.data().values().length, trials.size());
        int size = sites.stencilSize(method);
        if (size < sites.size() || (!sites.cloud().hasSlopes() && IterativeSystem.suits(method, size))) {
            locally(size < sites.size() ? size : standIn(), this::gauge);
            return;
        }
        new Pipeline(this.method, sites.cloud(), size, Tally.ofTrials()).runWhole("validating", batch -> {
            update(batch);
            gauge(batch);
        });
        if (standIn() > Tail.terms(sites.frame().dimension(), method.degree()) + 1) {
            locally(standIn(), batch -> {});
        }
    }

    /** Returns the nodes of the stencil that stands in for one system of all the sites. */
    private int standIn() {
        return Math.min(
                sites.size() / 2,
                Math.max(
                        sites.tree().places().rowsIn(STAND_IN),
                        Tail.ampleNodes(sites.frame().dimension(), method.degree())));
    }

    /** Returns the outcome of every trial, whatever that costs, without the condition numbers. */
    public static Outcome errors(Rbf method, Sites sites, List<Trial> trials) {
        return new Validation(method, sites, trials, false).outcome;
    }

    public static Validation of(Rbf method, Sites sites, List<Trial> trials) {
        return new Validation(method, sites, trials, true);
    }

    public Outcome outcome() {
        return outcome;
    }

    /** Returns the range of log10 of the condition numbers. */
    public DoubleSummaryStatistics conditions() {
        return conditions;
    }

    private void gauge(Solved batch) {
        double[] found = gauged && batch.first() < 512 ? batch.log10Conditions() : new double[0];
        synchronized (conditions) {
            Arrays.stream(found).forEach(conditions);
        }
    }

    /** Answers the trials that are still open, or as many as are affordable. */
    private void locally(int size, Consumer<Solved> observer) {
        int[] open = IntStream.range(0, trials.size())
                .filter(trial -> !outcome.isAnswered(trial))
                .toArray();
        int stride = gauged ? (int) Math.ceil(open.length / Math.max(16, Math.pow(WORK / size, 3))) : 1;
        int[] taken = IntStream.range(0, open.length)
                .filter(i -> i % stride == 0)
                .map(i -> open[i])
                .toArray();
        Outcome part = Trials.of(
                        sites,
                        Arrays.stream(taken).mapToObj(trials::get).toList(),
                        size,
                        method.layout() != Layout.NEAREST,
                        method.threads())
                .run(method, observer);
        for (int column = 0; column < part.columns(); column++) {
            for (int i = 0; i < taken.length; i++) {
                outcome.errors[column][taken[i]] = part.error(column, i);
                outcome.variances[taken[i]] = part.variance(i);
            }
        }
    }

    /**
     * Without the sites S, the errors there are inverse(G_SS) c_S, for coefficients c and the inverse G of the system.
     */
    private void update(Solved batch) {
        int spare = sites.size() - batch.systems().rank(0) - 2;
        if (!batch.systems().isDefinite(0) || spare < 0) {
            return;
        }
        double[][] root = batch.systems().inverseRoot();
        int largest = Math.max(LARGEST_UPDATE, sites.tree().places().rowsIn(LARGEST_UPDATE / 2));
        int values = sites.cloud().valueRows().length;
        double[][] coefficients = IntStream.range(0, outcome.columns())
                .mapToObj(column -> Systems.read(batch.systems().coefficients(column), 0))
                .toArray(double[][]::new);
        Parallel.ranges(trials.size(), 64, method.threads(), () -> (from, to) -> {
            for (int trial = from; trial < to; trial++) {
                int[] withheld = withheld(trials.get(trial));
                if (withheld.length <= Math.min(largest, spare + 1) && leavesValue(withheld, values)) {
                    double[] row = firstRowOfInverse(root, withheld);
                    double scale = batch.stencils().scale(withheld[0], 0);
                    outcome.variances[trial] = row[0] / (scale * scale);
                    for (int column = 0; column < coefficients.length; column++) {
                        double[] own = coefficients[column];
                        double error = Vectors.dot(
                                row,
                                Arrays.stream(withheld)
                                        .mapToDouble(site -> own[site])
                                        .toArray());
                        outcome.errors[column][trial] = Double.isFinite(error) ? error / scale : Double.NaN;
                    }
                }
            }
        });
    }

    /** Without any value the rest of the system would be singular. */
    private boolean leavesValue(int[] withheld, int values) {
        return IntStream.of(withheld)
                        .filter(site -> !sites.cloud().isSlope(site))
                        .count()
                < values;
    }

    /** Returns the target, and then the others in its hole. */
    private int[] withheld(Trial trial) {
        double[] centre = sites.cloud().point(trial.target());
        return IntStream.concat(
                        IntStream.of(trial.target()),
                        IntStream.range(0, trial.isAcrossGap() || sites.cloud().hasSlopes() ? sites.size() : 0)
                                .filter(site -> site != trial.target()
                                        && trial.hole()
                                                .withholds(site, sites.cloud().squaredDistance(site, centre))))
                .toArray();
    }

    private static double[] firstRowOfInverse(double[][] root, int[] sites) {
        double[][] block = new double[sites.length][sites.length];
        for (int i = 0; i < sites.length; i++) {
            for (int j = 0; j <= i; j++) {
                block[i][j] = Vectors.dot(root[sites[i]], root[sites[j]]);
                block[j][i] = block[i][j];
            }
        }
        double[] unit = new double[sites.length];
        unit[0] = 1;
        return sites.length == 1 ? new double[] {1 / block[0][0]} : new PivotedLu(block, 1).solve(unit);
    }
}
