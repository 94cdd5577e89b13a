package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.io.MoreFiles;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.output.Crs;
import org.rbf4j.experiments.output.Field;
import org.rbf4j.experiments.output.Format;
import org.rbf4j.experiments.output.GeoTiff;
import org.rbf4j.experiments.output.Summary;
import org.rbf4j.experiments.table.CsvWriter;
import org.rbf4j.experiments.table.Dates;
import org.rbf4j.experiments.table.Numbers;
import org.rbf4j.experiments.table.Table;

/** Evaluates an interpolant at its queries, writes the result, and reports on it. */
final class Evaluation {
    /** The queries in each part from which the error to expect is judged. */
    private static final int SAMPLE = 3000;

    /** A result is not called negative for this share of the largest. */
    private static final double ROUNDING = 1e-6;

    private final QueryFlags flags;
    private final Console console;
    private final List<String> names;
    private final List<String> header;
    private final int dimension;
    private final Format format;
    private final @Nullable Table table;
    private final Queries queries;
    private final Map<Integer, Dates> dates;
    private final @Nullable Mask mask;
    private final @Nullable Crs crs;

    /** Whether a map shows the first two coordinates the other way round, so that east is to the right. */
    private final boolean swap;

    private final long[] negatives;
    private long masked;
    /** For each column, the errors where the truth is known, and the deviations at all the queries. */
    private final List<RunningRms> errors;

    private final List<RunningRms> expected;
    private long count;
    private long outside;
    private long firstOutside;
    private @Nullable Point firstOutsidePoint;

    /** Opens and checks the queries, so that a mistake in them shows before the data are fitted. */
    Evaluation(
            QueryFlags flags,
            @Nullable Table table,
            Console console,
            Space space,
            String aboutColumns,
            List<Double> codes)
            throws IOException {
        this.table = table;
        this.flags = flags;
        this.console = console;
        names = space.names();
        dimension = space.dimension();
        header = new ArrayList<>(names);
        for (int column = dimension; flags.gradient && column < names.size(); column++) {
            for (int axis = 0; axis < dimension; axis++) {
                header.add("d" + names.get(column) + "_d" + names.get(axis));
            }
        }
        format = flags.outputFormat();
        boolean panels = flags.uncertainty && format == Format.PNG;
        if (flags.uncertainty) {
            names.subList(dimension, names.size()).forEach(name -> header.add(name + "_sd"));
        }
        swap = format != Format.CSV && Arrays.equals(space.mapAxes(), new int[] {1, 0});
        if (swap && space.earth().isEmpty()) {
            console.report(AppNotices.SWAPPED_AXES.with(names.get(1), names.get(0)));
        }
        negatives = new long[names.size() - dimension];
        errors =
                Stream.generate(RunningRms::new).limit(names.size() - dimension).toList();
        expected = Stream.generate(RunningRms::new).limit(errors.size()).toList();

        boolean invented = IntStream.range(0, names.size())
                .allMatch(i -> names.get(i).equals(Queries.defaultName(i, dimension, errors.size())));
        try {
            format.require(dimension, (header.size() - dimension) / (panels ? 2 : 1), table == null);
            queries = table == null
                    ? flags.gridOver(space, swap, console)
                    : new TableQueries(
                            table, names, dimension, invented, !space.dates().isEmpty(), codes);
        } catch (IllegalArgumentException e) {
            throw String.valueOf(e.getMessage()).matches("(?s).*(column|coordinate).*")
                    ? new IllegalArgumentException(e.getMessage() + aboutColumns, e)
                    : e;
        }
        dates = queries instanceof TableQueries own ? own.dates(space.dates().keySet()) : space.dates();
        mask = flags.mask == null
                ? null
                : new Mask(flags.mask, space.sites(), space.earth().orElse(null), space.mapAxes());
        crs = flags.crs != null
                ? Crs.parse(flags.crs)
                : space.earth().map(earth -> Crs.LONGITUDE_LATITUDE).orElse(null);
        checkArgument(
                crs == null
                        || (crs.geographic()
                                ? Math.abs(space.sites().coordinate(0, space.mapAxes()[1])) <= 90
                                : space.earth().isEmpty()),
                "--crs %s does not suit these coordinates: it names the system that they are in, and converts nothing.",
                flags.crs);
    }

