package org.rbf4j.experiments.cli;

import org.rbf4j.experiments.bench.Bench;
import java.util.ArrayList;
import picocli.CommandLine.Command;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import java.nio.file.Path;
import java.nio.charset.StandardCharsets;
/** Runs benchmarks. */
@Command(description = "Measure speed and memory, as ratios to a peer where there is one.")
final class BenchCommand extends Job {
    @Parameters(paramLabel = "NAME", arity = "0..*", description = "By default all of: shape, paper, command, auto, ten-million, tuning, learned, poisson, poisson-million, zoom, undistort, start.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--python", paramLabel = "PROGRAM", description = "A Python that has NumPy and SciPy. By default python3.")
    private String python = "python3";

    @Option(names = "--out", paramLabel = "FILE", description = "By default, standard output.")
    private @Nullable Path out;

    BenchCommand(Console console) { super(console); }

    @Override void run() throws IOException {
        requireOutput(out);
        String table = new Bench(python, console).run(names);
        console.write(out, stream -> stream.write(table.getBytes(StandardCharsets.UTF_8)));
    }
}
