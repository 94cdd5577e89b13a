package org.rbf4j.experiments.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.table.CsvWriter;
import org.rbf4j.learning.Network;
import org.rbf4j.learning.Training;

class CheckpointsTest {

    @Test
    void aTrainingEndsInItsModelAndItsLossesAndNoCheckpoint(@TempDir Path folder) throws IOException {
        Files.createFile(folder.resolve("model.checkpoint"));
        Network shipped = Network.named("scale-free");
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                false);
        assertThat(new Checkpoints(folder.resolve("model"), console).run(Training.standard(), training -> shipped))
                .isSameAs(shipped);
        assertThat(folder.toFile().list()).containsOnly("model", "model.loss.csv");
        double[] losses = shipped.validationLoss();
        assertThat(Network.load(folder.resolve("model")).validationLoss()).isEqualTo(losses);
        assertThat(Files.readAllLines(folder.resolve("model.loss.csv")))
                .hasSize(losses.length + 1)
                .last()
                .asString()
                .startsWith(losses.length + ",")
                .endsWith("," + CsvWriter.shortest(losses[losses.length - 1]));
        assertThat(err.toString(StandardCharsets.UTF_8)).contains("in " + losses.length + " epochs");
    }
}
