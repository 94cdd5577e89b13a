package org.rbf4j.experiments.evaluation;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.console.Shortlist;

/** What a report says of the results, gathered a part at a time. */
final class Findings {
    /** A result is not called negative for this share of the largest. */
    private static final double ROUNDING = 1e-6;

    /** More columns than these would bury the rest of the report. */
    private static final int MOST_WARNED = 5;

    private static final int MOST_LISTED = 20;

    private final List<String> names;
    private final long[] negatives;

    /** For each column, the errors where the truth is known, and the deviations at all the queries. */
    private final List<RunningRms> errors;

    private final List<RunningRms> expected;
    private long queries;
    private long masked;
    private long uncovered;
    private long far;
    private long firstFar;
    private @Nullable Point firstFarPoint;

    /** Takes the names of the value columns. */
    Findings(List<String> names) {
        this.names = names;
        negatives = new long[names.size()];
        errors = Stream.generate(RunningRms::new).limit(names.size()).toList();
        expected = Stream.generate(RunningRms::new).limit(names.size()).toList();
    }

    /** Returns the number of queries in the parts that have ended. */
    long queries() {
        return queries;
    }

    /** Takes how many queries a part had, how many of those the mask kept, and how many of those had covariates. */
    void endPart(int size, int kept, int covered) {
        uncovered += kept - covered;
        queries += size;
        masked += size - kept;
    }

    void addValues(int column, double[] values) {
        double rounding = Math.max(0, ROUNDING * Doubles.max(values));
        negatives[column] +=
                Arrays.stream(values).filter(value -> value < -rounding).count();
    }

    /** A truth that is NaN is not scored. Directions differ by the shorter way round. */
    void addErrors(int column, double[] values, double[] truths, boolean directions) {
        errors.get(column)
                .add(
                        IntStream.range(0, truths.length)
                                .filter(i -> !Double.isNaN(truths[i]))
                                .mapToDouble(i -> directions
                                        ? Math.IEEEremainder(values[i] - truths[i], 360)
                                        : values[i] - truths[i])
                                .toArray(),
                        1);
    }

    /** Takes the deviations at a sample of so many queries. */
    void addDeviations(int column, double[] sample, int size) {
        expected.get(column).add(sample, (double) size / sample.length);
    }

    /** Takes the number of this part's queries that lie far outside the data, and the first with its index. */
    void addFar(int count, int index, Point first) {
        if (far == 0) {
            firstFar = queries + index + 1;
            firstFarPoint = first;
        }
        far += count;
    }

    List<Notice> aboutCovariates() {
        return uncovered == 0
                ? List.of()
                : List.of((uncovered + masked == queries ? AppNotices.ALL_UNCOVERED : AppNotices.SOME_UNCOVERED)
                        .with(uncovered, queries));
    }

    Notice aboutMask() {
        return masked == queries ? AppNotices.ALL_MASKED.with(queries) : AppNotices.SOME_MASKED.with(masked, queries);
    }

    /** Takes a test of whether a column's data are never negative. */
    List<Notice> doubts(IntPredicate neverNegative) {
        return Stream.concat(
                        IntStream.range(0, negatives.length)
                                .filter(column -> negatives[column] > 0)
                                .filter(neverNegative)
                                .limit(MOST_WARNED)
                                .mapToObj(column -> AppNotices.NEGATIVE_RESULTS.with(
                                        names.get(column), negatives[column], queries - masked - uncovered)),
                        Stream.ofNullable(firstFarPoint)
                                .map(point -> AppNotices.FAR_QUERIES.with(far, queries, firstFar, point)))
                .toList();
    }

    /** Returns the lines that give the errors, expected and found. */
    List<String> figures() {
        List<String> lines = new ArrayList<>();
        if (expected.get(0).count() > 0) {
            lines.add("Expected RMSE at the queries: "
                    + new Shortlist(
                            expected.stream()
                                    .map(each -> Text.brief(each.value()))
                                    .toList(),
                            MOST_LISTED,
                            ", ",
                            " and others"));
        }
        for (int column = 0; column < errors.size(); column++) {
            RunningRms error = errors.get(column);
            if (error.count() > 0) {
                lines.add("RMSE: " + Text.exact(Text.rounded(error.value(), 6)) + " in " + names.get(column) + ", at "
                        + Text.count(error.count(), "query point"));
            }
        }
        return lines;
    }
}
