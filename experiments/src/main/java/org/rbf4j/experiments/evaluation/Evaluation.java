package org.rbf4j.experiments.evaluation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Points;
import org.rbf4j.core.Transform;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.experiments.output.Field;
import org.rbf4j.experiments.output.Summary;
import org.rbf4j.experiments.queries.Mask;
import org.rbf4j.experiments.queries.Queries;
import org.rbf4j.experiments.queries.TableQueries;
import org.rbf4j.experiments.table.Table;

/** Evaluates an interpolant at its queries, a part at a time. */
public final class Evaluation {
    /** The queries in each part from which the error to expect is judged. */
    private static final int SAMPLE = 3000;

    private final Request request;
    private final Console console;
    private final List<String> header;
    private final @Nullable Table table;
    private final Destination destination;
    private final Queries queries;
    private final @Nullable Mask mask;
    private final Tally tally;

    /**
     * Opens and checks the queries, so that a mistake in them shows before the data are fitted.
     *
     * @param table the queries, or null for the request's grid
     * @param codes the true values in that table that mean missing
     */
    public Evaluation(Request request, Space space, @Nullable Table table, List<Double> codes, Console console)
            throws IOException {
        this.request = request;
        this.table = table;
        this.console = console;
        header = request.header(space);
        destination = new Destination(request, space, table == null, console::report);
        queries = table == null
                ? request.grid().over(space, request.format(), destination.swap, console::report)
                : new TableQueries(table, space, codes);
        mask = request.mask() == null ? null : new Mask(request.mask(), space);
        tally = new Tally(header.subList(space.dimension(), space.names().size()));
    }

    /** Evaluates, and writes the result. */
    public void run(Interpolant fit) throws IOException {
        destination.write(sink -> forEachPart(fit, sink), queries, fit.sites(), console);
    }

    /** While one part is evaluated, the next is read and the last is written. */
    private void forEachPart(Interpolant fit, Destination.Sink sink) throws IOException {
        int threads = fit.method().threads();
        Background<Boolean> writing = new Background<>(1, () -> true);
        try {
            for (Queries.Part part = queries.next(); part.points().size() > 0; ) {
                Background<Queries.Part> reading = new Background<>(threads, queries::next);
                Field field = evaluate(fit, part);
                writing.result();
                writing = new Background<>(threads, () -> {
                    sink.take(field);
                    return true;
                });
                part = reading.result();
            }
        } finally {
            writing.result();
        }
    }

    /** Masked points are not evaluated, and get NaN. */
    private Field evaluate(Interpolant fit, Queries.Part part) {
        int size = part.points().size();
        int[] kept = mask == null ? IntStream.range(0, size).toArray() : mask.kept(fit, part.points());
        double[][] columns = new double[header.size() - part.points().dimension()][size];
        Stream.of(columns).forEach(column -> Arrays.fill(column, Double.NaN));
        if (kept.length > 0) {
            Queries.Part wanted = kept.length == size ? part : part.select(kept);
            List<double[]> found = columns(watched(fit), wanted);
            for (int column = 0; column < columns.length; column++) {
                for (int i = 0; i < kept.length; i++) {
                    columns[column][kept[i]] = found.get(column)[i];
                }
            }
            int[] far = fit.farOutside(wanted.points());
            if (far.length > 0) {
                tally.addFar(far.length, kept[far[0]], wanted.points().get(far[0]));
            }
        }
        tally.endPart(size, kept.length);
        return new Field(part.points(), header, columns);
    }

    /** A table's length is unknown, so its progress is shown within each part. */
    private Interpolant watched(Interpolant fit) {
        long before = tally.queries();
        return fit.withProgress(
                queries.total() > 0
                        ? (stage, done, total) -> console.update(stage, before + done, queries.total())
                        : (stage, done, total) -> console.update("row " + (before + done), done, total));
    }

    private List<double[]> columns(Interpolant fit, Queries.Part part) {
        Points points = part.points();
        List<double[]> columns = new ArrayList<>(List.of(fit.columnsAt(points)));
        for (int column = 0; column < columns.size(); column++) {
            tally.addValues(column, columns.get(column));
        }
        for (int column = 0; column < part.truths().size(); column++) {
            tally.addErrors(column, columns.get(column), part.truths().get(column), fit.transform() == Transform.ANGLE);
        }
        for (double[][] gradients : request.gradient() ? fit.columnGradientsAt(points) : new double[0][][]) {
            IntStream.range(0, points.dimension())
                    .forEach(axis -> columns.add(Stream.of(gradients)
                            .mapToDouble(gradient -> gradient[axis])
                            .toArray()));
        }
        if (request.uncertainty()) {
            columns.addAll(List.of(deviations(fit, points, points.size())));
        } else if (!fit.report().expectedErrors().isEmpty()) {
            // A sample is enough for the report.
            deviations(fit, points.select(Summary.sample(points.size(), SAMPLE)), points.size());
        }
        return columns;
    }

    private double[][] deviations(Interpolant fit, Points sample, int size) {
        double[][] deviations = fit.columnDeviationsAt(sample);
        for (int column = 0; column < deviations.length; column++) {
            tally.addDeviations(column, deviations[column], size);
        }
        return deviations;
    }

    /** Takes a test of whether a column's data are never negative. */
    public void report(IntPredicate neverNegative) {
        if (table != null) {
            console.report(table.notices());
        }
        if (mask != null) {
            if (mask.hasLongEdge()) {
                console.report(AppNotices.LONG_MASK_EDGE.with());
            }
            console.report(tally.aboutMask());
        }
        console.report(tally.doubts(neverNegative));
        tally.figures().forEach(console::report);
    }
}
