package org.rbf4j.experiments.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    private final QueryFlags flags;
    private final Console console;
    private final List<String> names;
    private final List<String> header;
    private final int dimension;
    private final Format format;
    private final @Nullable Table table;
    private final Queries queries;
    /** The RMS error of each column so far, and the number of true values behind it. */
    private final double[] errors;

    private final long[] scored;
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
        format.require(dimension, header.size() - dimension, flags.grid != null);
        errors = new double[names.size() - dimension];
        scored = new long[errors.length];
        table = flags.at == null ? null : tables.open(flags.at, console);
        boolean invented = IntStream.range(0, names.size())
                .allMatch(i -> names.get(i).equals(Queries.defaultName(i, dimension, errors.length)));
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
        double[] known = new double[truths.length];
        int size = 0;
        for (int i = 0; i < truths.length; i++) {
            if (!Double.isNaN(truths[i])) {
                known[size++] = predicted[i] - truths[i];
            }
        }
        if (size > 0) {
            double share = (double) size / (scored[column] + size);
            errors[column] = Math.hypot(
                    errors[column] * Math.sqrt(1 - share), Summary.rms(Arrays.copyOf(known, size)) * Math.sqrt(share));
            scored[column] += size;
        }
    }

    void report() {
        if (outside > 0) {
            console.report("Warning: " + outside + " of " + count
                    + " queries lie far outside the data, where values are guesses. The first is " + firstOutside
                    + ".");
        }
        for (int column = 0; column < errors.length; column++) {
            if (scored[column] > 0) {
                console.report("RMSE: " + Text.exact(Text.rounded(errors[column], 6)) + " in "
                        + names.get(dimension + column) + ", at " + Text.count(scored[column], "query point"));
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
