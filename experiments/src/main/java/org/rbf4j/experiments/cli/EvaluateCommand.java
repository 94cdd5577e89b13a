package org.rbf4j.experiments.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.rbf4j.core.Interpolant;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.experiments.evaluation.Delivery;
import org.rbf4j.experiments.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Evaluates a saved interpolant. */
@Command(description = "Evaluate a saved interpolant at points or on a grid.")
final class EvaluateCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL", description = "A file from 'rbf interpolate --save'.")
    private Path model = Path.of("");

    @Mixin
    private QueryFlags query = new QueryFlags();

    @Mixin
    private TableFlags tables = new TableFlags();

    @Option(names = "--threads", paramLabel = "N", description = "By default, one per core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Override
    void run(Console console) throws IOException {
        query.check(true);
        requireOutput(query.out, query.inputs(model));
        Interpolant fit = query.limited(Interpolant.load(model).withThreads(threads));
        try (Table at = query.at == null ? null : tables.open(query.at, console)) {
            Delivery evaluation = query.open(name -> name, Space.of(fit), at, List.of(), console);
            evaluation.run(fit);
            console.report(fit.report().toString());
            evaluation.report(column -> false);
        }
    }
}
