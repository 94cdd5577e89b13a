package org.rbf4j.experiments.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbf4j.experiments.bench.Bench;
import org.rbf4j.experiments.console.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs benchmarks. */
@Command(description = "Measure speed and memory, as ratios to a peer where there is one.")
final class BenchCommand extends Subcommand {
    @Parameters(
            paramLabel = "NAME",
            arity = "0..*",
            description = "By default all. The page Benchmarks names those of each table, and a wrong name lists them.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--python",
            paramLabel = "PROGRAM",
            description = "A Python that has SciPy and OpenCV. By default python3.")
    private String python = "python3";

    @Option(names = "--out", paramLabel = "FILE", description = "By default, standard output.")
    private @Nullable Path out;

    @Override
    void run(Console console) throws IOException {
        requireOutput(out);
        String table = Bench.run(names, python, console);
        console.write(out, stream -> stream.write(table.getBytes(StandardCharsets.UTF_8)));
    }
}
