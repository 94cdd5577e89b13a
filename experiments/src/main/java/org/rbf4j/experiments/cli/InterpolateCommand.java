package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Interpolant;
import org.rbf4j.experiments.table.Table;
import org.rbf4j.shape.Tuner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fits a table, and evaluates or saves the fit. */
@Command(description = "Fit scattered data, and evaluate the fit at points or on a grid.")
final class InterpolateCommand extends Job {
    @Parameters(paramLabel = "DATA", description = "A table of coordinates and values, or - for standard input.")
    private Path data = Path.of("");

    @Option(
            names = "--coords",
            split = ",",
            paramLabel = "COLUMN",
            description = "Columns by name or number. By default, all columns of numbers but the values.")
    private List<String> coordinates = new ArrayList<>();

    @Option(
            names = "--values",
            split = ",",
            paramLabel = "COLUMN",
            description = "By default, the last column of numbers.")
    private List<String> values = new ArrayList<>();

    @Mixin
    private QueryFlags query = new QueryFlags();

    @Option(names = "--save", paramLabel = "MODEL", description = "Save the interpolant, for 'rbf evaluate'.")
    private @Nullable Path save;

    @Mixin
    private TableFlags tables = new TableFlags();

    @Mixin
    private MethodFlags method = new MethodFlags();

    InterpolateCommand(Console console) {
        super(console);
    }

    @Override
    void run() throws IOException {
        query.check(save == null);
        checkArgument(
                !(data.toString().equals("-") && data.equals(query.at)),
                "Only one of DATA and --at can be standard input.");
        requireOutput(query.out, data, query.at, save);
        requireOutput(save, data, query.at);
        Tuner tuner = method.choices().tuner().withMissingValues().withProgress(console);
        Measurements measured;
        try (Table table = tables.open(data, console)) {
            measured = new Measurements(table, coordinates, values);
        }
        try (Evaluation evaluation =
                query.isGiven() ? new Evaluation(query, tables, console, measured.sites, measured.names) : null) {
            measured.report.forEach(console::report);
            Interpolant fit = tuner.fit(measured.sites, measured.columns).withNames(measured.names);
            if (evaluation != null) {
                evaluation.run(fit);
            }
            method.selectorFlags().finish(console);
            if (save != null) {
                // --threads is for this run, and the file is the same with any.
                fit.withThreads(Runtime.getRuntime().availableProcessors()).save(save);
            }
            console.report(fit.report().toString());
            if (evaluation != null) {
                evaluation.report();
            }
        }
    }
}
