package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.table.Dates;
import org.rbf4j.experiments.table.Decimal;
import org.rbf4j.experiments.table.Reading;
import org.rbf4j.experiments.table.Table;
import picocli.CommandLine.Option;

/** How tables are read. */
final class TableFlags {
    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, for a table that does not show its own.")
    private @Nullable Decimal decimal;

    @Option(
            names = "--dates",
            paramLabel = "dmy|mdy",
            description = "Whether 03/04/2024 has the day or the month first, for a table that does not show it.")
    private Dates.@Nullable Order dates;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet of an .xlsx workbook, by name or number. By default the first.")
    private @Nullable String sheet;

    @Option(
            names = "--below-limit",
            paramLabel = "half|zero|skip",
            description = "What a cell such as <0.5 becomes. Without this, it is an error.")
    private Reading.@Nullable BelowLimit belowLimit;

    Table open(Path file, Console console) throws IOException {
        return open(file, console, true);
    }

    /** The choice of sheet is for a command's main table alone. */
    Table open(Path file, Console console, boolean main) throws IOException {
        checkArgument(decimal != Decimal.UNKNOWN, "--decimal is point or comma.");
        Table table = Table.open(file, console.in(), new Reading(decimal, dates, belowLimit, main ? sheet : null));
        if (table.titleLines() > 0) {
            console.report(AppNotices.TITLE_LINES.with(table.titleLines(), table.name()));
        }
        return table;
    }
}
