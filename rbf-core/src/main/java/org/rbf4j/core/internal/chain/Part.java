package org.rbf4j.core.internal.chain;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.bars.Assessment;
import org.rbf4j.core.internal.bars.ErrorBars;
import org.rbf4j.core.internal.layout.Evaluator;
import org.rbf4j.core.internal.layout.NearestLayout;
import org.rbf4j.core.internal.layout.PatchLayout;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.offsets.Levels;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.stencil.KernelDerivatives;
import org.rbf4j.core.internal.stencil.Tally;
import org.rbf4j.core.internal.trial.Outcome;

/** The value columns of an interpolant that share their sites and their method. */
public final class Part {
    private final Rbf method;
    private final Sites sites;
    private final Levels levels;
    private final Evaluator evaluator;
    private final Tally tally;
    private final List<Notice> notes;
    /** The method as trials can run it, which a file may not have kept. */
    private final Rbf tried;

    private final @Nullable Assessment stored;

    /** These two are made when first asked for, within the asker's limit of threads. */
    private @Nullable ErrorBars errorBars;

    private @Nullable Assessment assessment;

    public Part(
            Rbf method,
            Levels.Levelled data,
            Evaluator evaluator,
            Tally tally,
            List<Notice> notes,
            Rbf tried,
            @Nullable Assessment stored) {
        this.method = method;
        sites = data.sites();
        levels = data.levels();
        this.evaluator = evaluator;
        this.tally = tally;
        this.notes = notes;
        this.tried = tried;
        this.stored = stored;
    }

    /** Fits sites that were made with the method's axes. The notes say what was done to the data beforehand. */
    public static Part fit(Rbf method, Sites given, List<Notice> notes) {
        if (given.data().hasSlopes()) {
            KernelDerivatives.requireSmooth(method.kernel());
            checkArgument(
                    method.offsetVariance() == 0, "A fit to slopes can have no offsets. Leave out one or the other.");
        }
        Levels.Levelled data = Levels.apply(method, given);
        Sites sites = data.sites();
        Tally tally = new Tally();
        Evaluator evaluator = solvesPerQuery(method, sites)
                ? new NearestLayout(method, sites, tally)
                : PatchLayout.fit(method, sites, tally);
        return new Part(
                method,
                data,
                evaluator,
                tally,
                Stream.of(sites.means().notes(), notes, data.levels().notices(), sites.notes(method))
                        .flatMap(List::stream)
                        .toList(),
                method,
                null);
    }

    /** A nearest stencil that holds every site is the same for every query, and so is solved once. */
    public static boolean solvesPerQuery(Rbf method, Sites sites) {
        return method.layout() == Layout.NEAREST && sites.stencilSize(method) < sites.size();
    }

    public int columns() {
        return sites.data().values().length;
    }

    public Rbf method() {
        return method;
    }

    public Sites sites() {
        return sites;
    }

    public Levels levels() {
        return levels;
    }

    public Evaluator evaluator() {
        return evaluator;
    }

    public List<Notice> notes() {
        return Stream.concat(notes.stream(), tally.notices().stream())
                .distinct()
                .toList();
    }

    public synchronized Assessment assessment(Rbf running) {
        if (assessment == null) {
            Supplier<Assessment> fresh =
                    () -> Assessment.of(runningAs(running), sites, () -> errorBars(running), evaluator)
                            .widened(levels::deviation);
            assessment = stored == null ? fresh.get() : stored.completedBy(fresh);
        }
        return assessment;
    }

    synchronized ErrorBars errorBars(Rbf running) {
        if (errorBars == null) {
            errorBars = new ErrorBars(tried.withThreads(running.threads()), sites);
        }
        return errorBars;
    }

    /** One column's values at the sites that trials withheld, and what was predicted there. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Withheld(Cloud sites, double[] values, double[] predictions) {
        boolean isAtSitesOf(Withheld other) {
            return Arrays.equals(sites.coordinates(), other.sites.coordinates());
        }
    }

    Withheld[] withheld(Rbf running) {
        ErrorBars bars = errorBars(running);
        Outcome outcome = bars.validation().outcome();
        int[] answered = outcome.answered();
        Cloud targets = sites.data()
                .select(IntStream.of(answered)
                        .map(trial ->
                                sites.tree().index(bars.trials().get(trial).target()))
                        .toArray());
        Withheld[] columns = new Withheld[columns()];
        Arrays.setAll(columns, column -> {
            double[] predictions = targets.values()[column].clone();
            Arrays.setAll(predictions, i -> predictions[i] - outcome.error(column, answered[i]));
            return new Withheld(targets, targets.values()[column], predictions);
        });
        return columns;
    }

    /** Returns the method with the threads and the listener of another. */
    Rbf runningAs(Rbf other) {
        return method.withThreads(other.threads()).withProgress(other.progress());
    }

    /**
     * Returns results[column][part][query]: the value, and then if asked the derivative along each of the data's axes.
     */
    double[][][] evaluate(Cloud points, boolean gradient, Rbf running) {
        double[][][] results =
                new double[columns()][gradient ? 1 + sites.frame().dimension() : 1][points.size()];
        evaluator.evaluate(sites.frame().map(points), results, runningAs(running));
        levels.addTo(Stream.of(results).map(parts -> parts[0]).toArray(double[][]::new), points);
        if (gradient) {
            Arrays.setAll(results, column -> unmapped(results[column], points.dimension()));
        }
        return results;
    }

    /** The chain rule, from mapped axes back to the data's. */
    private double[][] unmapped(double[][] parts, int dimension) {
        double[][] result = new double[1 + dimension][];
        result[0] = parts[0];
        for (int axis = 0; axis < dimension; axis++) {
            result[1 + axis] = new double[parts[0].length];
            for (int mapped = 0; mapped < parts.length - 1; mapped++) {
                Vectors.subtract(
                        result[1 + axis], -sites.frame().slope(mapped, axis), parts[1 + mapped], 0, parts[0].length);
            }
        }
        return result;
    }

    double[][] deviations(Cloud points, Rbf running) {
        double[][] deviations = levelledDeviations(points, running);
        levels.widen(deviations, points);
        return deviations;
    }

    private double[][] levelledDeviations(Cloud points, Rbf running) {
        ErrorBars bars = errorBars(running);
        if (bars.areKnown()) {
            return bars.at(sites.frame().map(points), evaluator, runningAs(running));
        }
        checkArgument(
                sites.places() > 1,
                "Error bars need two distinct sites in each value column, but one column has a single site. "
                        + "Add data, or leave that column out.");
        // With no site to spare for a trial, all that is known is how much the values vary.
        double[][] deviations = new double[columns()][points.size()];
        for (int column = 0; column < deviations.length; column++) {
            Arrays.fill(
                    deviations[column],
                    Math.hypot(
                            sites.data().spread(column) * Math.sqrt((sites.size() + 1.0) / (sites.size() - 1)),
                            sites.means().scatter().get(column)));
        }
        return deviations;
    }

    /**
     * Returns a function from one point to each column's value, for one thread. It reuses the array that it returns.
     */
    UnaryOperator<double[]> probe(Rbf running) {
        if (levels.belongToPlaces()) {
            return point -> Stream.of(evaluate(new Cloud(point.length, point), false, running))
                    .mapToDouble(parts -> parts[0][0])
                    .toArray();
        }
        UnaryOperator<double[]> function = evaluator.probe(columns(), runningAs(running));
        double[] mapped = new double[sites.frame().dimension()];
        return point -> function.apply(sites.frame().map(point, mapped));
    }
}
