package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Doubles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.learning.Network;
import org.rbf4j.learning.Sampler;

/** What only a JVM of its own can show. */
class ProcessTest {
    @TempDir
    Path folder;

    private Process start(String option, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(Run.java(option, Main.class.getName()));
        Stream.of(arguments).forEach(argument -> command.add(argument.toString()));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
    }

    private void awaitFile(Process process, Predicate<File> test) throws InterruptedException {
        while (Stream.of(folder.toFile().listFiles()).noneMatch(test)) {
            assertThat(process.isAlive()).isTrue();
            Thread.sleep(20);
        }
    }

    @Test
    void aKillInMidWriteLeavesTheOldOutput() throws Exception {
        Path out = Files.writeString(folder.resolve("out.csv"), "old");
        Process process = start(
                "-Xmx1g",
                "interpolate",
                Run.sample("terrain.csv"),
                "--preset",
                "paper",
                "--grid",
                "9000x9000",
                "--out",
                out);
        try {
            awaitFile(process, file -> file.getName().endsWith(".part") && file.length() > 0);
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(out).hasContent("old");
    }

    @DisabledOnOs(OS.WINDOWS)
    @Test
    void interruptedTrainingKeepsItsBestWeights() throws Exception {
        Sampler.mixed().withCount(300).generate().write(folder.resolve("data"));
        Process process = start(
                "-Xmx1g", "train", folder.resolve("data"), "--epochs", "1000000", "--out", folder.resolve("model"));
        try {
            awaitFile(process, file -> file.getName().equals("model.checkpoint"));
        } finally {
            process.destroy();
            process.waitFor();
        }
        assertThat(Doubles.min(Network.load(folder.resolve("model")).validationLoss()))
                .isLessThan(0.2);
    }

    @Test
    void onlyANetworkLoadsPyTorchAndItsAbsenceIsExplained() throws Exception {
        assertThat(start("-verbose:class", "shape", Run.sample("stencils.csv")).waitFor())
                .isZero();
        assertThat(folder.resolve("log")).content().contains("BandSearch").doesNotContain("ai.djl");
        assertThat(start("-Dos.arch=riscv64", "shape", Run.sample("stencils.csv"), "--shape", "learned")
                        .waitFor())
                .isOne();
        assertThat(folder.resolve("log"))
                .content()
                .contains("PyTorch cannot be loaded")
                .doesNotContain("\tat ");
    }
}
