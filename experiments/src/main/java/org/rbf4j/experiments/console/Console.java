package org.rbf4j.experiments.console;

import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.support.AtomicFile;

/** A command's standard streams: results go out, and everything else to the error stream. */
public final class Console implements Progress {
    /** Work that ends sooner than this needs no sign of life. */
    private static final long PATIENCE = TimeUnit.MILLISECONDS.toNanos(700);

    private static final long REDRAW = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int BAR = 30;

    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final boolean terminal;
    private long nextDraw = System.nanoTime() + PATIENCE;
    private int drawn;

    /** Progress is drawn only if the error stream is a terminal. */
    public Console(InputStream in, OutputStream out, PrintStream err, boolean terminal) {
        this.in = in;
        this.out = out;
        this.err = err;
        this.terminal = terminal;
    }

    public InputStream in() {
        return in;
    }

    public OutputStream out() {
        return out;
    }

    public boolean isTerminal() {
        return terminal;
    }

    /** Writes a result to a file, whole or not at all, or to standard output if there is no file. */
    public void write(@Nullable Path file, AtomicFile.Content content) throws IOException {
        if (file == null
                || file.toString().equals("-")
                || AtomicFile.descriptorOf(file).equals(Optional.of("1"))) {
            content.writeTo(out);
            out.flush();
        } else {
            AtomicFile.write(file, content);
        }
    }

    /** Prints lines of a report. Control characters from a user's file are not passed on to the terminal. */
    public synchronized void report(String text) {
        finish();
        err.println(CharMatcher.javaIsoControl().and(CharMatcher.isNot('\n')).replaceFrom(text, '?'));
    }

    public void report(Notice notice) {
        report(notice.toString());
    }

    public void report(List<Notice> notices) {
        notices.forEach(this::report);
    }

    /** One line, redrawn in place. A progress-bar library would load a terminal library to do the same. */
    @Override
    public synchronized void update(String stage, long done, long total) {
        if (terminal && System.nanoTime() - nextDraw >= 0) {
            nextDraw = System.nanoTime() + REDRAW;
            double share = Math.min(1, (double) done / Math.max(1, total));
            String line = format("%-18s [%-" + BAR + "s] %3.0f%%", stage, "#".repeat((int) (share * BAR)), 100 * share);
            err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
            err.flush();
            drawn = line.length();
        }
    }

    /** Rubs out the line of progress. */
    public synchronized void finish() {
        if (drawn > 0) {
            err.print("\r" + " ".repeat(drawn) + "\r");
        }
        drawn = 0;
        err.flush();
    }
}
