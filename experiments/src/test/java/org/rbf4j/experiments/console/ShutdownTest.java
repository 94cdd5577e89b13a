package org.rbf4j.experiments.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.experiments.Run;

class ShutdownTest {
    @Test
    void aRescueIsKeptAndAnAbandonedFileIsClearedAway(@TempDir Path folder) throws Exception {
        Process process = new ProcessBuilder(Run.java(Stopped.class.getName(), folder.toString()))
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        assertThat(folder.toFile().list()).as(output).containsExactly("rescued");
        assertThat(folder.resolve("rescued")).hasContent("!");
    }

    /** Stops in the middle of one file, and takes its time over rescuing another. */
    static final class Stopped {
        private Stopped() {}

        public static void main(String[] arguments) throws IOException {
            Path folder = Path.of(arguments[0]);
            Shutdown.watch();
            Shutdown.addRescue(() -> writeSlowly(folder.resolve("rescued")));
            AtomicFile.write(folder.resolve("abandoned"), out -> System.exit(0));
        }

        private static void writeSlowly(Path file) {
            try {
                AtomicFile.write(file, out -> {
                    Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(200));
                    out.write('!');
                });
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
