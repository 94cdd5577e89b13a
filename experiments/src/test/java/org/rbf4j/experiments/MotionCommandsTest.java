package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MotionCommandsTest {
    @TempDir
    Path folder;

    private Path table(String text) throws IOException {
        return Files.writeString(folder.resolve("table.csv"), text);
    }

    @Test
    void aShiftOntoALargerFrameKeepsEveryPixel() throws IOException {
        Path out = folder.resolve("out.png");
        Run.of(
                        "warp",
                        Run.sample("chart.png"),
                        out,
                        "--size 400x250 --fill white --points",
                        table("x;y;x_new;y_new\n1,5;2;31,5;7\n"))
                .succeeds();
        BufferedImage source = ImageIO.read(Run.sample("chart.png").toFile());
        BufferedImage result = ImageIO.read(out.toFile());
        assertThat(result.getRGB(30, 5, 320, 240, null, 0, 320)).isEqualTo(source.getRGB(0, 0, 320, 240, null, 0, 320));
        assertThat(result.getRGB(399, 249)).isEqualTo(-1);
    }

    @Test
    void rowsThatDisagreeAreNamedByTheirLines() throws IOException {
        Path out = folder.resolve("out.png");
        for (String last : List.of("5,5,9,9", "7,7,6,6")) {
            assertThat(Run.of(
                                    "warp",
                                    Run.sample("chart.png"),
                                    out,
                                    "--points",
                                    table("x,y,x_new,y_new\n5,5,6,6\n\n50,5,50,5\n" + last))
                            .err())
                    .contains("table.csv, lines 2", "5: The");
        }
        assertThat(Run.of(
                                "morph",
                                Run.sample("sink.msh"),
                                "--hold base --out",
                                folder.resolve("out.msh"),
                                "--moves",
                                table("x,y,z,dx,dy,dz\n0,0,1,0,0,1\n0,0,0,1,0,0\n"))
                        .err())
                .contains("table.csv, line 3:", "is held");
        assertThat(out).doesNotExist();
    }

    /** The base is 0.06 by 0.04, and the moves double every length. */
    @Test
    void poissonSolvesOnTheMorphedMesh() throws IOException {
        Path out = folder.resolve("out.msh");
        assertThat(Run.of(
                                "morph",
                                Run.sample("sink.msh"),
                                "--out",
                                out,
                                "--moves",
                                table("0 0 0 0 0 0\n1 0 0 1 0 0\n0 1 0 0 1 0\n0 0 1 0 0 1\n"))
                        .succeeds()
                        .err())
                .contains("has 8 of its volume");
        assertThat(Run.of("poisson", out, "--neumann base=5000 --dirichlet fins=0 --out", folder.resolve("u.csv"))
                        .succeeds()
                        .err())
                .containsPattern("base\\W+-?48\\b");
    }
}
