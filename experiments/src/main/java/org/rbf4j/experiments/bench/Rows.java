package org.rbf4j.experiments.bench;

import static org.rbf4j.core.internal.support.Text.format;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.console.Console;

/** The Markdown table of results. */
final class Rows {
    private final Console console;
    private final StringBuilder table =
            new StringBuilder("| Benchmark | rbf4j | Compared with | Its figure | Ratio |\n|---|---|---|---|---|\n");

    /** A time, and what else there is to say of that run. */
    record Figure(double seconds, String more) {
        Figure(double seconds) {
            this(seconds, "");
        }

        @Override
        public String toString() {
            String time = seconds < 1e-3
                    ? format("%.2f µs", 1e6 * seconds)
                    : seconds < 1 ? format("%.0f ms", 1e3 * seconds) : format("%.2f s", seconds);
            return more.isEmpty() ? time : time + ", " + more;
        }
    }

    /** Returns a program's wall time, with its memory and a remark. */
    static Figure wall(Workshop.Cost cost, String remark) {
        return new Figure(
                cost.wall(),
                Stream.of(Double.isNaN(cost.megabytes()) ? "" : format("%.0f MB", cost.megabytes()), remark)
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(", ")));
    }

    /** A measurement that fails if its program is not installed. */
    @FunctionalInterface
    interface Peer {
        Figure measure() throws IOException;
    }

    Rows(Console console) {
        this.console = console;
    }

    void add(String what, Figure own, String other, Peer peer) {
        try {
            Figure its = peer.measure();
            table.append(format(
                    "| %s | %s | %s | %s | %s |\n",
                    what, own, other, its, Text.exact(Text.rounded(its.seconds / own.seconds, 2))));
        } catch (IOException e) {
            console.report(AppNotices.ABSENT_PEER.with(other, String.valueOf(e.getMessage())));
            table.append(format("| %s | %s | %s | not run | |\n", what, own, other));
        }
    }

    void add(String what, Object figure) {
        table.append(format("| %s | %s | | | |\n", what, figure));
    }

    @Override
    public String toString() {
        return table.toString();
    }
}
