package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.Shapes;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.output.Format;
import org.rbf4j.experiments.points.StencilTable;
import org.rbf4j.experiments.table.CsvWriter;
import org.rbf4j.experiments.table.Table;
import org.rbf4j.shape.ShapeSelectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Chooses epsilon for stencils that a table lists. */
@Command(description = "Choose epsilon for each stencil in a table.")
final class ShapeCommand extends Subcommand {
    @Parameters(paramLabel = "STENCILS", description = "Columns stencil,x[,y[,z]][,value], with a row per node.")
    private Path file = Path.of("");

    @Option(names = "--out", paramLabel = "FILE", description = "By default, standard output.")
    private @Nullable Path out;

    @Mixin
    private TableFlags tables = new TableFlags();

    @Mixin
    private MethodFlags flags = new MethodFlags();

    @Override
    void run(Console console) throws IOException {
        Format.of(out, Format.CSV);
        requireOutput(out, file);
        Rbf method = flags.over(Rbf.of(Kernels.inverseMultiquadric(), ShapeSelectors.conditioned()), console);
        checkArgument(
                method.selector().isPresent(),
                "The kernel %s has no shape to choose. Use another, such as imq.",
                method.kernel().name());
        flags.requireOnlyShapeFlags("shape", false);
        StencilTable stencils;
        try (Table table = tables.open(file, console)) {
            stencils = new StencilTable(table);
        }
        Shapes shapes = stencils.shapes(method);
        console.write(out, stream -> {
            CsvWriter csv = new CsvWriter(stream, List.of("stencil", "epsilon", "log10_condition"));
            List<String> labels = stencils.labels();
            for (int i = 0; i < labels.size(); i++) {
                csv.text(labels.get(i))
                        .number(shapes.epsilon(i))
                        .number(shapes.log10Condition(i))
                        .endRow();
            }
            csv.flush();
        });
        console.report("Method: --kernel " + method.kernel().name() + " --shape "
                + method.selector().orElseThrow().name());
        long singular = IntStream.range(0, stencils.labels().size())
                .filter(i -> Double.isInfinite(shapes.log10Condition(i)))
                .count();
        if (singular > 0) {
            console.report(AppNotices.SINGULAR_STENCILS.with(singular));
        }
        flags.selectorFlags().finish(console);
    }
}
