package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.StencilNetwork;
import org.rbf4j.imaging.ImageFiles;
import org.rbf4j.imaging.TrainingPictures;
import org.rbf4j.imaging.Zoom;
import org.rbf4j.learning.Network;
import org.rbf4j.learning.Sampler;

/** What only a JVM of its own can show. */
@Tag("sweep")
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

    /** Runs a copy of the launcher, as the archive has it, on this JVM's classes. */
    private void launch(String arguments, Map<String, String> environment) throws Exception {
        Files.copy(Path.of("..", "rbf"), folder.resolve("rbf"), StandardCopyOption.REPLACE_EXISTING);
        ProcessBuilder shell = new ProcessBuilder(
                        "sh",
                        "-c",
                        "sh rbf " + arguments,
                        "sh",
                        Run.sample("terrain.csv").toString())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        shell.environment().putAll(environment);
        shell.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "RBF_CLASSPATH",
                        System.getProperty("java.class.path")));
        Process process = shell.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    @EnabledOnOs(OS.LINUX)
    @Test
    void aDescriptorIsAddedToUnderAnyCollector() throws Exception {
        Path log = Files.writeString(folder.resolve("log"), "old\n");
        launch(
                "interpolate \"$1\" --preset paper --grid 1x1 --out /dev/stdout >> log",
                Map.of("JAVA_TOOL_OPTIONS", "-XX:+UseSerialGC"));
        launch(
                "interpolate \"$1\" --preset paper --grid 1x1 --out /dev/fd/3 3>> log",
                Map.of("RBF_JAVA_OPTIONS", "-XX:+UseG1GC"));
        assertThat(Files.readAllLines(log)).hasSize(5).startsWith("old", "east,north,height");
    }

    @EnabledOnOs(OS.LINUX)
    @ParameterizedTest
    @ValueSource(strings = {"--grid 9x9", "--grid 9 --coords east"})
    void aPictureIsLetteredOnAMachineWithNoFonts(String flags) throws Exception {
        Path none = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
        launch(
                "interpolate \"$1\" --preset paper --out a.png " + flags,
                Map.of("FONTCONFIG_FILE", none.toString(), "RBF_JAVA_OPTIONS", "-Duser.home=" + folder));
        BufferedImage picture = ImageIO.read(folder.resolve("a.png").toFile());
        assertThat(Arrays.stream(picture.getRGB(0, 0, 30, picture.getHeight(), null, 0, 30))
                        .distinct())
                .as("the axis's name")
                .hasSizeGreaterThan(1);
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
        Network earlier;
        try {
            awaitFile(process, file -> file.getName().equals("model.checkpoint"));
            earlier = Network.load(folder.resolve("model.checkpoint"));
        } finally {
            process.destroy();
            process.waitFor();
        }
        // How many epochs there was time for depends on the machine.
        assertThat(Network.load(folder.resolve("model")).validationLoss()).startsWith(earlier.validationLoss());
        assertThat(folder.resolve("model.checkpoint")).doesNotExist();
    }

    @Test
    void interruptedRetrainingOnPicturesKeepsItsBestWeights() throws Exception {
        for (int seed = 0; seed < 2; seed++) {
            ImageFiles.write(PictureCommandsTest.weave(128, seed).toImage(), folder.resolve(seed + ".png"), note -> {});
        }
        Process process = start(
                "-Xmx1g",
                "retrain",
                "--pictures",
                folder.resolve("0.png"),
                folder.resolve("1.png"),
                "--epochs",
                "1000000",
                "--out",
                folder.resolve("model"));
        try {
            awaitFile(process, file -> file.getName().equals("model.checkpoint"));
        } finally {
            process.destroy();
            process.waitFor();
        }
        TrainingPictures unseen =
                TrainingPictures.of(PictureCommandsTest.weave(64, 2).toImage());
        assertThat(unseen.gain(StencilNetwork.load(folder.resolve("model"))))
                .isGreaterThan(unseen.gain(Zoom.shippedNetwork()));
        assertThat(folder.resolve("model.checkpoint")).doesNotExist();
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
