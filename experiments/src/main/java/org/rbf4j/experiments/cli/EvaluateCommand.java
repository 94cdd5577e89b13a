package org.rbf4j.experiments.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Points;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Evaluates a saved interpolant. */
@Command(description = "Evaluate a saved interpolant at points or on a grid.")
final class EvaluateCommand extends Job {
    @Parameters(paramLabel = "MODEL", description = "A file from 'rbf interpolate --save'.")
    private Path model = Path.of("");

    @Mixin
    private QueryFlags query = new QueryFlags();

    @Mixin
    private TableFlags tables = new TableFlags();

    @Option(names = "--threads", paramLabel = "N", description = "By default, one per core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    EvaluateCommand(Console console) {
        super(console);
    }

    @Override
    void run() throws IOException {
        query.check(true);
        requireOutput(query.out, model, query.at);
        Interpolant fit = Interpolant.load(model).withThreads(threads);
        Points sites = fit.sites();
        List<String> names = fit.names().isEmpty()
                ? IntStream.range(0, sites.dimension() + fit.columns())
                        .mapToObj(i -> Queries.defaultName(i, sites.dimension(), fit.columns()))
                        .toList()
                : fit.names();
        try (Evaluation evaluation = new Evaluation(query, tables, console, sites, names)) {
            evaluation.run(fit);
            console.report(fit.report().toString());
            evaluation.report();
        }
    }
}
