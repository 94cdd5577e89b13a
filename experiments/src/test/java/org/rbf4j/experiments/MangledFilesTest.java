package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.core.internal.testing.Seeded;

/** Every reader, fed seeded damage, ends in a result or in a refusal. */
@Tag("sweep")
class MangledFilesTest {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("mangled");
    }

    private void mangle(Path original, boolean reseal, int rounds, Object... command) throws IOException {
        byte[] bytes = Files.readAllBytes(original);
        Random random = new Random(bytes.length);
        int refused = 0;
        for (int round = 0; round < rounds; round++) {
            byte[] mangled = Seeded.mangled(bytes, random);
            Files.write(file(), reseal ? Seeded.resealed(mangled) : mangled);
            Run run = Assertions.assertTimeoutPreemptively(Duration.ofSeconds(60), () -> Run.of(command));
            assertThat(run.status()).as("round %d: %s", round, run.err()).isIn(0, 2);
            assertThat(run.out()).doesNotContain("NaN");
            refused += run.status() / 2;
        }
        assertThat(refused).isPositive();
    }

    @Test
    void tables() throws IOException {
        Path small = Files.write(
                folder.resolve("small"),
                Files.readAllLines(Run.sample("terrain.csv")).subList(0, 10));
        mangle(small, false, 400, "interpolate", file(), "--grid 2x2");
        mangle(small, false, 200, "interpolate", small, "--at", file());
        mangle(Run.sample("stencils.csv"), false, 200, "shape", file());
        mangle(
                Files.writeString(
                        folder.resolve("rod"),
                        "x,source,dirichlet,neumann,nx\n0,1,0,,\n0.2,1,,,\n0.4,1,,,\n0.6,1,,,\n0.8,1,,,\n1,1,,0,1\n"),
                false,
                300,
                "poisson",
                file());
    }

    @Test
    void calibrationsAndImages() throws IOException {
        for (String name : List.of("a.png", "a.jpg", "a.tif")) {
            Run.of("zoom", Run.sample("chart.png"), folder.resolve(name), "--size 32x24")
                    .succeeds();
            mangle(folder.resolve(name), false, 100, "zoom", file(), folder.resolve("out.png"), "--size 4x4");
        }
        String camera =
                Files.readString(Run.sample("camera.yml")).replace("320", "32").replace("240", "24");
        mangle(
                Files.writeString(folder.resolve("camera"), camera),
                false,
                200,
                "undistort",
                folder.resolve("a.png"),
                folder.resolve("out.png"),
                "--calibration",
                file());
    }

    @Test
    void dataSetsAndModels() throws IOException {
        mangle(
                FixturesTest.fixture("dataset-1.csv"),
                false,
                200,
                "train",
                file(),
                "--epochs 1 --out",
                folder.resolve("out"));
        mangle(
                FixturesTest.fixture("network-1.rbfnet"),
                true,
                200,
                "shape",
                Run.sample("stencils.csv"),
                "--model",
                file());
        Run.of("zoom", Run.sample("chart.png"), folder.resolve("a.png"), "--size 16x12")
                .succeeds();
        mangle(
                FixturesTest.fixture("stencil-network-1.rbfnet"),
                true,
                200,
                "zoom",
                folder.resolve("a.png"),
                folder.resolve("out.png"),
                "--factor 2 --edges learned --model",
                file());
        for (String name : List.of("blended", "nearest")) {
            mangle(FixturesTest.fixture("interpolant-1-" + name + ".rbf"), true, 300, "evaluate", file(), "--grid 3x3");
        }
    }
}
