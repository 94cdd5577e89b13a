package org.rbf4j.experiments.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.learning.DataSet;
import org.rbf4j.learning.Sampler;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Makes a data set. */
@Command(description = "Draw stencils and label each with its epsilon, for training.")
final class DatasetCommand extends Subcommand {
    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The data set to write.")
    private Path out = Path.of("");

    @Option(
            names = "--count",
            paramLabel = "N",
            description = "Stencils in each dimension. By default 20,000, or the paper's numbers with its preset.")
    private @Nullable Integer count;

    @Option(
            names = "--dimensions",
            split = ",",
            paramLabel = "D",
            description = "By default 1,2,3, or 1,2 with the paper's preset.")
    private int[] dimensions = {};

    @Option(names = "--seed", paramLabel = "N", description = "By default 1.")
    private long seed = 1;

    @Mixin
    private MethodFlags flags = new MethodFlags();

    @Override
    void run(Console console) throws IOException {
        requireOutput(out);
        flags.requireOnlyShapeFlags("dataset", true);
        Choices choices = flags.choices();
        Sampler sampler = (flags.isPaper() ? Sampler.paper() : Sampler.mixed())
                .withBand(flags.selectorFlags().band())
                .withSeed(seed)
                .withThreads(choices.threads())
                .withProgress(console);
        sampler = choices.kernel() == null ? sampler : sampler.withKernel(choices.kernel());
        sampler = choices.neighbors() == null ? sampler : sampler.withStencilSize(choices.neighbors());
        sampler =
                flags.selectorFlags().namesShape() ? sampler.withLabeller(requireNonNull(choices.selector())) : sampler;
        sampler = count == null ? sampler : sampler.withCount(count);
        DataSet data = (dimensions.length == 0 ? sampler : sampler.withDimensions(dimensions)).generate();
        data.write(out);
        console.report("Wrote " + data + ".");
        flags.selectorFlags().finish(console);
    }
}
