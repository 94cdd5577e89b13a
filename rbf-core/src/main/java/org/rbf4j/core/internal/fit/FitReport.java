package org.rbf4j.core.internal.fit;

import static org.rbf4j.core.internal.support.Text.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.Report;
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
    private static final double SLACK = 1.02;

    private static final double NEARLY_SINGULAR = 15.5;

    static FitReport of(
            Rbf method, Sites sites, Outcome outcome, boolean betweenLines, DoubleSummaryStatistics conditions) {
        List<Double> errors = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (int column = 0; column < outcome.columns() && outcome.trials() > 0; column++) {
            errors.add(outcome.rms(column));
            double[] values = sites.cloud().values()[column];
            double ofMean = errorOfMean(values, outcome, column);
            if (outcome.rms(column) > SLACK * ofMean + 1e-9 * Math.abs(values[0])) {
                warnings.add(format(
                        "This method predicts%s worse than the mean does: a cross-validated RMSE of %s "
                                + "against %s. Leave more of the choices to automatic tuning, or gather more data.",
                        outcome.columns() > 1 ? " value column " + (column + 1) : "",
                        Text.brief(outcome.rms(column)),
                        Text.brief(ofMean)));
            }
        }
        if (!errors.stream().allMatch(Double::isFinite)) {
            errors.clear();
        }
        if (conditions.getMax() > NEARLY_SINGULAR && method.kernel().hasShape()) {
            warnings.add("Some kernel matrices are singular to working precision, so rounding may show in the "
                    + "result. Use a larger epsilon or some smoothing.");
        }
        List<String> notes = betweenLines
                ? List.of("The sites lie along lines, so the error was measured across gaps like those "
                        + "between the lines.")
                : List.of();
        return new FitReport(
                method.toString(),
                List.copyOf(errors),
                conditions.getMin(),
                conditions.getMax(),
                notes,
                List.copyOf(warnings));
    }

    /**
     * Returns the leave-one-out error of the mean at the same targets, since another sample could differ by more than
     * the slack.
     */
    private static double errorOfMean(double[] values, Outcome outcome, int column) {
        double mean = Statistics.mean(values);
        return Statistics.rms(Arrays.stream(outcome.observed[column])
                        .map(value -> value - mean)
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
        lines.add("Method: " + flags);
        lines.add("Cross-validated RMSE: "
                + (crossValidatedErrors.isEmpty()
                        ? "unknown"
                        : crossValidatedErrors.stream().map(Text::brief).collect(Collectors.joining(", "))));
        lines.add(format("Condition numbers: log10 from %.2f to %.2f", smallestLog10Condition, largestLog10Condition));
        notes.forEach(note -> lines.add("Note: " + note));
        warnings.forEach(warning -> lines.add("Warning: " + warning));
        return lines.toString();
    }
}
