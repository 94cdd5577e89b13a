package org.rbf4j.experiments.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleTest {

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    private Console console(boolean terminal) {
        return new Console(
                InputStream.nullInputStream(), out, new PrintStream(err, true, StandardCharsets.UTF_8), terminal);
    }

    @Test
    void progressIsDrawnOnATerminalOnlyAndIsWipedForAReport() throws Exception {
        List<Console> consoles = List.of(console(true), console(false));
        Thread.sleep(800);
        consoles.forEach(console -> console.update("fitting", 1, 2));
        String bar = "fitting            [###############               ]  50%";
        consoles.get(0).report("done");
        assertThat(err.toString(StandardCharsets.UTF_8))
                .isEqualTo("\r" + bar + "\r" + " ".repeat(bar.length()) + "\rdone" + System.lineSeparator());
    }

    @Test
    void noticesAreLabelledAndAUsersTextIsInert() throws Exception {
        console(false)
                .report(List.of(AppNotices.UNUSED_COLUMN.with("\u001B{column}"), AppNotices.SINGULAR_STENCILS.with(1)));
        assertThat(err.toString(StandardCharsets.UTF_8))
                .startsWith("Note: The column '?{column}' is not used.")
                .contains("\nWarning: 1 stencil cannot");
    }

    @Test
    void resultsGoToAFileOrElseOut(@TempDir Path folder) throws IOException {
        for (Path file : Arrays.asList(null, Path.of("-"), folder.resolve("a"))) {
            console(false).write(file, stream -> stream.write('!'));
        }
        assertThat(out.toString(StandardCharsets.UTF_8)).isEqualTo("!!");
        assertThat(folder.resolve("a")).hasContent("!");
    }

    @Test
    void aListSaysOnlyThenThatThereAreOthers() throws Exception {
        assertThat(Shortlist.ofLines(List.of(1, 2, 3, 4, 5))).hasToString("1, 2, 3, 4, 5");
        assertThat(new Shortlist(List.of(new AppNotices.Outlier(2, 0.5, 1 / 3.0), 0), 1, "; ", "; more"))
                .hasToString("line 2 has 0.5 where about 0.3333 was expected; more");
    }
}
