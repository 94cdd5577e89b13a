package org.rbf4j.core.internal.fit;

import static org.rbf4j.core.internal.support.Text.format;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.Report;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.UnsuitableStencilException;
import org.rbf4j.core.internal.Statistics;
import org.rbf4j.core.internal.support.Text;

/** The report of a fit. */
record FitReport(
        String flags,
        List<Double> crossValidatedErrors,
        double smallestLog10Condition,
        double largestLog10Condition,
        List<String> notes,
        List<String> warnings)
        implements Report {
    /** Noise alone can put a method this far behind the mean, and a constant is then the right answer. */
    private static final double SLACK = 1.05;

    /** The same for the error between the sites, which is inferred and not measured. */
    private static final double WIDE_SLACK = 1.5;

    private static final double NEARLY_SINGULAR = 15.5;

    /** Smoothing at the level of rounding is a sound way to use a flat kernel, up to this condition. */
    private static final double SINGULAR = 17;

    /** Whatever rounding does, it does no harm while errors are below this share of the values' spread. */
    private static final double HARMLESS = 1e-4;

    /**
     * Trials have stencils that the fit never met. If the method fails on one, that is a warning and not the fit's end.
     */
    static FitReport of(Rbf method, Sites sites, Supplier<ErrorBars> errorBars, Evaluator evaluator) {
        try {
            return of(method, sites, errorBars.get(), evaluator);
        } catch (SingularSystemException | UnsuitableStencilException | InsufficientMemoryException e) {
            return new FitReport(
                    method.toString(),
                    List.of(),
                    Double.POSITIVE_INFINITY,
                    Double.POSITIVE_INFINITY,
                    List.of(),
                    List.of("Cross-validation failed. " + e.getMessage()));
        }
    }

    private static FitReport of(Rbf method, Sites sites, ErrorBars bars, Evaluator evaluator) {
        List<Double> errors = bars.overCoveredArea(evaluator, method.threads());
        List<String> warnings = new ArrayList<>();
        boolean harmless = !errors.isEmpty();
        for (int column = 0; column < errors.size(); column++) {
            double[] values = sites.cloud().values()[column];
            harmless &= errors.get(column) <= HARMLESS * Statistics.deviation(values);
            double own = bars.validation().outcome().rms(column);
            double ofMean = errorOfMean(values, bars);
            double rounding = 1e-9 * Math.abs(values[0]);
            // Values that hardly vary at the sites, as signed distances beside a surface, make the mean look good.
            boolean comparable = bars.amongSites(column) > ofMean / 100;
            String which = errors.size() > 1 ? " value column " + (column + 1) : "";
            double spread = Math.hypot(ofMean, sites.means().scatter().get(column));
            if (comparable && own > SLACK * ofMean + rounding) {
                warnings.add(format(
                        "This method predicts%s worse than the mean does: an RMSE of %s against %s at "
                                + "withheld sites. %s",
                        which,
                        Text.brief(own),
                        Text.brief(ofMean),
                        bars.amongSites(column) < ofMean
                                ? "That is across the gaps between the sites, so trust it only near them."
                                : "Look for stray rows, pin fewer of the choices, or gather more data."));
            } else if (comparable && errors.get(column) > WIDE_SLACK * spread + rounding) {
                warnings.add(format(
                        "Between the sites this method may predict%s worse than the mean does: an expected RMSE of %s "
                                + "against %s. Trust it only near them, or pin a rough kernel such as matern:0.5.",
                        which, Text.brief(errors.get(column)), Text.brief(spread)));
            }
        }
        DoubleSummaryStatistics conditions = bars.validation().conditions();
        if (conditions.getMax() > NEARLY_SINGULAR
                && method.kernel().hasShape()
                && !harmless
                && (method.smoothing() == 0 || conditions.getMax() > SINGULAR)) {
            warnings.add("Some kernel matrices are singular to working precision, so rounding may show in the "
                    + "result. Use a larger epsilon or some smoothing.");
        }
        return new FitReport(
                method.toString(),
                errors.stream().allMatch(Double::isFinite) ? errors : List.of(),
                conditions.getMin(),
                conditions.getMax(),
                List.of(),
                List.copyOf(warnings));
    }

    /** Returns the error of the mean at the same targets, since another sample could differ by more than the slack. */
    private static double errorOfMean(double[] values, ErrorBars bars) {
        double mean = Statistics.mean(values);
        return Statistics.rms(IntStream.range(0, bars.trials().size())
                        .filter(bars.validation().outcome()::isAnswered)
                        .mapToDouble(trial -> values[bars.trials().get(trial).target()] - mean)
                        .toArray())
                * values.length
                / (values.length - 1);
    }

    FitReport withNotesFirst(List<String> more) {
        return new FitReport(
                flags,
                crossValidatedErrors,
                smallestLog10Condition,
                largestLog10Condition,
                Stream.concat(more.stream(), notes.stream()).distinct().toList(),
                warnings);
    }

    @Override
    public String toString() {
        StringJoiner lines = new StringJoiner("\n");
        flags.lines().forEach(line -> lines.add("Method: " + line));
        lines.add("Cross-validated RMSE: "
                + (crossValidatedErrors.isEmpty()
                        ? "unknown"
                        : crossValidatedErrors.stream()
                                .limit(20)
                                .map(Text::brief)
                                .collect(Collectors.joining(
                                        ", ", "", crossValidatedErrors.size() > 20 ? " and others" : ""))));
        lines.add(format("Condition numbers: log10 from %.2f to %.2f", smallestLog10Condition, largestLog10Condition));
        notes.forEach(note -> lines.add("Note: " + note));
        warnings.forEach(warning -> lines.add("Warning: " + warning));
        return lines.toString();
    }
}
