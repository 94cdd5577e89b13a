package org.rbf4j.core.internal.bars;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.UnsuitableStencilException;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.layout.Evaluator;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.support.CoreNotices;
import org.rbf4j.core.internal.support.NoticeKind;
import org.rbf4j.core.internal.trial.Designs;
import org.rbf4j.core.internal.trial.Outcome;

/**
 * What the trials say of one method on its sites. A list of errors has one for each column, or is empty if unknown.
 *
 * @param measured the RMS errors at withheld sites
 * @param expected the RMS of the error bars over the area that the sites cover
 */
public record Assessment(
        List<Double> measured,
        List<Double> expected,
        double smallestLog10Condition,
        double largestLog10Condition,
        List<Notice> warnings) {
    /** Noise alone can put a method this far behind the mean, and a constant is then the right answer. */
    private static final double SLACK = 1.05;
    /** The same for the error between the sites, which is inferred and not measured. */
    private static final double WIDE_SLACK = 1.5;

    private static final double NEARLY_SINGULAR = 15.5;
    /** Smoothing at the level of rounding is a sound way to use a flat kernel, up to this condition. */
    private static final double SINGULAR = 17;
    /** Whatever rounding does, it does no harm while errors are below this share of the values' spread. */
    private static final double HARMLESS = 1e-4;

    /** Trials have stencils that the fit never met. A failure on one is a warning, and not the fit's end. */
    public static Assessment of(Rbf method, Sites sites, Supplier<ErrorBars> errorBars, Evaluator evaluator) {
        try {
            return of(method, sites, errorBars.get(), evaluator);
        } catch (SingularSystemException | UnsuitableStencilException | InsufficientMemoryException e) {
            return new Assessment(
                    List.of(),
                    List.of(),
                    Double.POSITIVE_INFINITY,
                    Double.POSITIVE_INFINITY,
                    List.of(CoreNotices.VALIDATION_FAILED.with(String.valueOf(e.getMessage()))));
        }
    }

    private static Assessment of(Rbf method, Sites sites, ErrorBars bars, Evaluator evaluator) {
        List<Double> expected = bars.overCoveredArea(evaluator, method.threads());
        List<Notice> warnings = new ArrayList<>();
        boolean harmless = !expected.isEmpty();
        for (int column = 0; column < expected.size(); column++) {
            harmless &= expected.get(column) <= HARMLESS * sites.cloud().spread(column);
            for (Notice doubt : againstMean(sites, bars, column, expected.get(column))) {
                warnings.add(
                        expected.size() == 1
                                ? doubt
                                : NoticeKind.prefixed("In value column {column}: ", column + 1, doubt));
            }
        }
        DoubleSummaryStatistics conditions = bars.validation().conditions();
        if (conditions.getMax() > NEARLY_SINGULAR
                && method.kernel().hasShape()
                && !harmless
                && (method.smoothing() == 0 || conditions.getMax() > SINGULAR)) {
            warnings.add(CoreNotices.NEARLY_SINGULAR.with());
        }
        return new Assessment(
                Designs.trySlopes(sites)
                        ? List.of()
                        : ifFinite(measured(sites, bars.validation().outcome())),
                ifFinite(expected),
                conditions.getMin(),
                conditions.getMax(),
                List.copyOf(warnings));
    }

    /** A withheld site may be the mean of several rows, which scatter about it. */
    private static List<Double> measured(Sites sites, Outcome outcome) {
        return IntStream.range(0, outcome.answered().length == 0 ? 0 : outcome.columns())
                .mapToObj(column ->
                        Math.hypot(outcome.rms(column), sites.means().scatter().get(column)))
                .toList();
    }

    private static List<Double> ifFinite(List<Double> errors) {
        return errors.stream().allMatch(Double::isFinite) ? errors : List.of();
    }

    private static List<Notice> againstMean(Sites sites, ErrorBars bars, int column, double expected) {
        if (Designs.trySlopes(sites)) {
            return List.of();
        }
        double[] rows = sites.cloud().values()[column];
        double[] values = Arrays.stream(sites.cloud().valueRows())
                .mapToDouble(row -> rows[row])
                .toArray();
        double rounding = 1e-9 * Math.abs(values[0]);
        for (boolean acrossGaps : new boolean[] {false, true}) {
            int[] trials = bars.answered(acrossGaps);
            double own = Statistics.rms(IntStream.of(trials)
                    .mapToDouble(trial -> bars.validation().outcome().error(column, trial))
                    .toArray());
            double ofMean = errorOfMean(values, rows, bars, trials);
            if (own > SLACK * ofMean + rounding) {
                return List.of(
                        (acrossGaps ? CoreNotices.WORSE_ACROSS_GAPS : CoreNotices.WORSE_THAN_MEAN).with(own, ofMean));
            }
        }
        double spread = Math.hypot(
                sites.cloud().spread(column) * values.length / (values.length - 1),
                sites.means().scatter().get(column));
        // Values that hardly vary at the sites, as signed distances beside a surface, make the mean look good.
        boolean fallible = bars.validation().outcome().rms(column) > spread / 100;
        return fallible && expected > WIDE_SLACK * spread + rounding
                ? List.of(CoreNotices.MAY_BE_WORSE.with(expected, spread))
                : List.of();
    }

    /** Returns the error of the mean at the same targets, since another sample could differ by more than the slack. */
    private static double errorOfMean(double[] values, double[] rows, ErrorBars bars, int[] trials) {
        double mean = Statistics.mean(values);
        return Statistics.rms(IntStream.of(trials)
                        .mapToDouble(trial -> rows[bars.trials().get(trial).target()] - mean)
                        .toArray())
                * values.length
                / (values.length - 1);
    }

    /** Adds an independent error in each column to those that are expected. */
    public Assessment widened(IntToDoubleFunction errors) {
        List<Double> wider = IntStream.range(0, expected.size())
                .mapToObj(column -> Math.hypot(expected.get(column), errors.applyAsDouble(column)))
                .toList();
        return new Assessment(measured, wider, smallestLog10Condition, largestLog10Condition, warnings);
    }

    /** Takes from another the errors that this one lacks, as one from an older file does. */
    public Assessment completedBy(Supplier<Assessment> other) {
        if (!measured.isEmpty() && !expected.isEmpty()) {
            return this;
        }
        Assessment fresh = other.get();
        return new Assessment(
                measured.isEmpty() ? fresh.measured : measured,
                expected.isEmpty() ? fresh.expected : expected,
                smallestLog10Condition,
                largestLog10Condition,
                warnings);
    }
}