    void run(Interpolant fit) throws IOException {
        console.write(flags.out, out -> {
            switch (format) {
                case CSV -> stream(fit, out);
                case TIF -> streamTiff(fit, out);
                default -> format.write(whole(fit), turned(fit.sites()), out);
            }
        });
        if (format == Format.ASC && crs != null) {
            AtomicFile.write(
                    requireNonNull(flags.out).resolveSibling(MoreFiles.getNameWithoutExtension(flags.out) + ".prj"),
                    out -> out.write(crs.wellKnownText().getBytes(StandardCharsets.UTF_8)));
        }
        if (format == Format.ASC || format == Format.TIF) {
            console.report(Sidecars.stale(requireNonNull(flags.out), format == Format.ASC && crs == null));
        }
    }

    private int turned(int axis) {
        return swap && axis < 2 ? 1 - axis : axis;
    }

    private Points turned(Points points) {
        return !swap
                ? points
                : Points.flat(
                        dimension,
                        IntStream.range(0, points.size() * dimension)
                                .mapToDouble(at -> points.coordinate(at / dimension, turned(at % dimension)))
                                .toArray());
    }

    private int[] turnedShape() {
        return IntStream.range(0, queries.shape().length)
                .map(axis -> queries.shape()[turned(axis)])
                .toArray();
    }

    private void streamTiff(Interpolant fit, OutputStream out) throws IOException {
        Points corners = turned(Points.of(((GridQueries) queries).bounds));
        GeoTiff tiff = new GeoTiff(out, turnedShape(), corners.bounds(), header.subList(dimension, header.size()), crs);
        forEachPart(fit, tiff::write);
    }

    private void stream(Interpolant fit, OutputStream out) throws IOException {
        CsvWriter csv = new CsvWriter(out, header);
        forEachPart(fit, field -> field.writeRows(csv, dates));
        csv.flush();
    }

    private interface Sink {
        void take(Field part) throws IOException;
    }

