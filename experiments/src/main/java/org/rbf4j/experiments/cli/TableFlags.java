package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.table.Decimal;
import org.rbf4j.experiments.table.Table;
import picocli.CommandLine.Option;

/** How tables are read. */
final class TableFlags {
    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, for a table that does not show its own.")
    private @Nullable Decimal decimal;

    Table open(Path file, Console console) throws IOException {
        checkArgument(decimal != Decimal.UNKNOWN, "--decimal is point or comma.");
        Table table = Table.open(file, console.in(), decimal);
        if (table.titleLines() > 0) {
            console.report("Note: Passed over " + Text.count(table.titleLines(), "line") + " of text above the data in "
                    + table.name() + ".");
        }
        return table;
    }
}
