package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.core.Points;
import org.rbf4j.core.StencilNetwork;
import org.rbf4j.imaging.ImageFiles;
import org.rbf4j.imaging.Measures;
import org.rbf4j.imaging.Plane;
import org.rbf4j.imaging.TrainingPictures;
import org.rbf4j.imaging.Zoom;

/** The commands that train a network for zooming, and the zoom that uses one. */
class PictureCommandsTest {
    @TempDir
    Path folder;

    /** Returns a kind of picture that the shipped network has not seen: a weave of fine, crossing threads. */
    static Plane weave(int side, long seed) {
        Random random = new Random(seed);
        double[] phases = random.doubles(4, 0, 2 * Math.PI).toArray();
        return Plane.of(
                side,
                side,
                Points.grid(Points.ticks(1, side, side), Points.ticks(1, side, side))
                        .map(p -> 0.5
                                + 0.02 * random.nextGaussian()
                                + 0.2 * Math.sin(1.3 * p.x() + phases[0] + 2 * Math.sin(0.07 * p.y() + phases[1]))
                                + 0.2 * Math.sin(1.3 * p.y() + phases[2] + 2 * Math.sin(0.05 * p.x() + phases[3]))));
    }

    private Path picture(String name, Plane plane) throws IOException {
        ImageFiles.write(plane.toImage(), folder.resolve(name), note -> {});
        return folder.resolve(name);
    }

    private Path weaveFile(int seed) throws IOException {
        return picture(seed + ".png", weave(128, seed));
    }

    private static double[] decibels(String line) {
        return Pattern.compile("(\\S+) dB")
                .matcher(line)
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group(1)))
                .toArray();
    }

    @Test
    @Tag("sweep")
    void retrainingGainsOnUnseenPicturesOfItsKindAndMergingForgetsLess() throws IOException {
        Path model = folder.resolve("model");
        Run run = Run.of("retrain --pictures", weaveFile(1), weaveFile(2), weaveFile(3), "--epochs 4 --out", model);
        assertThat(run.reported("Held back:")).endsWith("3.png").doesNotContain(",");
        double[] naive = decibels(run.reported("Naive:"));
        double[] merged = decibels(run.reported("Merged:"));
        assertThat(merged[0]).isBetween(0.3, naive[0]);
        assertThat(merged[1]).isBetween(0.0, naive[1] / 2);
        assertThat(run.reported("Merged:")).endsWith("was written.");
        assertThat(folder.resolve("model.loss.csv")).content().hasLineCount(5);

        // The file, on a picture that the command never had, gains what the report says.
        Plane truth = weave(128, 4);
        Path half = picture("half.png", SamplesTest.reduced(truth, 2));
        double[] psnr = new double[2];
        for (int i = 0; i < 2; i++) {
            Run.of(
                            "zoom",
                            half,
                            folder.resolve("out.png"),
                            "--factor 2 --edges learned" + (i == 0 ? "" : " --model " + model))
                    .succeeds();
            psnr[i] = Measures.psnr(
                    truth,
                    Plane.channelsOf(ImageFiles.read(folder.resolve("out.png"), note -> {}))
                            .get(0));
        }
        assertThat(psnr[1] - psnr[0]).isGreaterThan(0.3).isCloseTo(merged[0], withinPercentage(15));
    }

    @Test
    @Tag("sweep")
    void aNewNetworkBeatsFollowingEdgesOnItsKind() throws IOException {
        Path model = folder.resolve("model");
        Run run = Run.of("train --pictures", weaveFile(1), weaveFile(2), "--generated 1 --epochs 3 --out", model);
        assertThat(run.reported("Examples:")).endsWith("of 3 pictures");
        assertThat(TrainingPictures.of(weave(64, 3).toImage()).gain(StencilNetwork.load(model)))
                .isGreaterThan(1);
    }

    @Test
    void theCommandZoomsAsTheLibraryDoes() throws IOException {
        Path in = picture("in.png", weave(20, 1));
        Path out = folder.resolve("out.png");
        assertThat(Run.of("zoom", in, out, "--size 50x45 --edges learned --align corners --threads 1")
                        .reported("Method:"))
                .isEqualTo("--edges learned");
        assertThat(Plane.channelsOf(ImageFiles.read(out, note -> {})))
                .isEqualTo(Plane.channelsOf(Zoom.to(50, 45)
                        .withCornersAligned()
                        .withEdgesLearned()
                        .apply(weave(20, 1).toImage())));
        Run.of("zoom", in, out, "--factor 2 --edges learned --kernel gaussian").isRefused("Leave out");
        Run.of("zoom", in, out, "--factor 2 --edges learned --pixels point").isRefused("Leave out");
        Run.of("zoom", in, out, "--factor 2 --edges learned --model", FixturesTest.fixture("network-1.rbfnet"))
                .isRefused("network-1.rbfnet", "--pictures");
        Run.of("zoom", in, out, "--factor 2 --model", FixturesTest.fixture("stencil-network-1.rbfnet"))
                .isRefused("--edges learned");
    }

    @Test
    void badOrTooFewPicturesAreRefusedByName() throws IOException {
        Path good = weaveFile(1);
        Path model = folder.resolve("model");
        Path blank = picture("blank.png", Plane.of(40, 40, new double[1600]));
        Path words = Files.writeString(folder.resolve("words.png"), "no picture");
        Run.of("retrain --pictures", good, "--out", model).isRefused("at least 2 pictures");
        Run.of("retrain --pictures", good, good, "--out", model).isRefused("1.png", "twice");
        Run.of("retrain --pictures", good, blank, "--out", model).isRefused("blank.png", "is blank");
        Run.of("retrain --pictures", words, good, "--out", model).isRefused("words.png");
        Run.of("retrain --pictures", picture("tiny.png", weave(20, 1)), good, "--out", model)
                .isRefused("tiny.png", "20x20");
        Run.of("retrain --pictures", picture("small.png", weave(40, 1)), good, "--out", model)
                .isRefused("more pictures");
        Run.of("train --pictures", good, "--out", good).isRefused("overwrite");
        Run.of("train --pictures", good, "--recipe paper --out", model).isRefused("--recipe");
        Run.of("train --pictures", good, "--generated -1 --out", model).isRefused("-1");
        Run.of("train --out", model).isRefused("DATASET", "--pictures");
        Run.of("train data.csv --pictures", good, "--out", model).isRefused("either");
        Run.of("train data.csv --examples 50000 --out", model).isRefused("--examples");
        Run.of("train data.csv --generated 5 --out", model).isRefused("--generated");
        assertThat(model).doesNotExist();
    }
}