    /** While one part is evaluated, the next is read and the last is written. */
    private void forEachPart(Interpolant fit, Sink sink) throws IOException {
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

    private Field whole(Interpolant fit) throws IOException {
        Numbers flat = new Numbers();
        List<Numbers> columns =
                Stream.generate(Numbers::new).limit(header.size() - dimension).toList();
        forEachPart(fit, field -> {
            Arrays.stream(field.points().toFlatArray()).forEach(flat::add);
            for (int column = 0; column < columns.size(); column++) {
                Arrays.stream(field.column(column)).forEach(columns.get(column)::add);
            }
        });
        return new Field(
                turned(Points.flat(dimension, flat.toArray())),
                IntStream.range(0, header.size())
                        .mapToObj(i -> header.get(turned(i)))
                        .toList(),
                columns.stream().map(Numbers::toArray).toArray(double[][]::new),
                turnedShape());
    }

    /** Masked points are not evaluated, and get NaN. */
    private Field evaluate(Interpolant fit, Queries.Part part) {
        int size = part.points().size();
        int[] kept = mask == null ? IntStream.range(0, size).toArray() : mask.kept(fit, part.points());
        double[][] columns = new double[header.size() - dimension][size];
        Stream.of(columns).forEach(column -> Arrays.fill(column, Double.NaN));
        if (kept.length > 0) {
            List<double[]> found = columns(
                    fit,
                    kept.length == size
                            ? part
                            : new Queries.Part(
                                    part.points().select(kept),
                                    part.truths().stream()
                                            .map(truths -> Arrays.stream(kept)
                                                    .mapToDouble(i -> truths[i])
                                                    .toArray())
                                            .toList()),
                    kept);
            for (int column = 0; column < columns.length; column++) {
                for (int i = 0; i < kept.length; i++) {
                    columns[column][kept[i]] = found.get(column)[i];
                }
            }
        }
        count += size;
        masked += size - kept.length;
        return new Field(part.points(), header, columns);
    }

    private List<double[]> columns(Interpolant fit, Queries.Part part, int[] places) {
        Interpolant watched = fit.withProgress((stage, done, total) -> console.update(
                queries.total() > 0 ? stage : "row " + (count + done),
                queries.total() > 0 ? count + done : done,
                queries.total() > 0 ? queries.total() : total));
        List<double[]> columns = new ArrayList<>(List.of(watched.columnsAt(part.points())));
        for (double[][] gradients : flags.gradient ? watched.columnGradientsAt(part.points()) : new double[0][][]) {
            IntStream.range(0, dimension)
                    .forEach(axis -> columns.add(Stream.of(gradients)
                            .mapToDouble(gradient -> gradient[axis])
                            .toArray()));
        }
        for (int column = 0; column < part.truths().size(); column++) {
            score(column, columns.get(column), part.truths().get(column), fit.transform() == Transform.ANGLE);
        }
        expect(watched, part.points(), columns);
        int[] far = fit.farOutside(part.points());
        if (outside == 0 && far.length > 0) {
            firstOutside = count + places[far[0]] + 1;
            firstOutsidePoint = part.points().get(far[0]);
        }
        outside += far.length;
        for (int column = 0; column < negatives.length; column++) {
            double rounding = ROUNDING * Doubles.max(columns.get(column));
            negatives[column] += Arrays.stream(columns.get(column))
                    .filter(value -> value < -Math.max(0, rounding))
                    .count();
        }
        return columns;
    }

    private void score(int column, double[] predicted, double[] truths, boolean round) {
        errors.get(column)
                .add(
                        IntStream.range(0, truths.length)
                                .filter(i -> !Double.isNaN(truths[i]))
                                .mapToDouble(i -> round
                                        ? Math.IEEEremainder(predicted[i] - truths[i], 360)
                                        : predicted[i] - truths[i])
                                .toArray(),
                        1);
    }

    /** Adds the deviations to the columns if they were asked for. If not, a sample is enough for the report. */
    private void expect(Interpolant fit, Points points, List<double[]> columns) {
        if (flags.uncertainty || !fit.report().expectedErrors().isEmpty()) {
            Points sample = flags.uncertainty ? points : points.select(Summary.sample(points.size(), SAMPLE));
            double[][] deviations = fit.columnDeviationsAt(sample);
            for (int column = 0; column < deviations.length; column++) {
                expected.get(column).add(deviations[column], (double) points.size() / sample.size());
            }
            columns.addAll(flags.uncertainty ? List.of(deviations) : List.of());
        }
    }

    /** Takes a test of whether a column's data are never negative. */
    void report(IntPredicate neverNegative) {
        console.report(table == null ? List.of() : table.notices());
        if (mask != null && mask.hasLongEdge()) {
            console.report(AppNotices.LONG_MASK_EDGE.with());
        }
        if (mask != null) {
            console.report(
                    masked == count ? AppNotices.ALL_MASKED.with(count) : AppNotices.SOME_MASKED.with(masked, count));
        }
        IntStream.range(0, negatives.length)
                .filter(column -> negatives[column] > 0)
                .filter(neverNegative)
                .limit(5)
                .forEach(column -> console.report(AppNotices.NEGATIVE_RESULTS.with(
                        names.get(dimension + column), negatives[column], count - masked)));
        if (firstOutsidePoint != null) {
            console.report(AppNotices.FAR_QUERIES.with(outside, count, firstOutside, firstOutsidePoint));
        }
        if (expected.get(0).count() > 0) {
            console.report("Expected RMSE at the queries: "
                    + expected.stream()
                            .limit(20)
                            .map(each -> Text.brief(each.value()))
                            .collect(Collectors.joining(", ", "", expected.size() > 20 ? " and others" : "")));
        }
        for (int column = 0; column < errors.size(); column++) {
            RunningRms error = errors.get(column);
            if (error.count() > 0) {
                console.report("RMSE: " + Text.exact(Text.rounded(error.value(), 6)) + " in "
                        + names.get(dimension + column) + ", at " + Text.count(error.count(), "query point"));
            }
        }
    }
}
