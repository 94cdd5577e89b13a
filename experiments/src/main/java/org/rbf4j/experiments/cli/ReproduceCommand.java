package org.rbf4j.experiments.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.paper.Reproduction;
import org.rbf4j.imaging.ImageFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the paper's experiments. */
@Command(description = "Run the paper's experiments, and write tables, plots and index.html.")
final class ReproduceCommand extends Subcommand {
    @Parameters(
            paramLabel = "NAME",
            arity = "0..*",
            description = "By default all of: condition, intervals, loss, line, plane, zoom, distortion, "
                    + "heat-line, poisson, heat-plane, timing, fallback, retraining, candidates.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write into.")
    private Path out = Path.of("");

    @Option(names = "--quick", description = "Run everything at a small size.")
    private boolean quick;

    @Option(
            names = "--photo",
            paramLabel = "IMAGE",
            description = "A photograph in place of the generated second image. It is made grey, and at most "
                    + "256 pixels long.")
    private @Nullable Path photo;

    @Override
    void run(Console console) throws IOException {
        Reproduction.run(
                names,
                out,
                quick,
                photo == null ? null : ImageFiles.withNotices(console::report).read(photo),
                console);
        console.report("Wrote " + out.resolve("index.html") + ".");
    }
}
