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
import org.rbf4j.experiments.output.Format;
import org.rbf4j.experiments.output.Summary;
import org.rbf4j.experiments.queries.Covariates;
import org.rbf4j.experiments.queries.Mask;
import org.rbf4j.experiments.queries.Queries;
import org.rbf4j.experiments.queries.TableQueries;
import org.rbf4j.experiments.table.Table;

/** Evaluates an interpolant at its queries, a part at a time. */
public final class Evaluation implements Delivery {
    /** The queries in each part from which the error to expect is judged. */
    private static final int SAMPLE = 3000;

    private final Request request;
    private final Console console;
    private final List<String> header;
    private final @Nullable Table table;
    private final Destination destination;
    private final Queries queries;
    private final @Nullable Mask mask;
    private final Covariates covariates;
    private final Findings findings;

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
        covariates = new Covariates(request.covariates(), space);
        Space map = covariates.map();
        // A raster or a picture holds the results alone.
        header = Stream.of(
                        map.names().subList(0, map.dimension()),
                        request.format() == Format.CSV ? covariates.names() : List.<String>of(),
                        request.results(space))
                .flatMap(List::stream)
                .toList();
        destination = new Destination(request, map, header, table == null, console::report);
        queries = table == null
                ? request.grid().over(map, request.format(), destination.swap, console::report)
                : new TableQueries(table, map, codes);
        mask = request.mask() == null ? null : new Mask(request.mask(), map);
        findings = new Findings(
                space.names().subList(space.dimension(), space.names().size()));
    }

    @Override
    public void run(Interpolant fit) throws IOException {
        destination.write(
                sink -> forEachPart(fit, sink), queries, covariates.map().sites(), console);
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

    /** Points that are masked, or that lack a covariate, are not evaluated, and get NaN. */
    private Field evaluate(Interpolant fit, Queries.Part part) {
        int size = part.points().size();
        int[] unmasked = mask == null ? IntStream.range(0, size).toArray() : mask.kept(fit, part.points());
        double[][] read = covariates.at(part.points());
        int[] kept = unmasked;
        for (double[] covariate : read) {
            kept = IntStream.of(kept).filter(i -> !Double.isNaN(covariate[i])).toArray();
        }
        double[][] columns = new double[header.size() - part.points().dimension()][size];
        Stream.of(columns).forEach(column -> Arrays.fill(column, Double.NaN));
        int shown = request.format() == Format.CSV ? read.length : 0;
        System.arraycopy(read, 0, columns, 0, shown);
        if (kept.length > 0) {
            Points wanted = covariates.completed(part.points(), read, kept);
            List<double[]> found =
                    columns(watched(fit), wanted, (kept.length == size ? part : part.select(kept)).truths());
            for (int column = 0; column < found.size(); column++) {
                for (int i = 0; i < kept.length; i++) {
                    columns[shown + column][kept[i]] = found.get(column)[i];
                }
            }
            int[] far = fit.farOutside(wanted);
            if (far.length > 0) {
                findings.addFar(far.length, kept[far[0]], wanted.get(far[0]));
            }
        }
        findings.endPart(size, unmasked.length, kept.length);
        return new Field(part.points(), header, columns);
    }

    /** A table's length is unknown, so its progress is shown within each part. */
    private Interpolant watched(Interpolant fit) {
        long before = findings.queries();
        return fit.withProgress(
                queries.total() > 0
                        ? (stage, done, total) -> console.update(stage, before + done, queries.total())
                        : (stage, done, total) -> console.update("row " + (before + done), done, total));
    }

    private List<double[]> columns(Interpolant fit, Points points, List<double[]> truths) {
        List<double[]> columns = new ArrayList<>(List.of(fit.columnsAt(points)));
        for (int column = 0; column < columns.size(); column++) {
            findings.addValues(column, columns.get(column));
        }
        for (int column = 0; column < truths.size(); column++) {
            findings.addErrors(column, columns.get(column), truths.get(column), fit.transform() == Transform.ANGLE);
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
            findings.addDeviations(column, deviations[column], size);
        }
        return deviations;
    }

    @Override
    public void report(IntPredicate neverNegative) {
        if (table != null) {
            console.report(table.notices());
        }
        if (mask != null) {
            if (mask.hasLongEdge()) {
                console.report(AppNotices.LONG_MASK_EDGE.with());
            }
            console.report(findings.aboutMask());
        }
        console.report(covariates.doubts());
        console.report(findings.aboutCovariates());
        console.report(findings.doubts(neverNegative));
        findings.figures().forEach(console::report);
    }
}
