package org.rbf4j.experiments.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.output.Field;
import org.rbf4j.experiments.output.Format;
import org.rbf4j.experiments.output.Summary;
import org.rbf4j.experiments.table.CsvWriter;
import org.rbf4j.experiments.table.Numbers;
import org.rbf4j.experiments.table.Table;

/** Evaluates an interpolant at its queries, writes the result, and reports on it. */
final class Evaluation implements Closeable {
    /** The queries in each part from which the error to expect is judged. */
    private static final int SAMPLE = 3000;

    private final QueryFlags flags;
    private final Console console;
    private final List<String> names;
    private final List<String> header;
    private final int dimension;
    private final Format format;
    private final @Nullable Table table;
    private final Queries queries;
    /** For each column, the errors where the truth is known, and the deviations at all the queries. */
    private final List<RunningRms> errors;

    private final List<RunningRms> expected;
    private long count;
    private long outside;
    private String firstOutside = "";

    /** Opens and checks the queries, so that a mistake in them shows before the data are fitted. */
    Evaluation(QueryFlags flags, TableFlags tables, Console console, Points sites, List<String> names)
            throws IOException {
        this.flags = flags;
        this.console = console;
        this.names = names;
        dimension = sites.dimension();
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
        format.require(dimension, (header.size() - dimension) / (panels ? 2 : 1), flags.grid != null);
        errors =
                Stream.generate(RunningRms::new).limit(names.size() - dimension).toList();
        expected = Stream.generate(RunningRms::new).limit(errors.size()).toList();
        table = flags.at == null ? null : tables.open(flags.at, console);
        boolean invented = IntStream.range(0, names.size())
                .allMatch(i -> names.get(i).equals(Queries.defaultName(i, dimension, errors.size())));
        queries = table == null ? flags.gridOver(sites, console) : new TableQueries(table, names, dimension, invented);
    }

    void run(Interpolant fit) throws IOException {
        console.write(flags.out, out -> {
            if (format == Format.CSV) {
                stream(fit, out);
            } else {
                format.write(whole(fit), fit.sites(), out);
            }
        });
    }

    private void stream(Interpolant fit, OutputStream out) throws IOException {
        CsvWriter csv = new CsvWriter(out, header);
        for (Queries.Part part = queries.next(); part.points().size() > 0; part = queries.next()) {
            evaluate(fit, part).writeRows(csv);
        }
        csv.flush();
    }

    private Field whole(Interpolant fit) throws IOException {
        Numbers flat = new Numbers();
        List<Numbers> columns =
                Stream.generate(Numbers::new).limit(header.size() - dimension).toList();
        for (Queries.Part part = queries.next(); part.points().size() > 0; part = queries.next()) {
            Field field = evaluate(fit, part);
            Arrays.stream(part.points().toFlatArray()).forEach(flat::add);
            for (int column = 0; column < columns.size(); column++) {
                Arrays.stream(field.column(column)).forEach(columns.get(column)::add);
            }
        }
        return new Field(
                Points.flat(dimension, flat.toArray()),
                header,
                columns.stream().map(Numbers::toArray).toArray(double[][]::new),
                queries.shape());
    }

    private Field evaluate(Interpolant fit, Queries.Part part) {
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
            score(column, columns.get(column), part.truths().get(column));
        }
        expect(watched, part.points(), columns);
        int[] far = fit.farOutside(part.points());
        if (outside == 0 && far.length > 0) {
            firstOutside =
                    "query " + (count + far[0] + 1) + ", at " + part.points().get(far[0]);
        }
        outside += far.length;
        count += part.points().size();
        return new Field(part.points(), header, columns.toArray(double[][]::new));
    }

    private void score(int column, double[] predicted, double[] truths) {
        errors.get(column)
                .add(
                        IntStream.range(0, truths.length)
                                .filter(i -> !Double.isNaN(truths[i]))
                                .mapToDouble(i -> predicted[i] - truths[i])
                                .toArray(),
                        1);
    }

    /** Adds the deviations to the columns if they were asked for. If not, a sample is enough for the report. */
    private void expect(Interpolant fit, Points points, List<double[]> columns) {
        if (flags.uncertainty || !fit.report().crossValidatedErrors().isEmpty()) {
            Points sample = flags.uncertainty ? points : points.select(Summary.sample(points.size(), SAMPLE));
            double[][] deviations = fit.columnDeviationsAt(sample);
            for (int column = 0; column < deviations.length; column++) {
                expected.get(column).add(deviations[column], (double) points.size() / sample.size());
            }
            columns.addAll(flags.uncertainty ? List.of(deviations) : List.of());
        }
    }

    void report() {
        if (outside > 0) {
            console.report("Warning: " + outside + " of " + count
                    + " queries lie far outside the data, where values are guesses. The first is " + firstOutside
                    + ".");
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

    @Override
    public void close() throws IOException {
        if (table != null) {
            table.close();
        }
    }
}
