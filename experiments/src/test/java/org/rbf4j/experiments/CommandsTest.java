package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.testing.Shared;
import org.rbf4j.shape.Band;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

class CommandsTest {
    private static final Path TERRAIN = Run.sample("terrain.csv");
    private static final String SPLINE = "--kernel thin-plate --degree 1 --smoothing 0";

    @TempDir
    Path folder;

    private static Document xml(Path file) throws Exception {
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    }

    private Path plane(String name) throws IOException {
        return Files.writeString(folder.resolve("plane.csv"), "x,y," + name + "\n0,0,1\n4,0,9\n0,2,7\n4,2,15\n");
    }

    @Test
    void theReportedFlagsAndASavedModelRepeatTheFit() {
        Run first = Run.of(
                "interpolate", TERRAIN, "--at", Run.sample("checks.csv"), "--gradient --save", folder.resolve("model"));
        assertThat(first.rmse()).isLessThan(8);
        assertThat(Run.of(
                                "interpolate",
                                TERRAIN,
                                "--at",
                                Run.sample("checks.csv"),
                                "--gradient",
                                first.reported("Method:"))
                        .out())
                .isEqualTo(first.out());
        assertThat(Run.of("evaluate", folder.resolve("model"), "--at", Run.sample("checks.csv"), "--gradient")
                        .out())
                .isEqualTo(first.out());
    }

    @Test
    void queriesGoByNameAndFarOnesAreCounted() throws IOException {
        Run run = Run.of(
                "interpolate",
                plane("z"),
                "--gradient --at",
                Files.writeString(folder.resolve("at.csv"), "name,Y,X\na,1,2\nb,100,0\n"));
        assertThat(run.out()).startsWith("x,y,z,dz_dx,dz_dy\n2,1,");
        assertThat(run.column(2)).containsExactly(new double[] {8, 301}, within(1e-8));
        assertThat(run.column(4)).containsExactly(new double[] {3, 3}, within(1e-8));
        assertThat(run.err()).contains("1 of 2 queries lie far outside");
    }

    @Test
    void uncertaintyAddsColumnsAPanelAndTheErrorToExpect() throws IOException {
        Run run = Run.of(
                "interpolate",
                TERRAIN,
                "--at",
                Run.sample("checks.csv"),
                "--uncertainty --gradient --save",
                folder.resolve("model"));
        assertThat(run.out()).startsWith("east,north,height,dheight_deast,dheight_dnorth,height_sd\n");
        // The checks are free of the noise, of deviation 4, that a new measurement would have.
        assertThat(Double.parseDouble(run.reported("Expected RMSE at the queries:")))
                .isCloseTo(Statistics.rms(run.column(5)), withinPercentage(0.1))
                .isCloseTo(Math.hypot(run.rmse(), 4), withinPercentage(30));
        assertThat(Run.of("evaluate", folder.resolve("model"), "--at", Run.sample("checks.csv"), "--uncertainty")
                        .column(3))
                .isEqualTo(run.column(5));
        Run.of("evaluate", folder.resolve("model"), "--grid 9x9 --uncertainty --out", folder.resolve("a.png"))
                .succeeds();
        assertThat(ImageIO.read(folder.resolve("a.png").toFile()).getWidth()).isGreaterThan(1800);
        Run.of("evaluate", folder.resolve("model"), "--grid 9x9 --uncertainty --out", folder.resolve("a.asc"))
                .isRefused("one column");
    }

    @Test
    void aGapInOneColumnCostsTheOthersNothing() throws IOException {
        Run run = Run.of(
                "interpolate",
                Files.writeString(folder.resolve("two.csv"), "x,a,b\n0,0,1\n1,5,\n2,0,3\n3,,\n"),
                "--values a,b --grid 3");
        assertThat(run.column(1)).containsExactly(new double[] {0, 5, 0}, within(1e-9));
        assertThat(run.column(2)).containsExactly(new double[] {1, 2, 3}, within(1e-9));
        assertThat(run.err()).contains("b is empty in 1 row", "Skipped 1 row");
    }

    @Test
    void theRmseCoversEveryPartOfALongTable() throws IOException {
        // The plane is 1 at the origin. A quarter of the truths, all at the end, are off by 4, and the rest by 2.
        Path at = Files.writeString(
                folder.resolve("at.csv"), "x,y,z\n" + "0,0,3\n".repeat(300_000) + "0,0,5\n".repeat(100_000));
        assertThat(Run.of("interpolate", plane("z"), "--at", at).rmse()).isCloseTo(Math.sqrt(7), within(1e-5));
    }

    @Test
    void anOutputThatCannotBeWrittenIsRefusedBeforeTheDataAreRead() {
        Path absent = folder.resolve("absent.csv");
        Run.of("interpolate", absent, "--grid 2x2 --out", folder.resolve("a".repeat(300) + ".csv"))
                .isRefused("cannot be written");
        if (Files.isDirectory(Path.of("/proc/self"))) {
            Run.of("interpolate", absent, "--save /proc/model").isRefused("cannot be written");
        }
    }

    @Test
    void gridsAreWrittenInEveryFormatAndNamesStayText() throws Exception {
        Path data = plane("=<b>&");
        assertThat(Run.of("interpolate", data, "--grid 3x2").out()).startsWith("x,y,'=<b>&\n0,0,");
        Run.of("interpolate", data, "--grid 3x2 --out", folder.resolve("a.asc")).succeeds();
        List<String> lines = Files.readAllLines(folder.resolve("a.asc"));
        assertThat(lines).startsWith("ncols 3", "nrows 2", "xllcenter 0", "yllcenter 0", "cellsize 2");
        assertThat(Text.numbers(lines.get(6).replace(' ', ','), "cell"))
                .containsExactly(new double[] {7, 11, 15}, within(1e-9));
        Run.of("interpolate", data, "--grid 3x2 --out", folder.resolve("a.vtu")).succeeds();
        assertThat(((Element) xml(folder.resolve("a.vtu"))
                                .getElementsByTagName("DataArray")
                                .item(0))
                        .getAttribute("Name"))
                .isEqualTo("=<b>&");
        assertThat(xml(folder.resolve("a.vtu"))
                        .getElementsByTagName("DataArray")
                        .item(2)
                        .getTextContent()
                        .strip()
                        .split("\\s+"))
                .containsExactly("0", "1", "4", "3", "1", "2", "5", "4");
        Run.of("interpolate", data, "--grid 30x20 --out", folder.resolve("a.png"))
                .succeeds();
        BufferedImage picture = ImageIO.read(folder.resolve("a.png").toFile());
        assertThat(new Color(picture.getRGB(820, 40)).getGreen())
                .as("high values are yellow")
                .isGreaterThan(150 + new Color(picture.getRGB(135, 370)).getGreen());
    }

    @Test
    void shapeGivesARowPerStencil() {
        assertThat(Arrays.stream(Run.of("shape", Run.sample("stencils.csv")).column(2)))
                .hasSize(3)
                .allMatch(Band.PAPER::contains);
        assertThat(Run.of("shape", Run.sample("stencils.csv"), "--shape 1e-7 --fallback inf")
                        .reported("Fallback:"))
                .isEqualTo("corrected 3 of 3 stencils");
        assertThat(Run.withInput("stencil,x\na,0\na,2\n".getBytes(StandardCharsets.UTF_8), "shape - --shape hardy")
                        .column(1))
                .containsExactly(1 / 1.63);
        Run.withInput("stencil,x\na,0\na,0\n".getBytes(StandardCharsets.UTF_8), "shape -")
                .isRefused("line 3", "line 2");
        Run.withInput("stencil,x\na,0\na,1\n".getBytes(StandardCharsets.UTF_8), "shape - --shape rippa")
                .isRefused("needs values");
    }

    @Test
    void poissonAndLongHeatGiveThePlatesClosedForm() throws Exception {
        for (Run run : List.of(
                Run.of("poisson", Run.sample("plate.csv")),
                Run.of("heat", Run.sample("plate.csv"), "--diffusivity 1 --dt 0.1 --until 5"))) {
            // In the heat equation the same source has the opposite sign.
            double sign = Math.signum(Statistics.mean(run.column(2)));
            double[] x = run.column(0);
            double[] y = run.column(1);
            assertThat(run.column(2))
                    .containsExactly(
                            IntStream.range(0, x.length)
                                    .mapToDouble(i -> sign
                                            * ((1 - x[i] * x[i] - y[i] * y[i]) / 4
                                                    + 0.045 * Math.log(Math.hypot(x[i], y[i]))))
                                    .toArray(),
                            within(3e-4));
        }
        assertThat(Statistics.mean(Run.of("poisson", Run.sample("plate.csv")).column(2)))
                .isPositive();
        Run.of(
                        "heat",
                        Run.sample("plate.csv"),
                        "--diffusivity 1 --dt 0.1 --until 0.7 --frames 3 --out",
                        folder.resolve("a&b.pvd"))
                .succeeds();
        Element last = (Element)
                xml(folder.resolve("a&b.pvd")).getElementsByTagName("DataSet").item(3);
        assertThat(last.getAttribute("timestep")).isEqualTo("0.7");
        assertThat(xml(folder.resolve(last.getAttribute("file")))
                        .getElementsByTagName("Piece")
                        .getLength())
                .isOne();
        Run.withInput("x,dirichlet,neumann\n0,1,\n1,,\n2,,1\n".getBytes(StandardCharsets.UTF_8), "poisson -")
                .isRefused("line 4", "normal");
        Run.withInput("x,dirichlet,neumann,nx\n0,1,1,-1\n1,,,\n".getBytes(StandardCharsets.UTF_8), "poisson -")
                .isRefused("line 2", "second condition");
    }

    @Test
    void learningWorksEndToEnd() {
        Path data = folder.resolve("data.csv");
        Path model = folder.resolve("model");
        Run.of("dataset --kernel gaussian --band 8,9 --dimensions 2 --count 3000 --out", data)
                .succeeds();
        Run.of("train", data, "--epochs 30 --out", model).succeeds();
        assertThat(Arrays.stream(Run.of("shape", Run.sample("stencils.csv"), "--fallback off --model", model)
                        .column(2)))
                .allMatch(condition -> Math.abs(condition - 8.5) < 1);
        Run.of("shape", Run.sample("stencils.csv"), "--kernel imq --model", model)
                .isRefused("rbf train");
        byte[] good = assertThat(model).binaryContent().actual();
        Run.of("train", data, "--rate 1e6 --out", model).isRefused("diverged");
        assertThat(model).hasBinaryContent(good);
        Run.of(
                        "interpolate",
                        TERRAIN,
                        "--grid 9x9 --shape 1e-9 --fallback 12 --preset paper --record",
                        folder.resolve("missed.csv"))
                .succeeds();
        assertThat(Run.of("retrain", folder.resolve("missed.csv"), "--epochs 3 --out", folder.resolve("new"))
                        .succeeds()
                        .err())
                .contains("new stencils", "original stencils");
    }

    @Test
    void thePaperWarnsOnNoiseAndMatchesOnRealHeights() {
        Path train = Shared.file("data/scattered/jacksboro_train.csv");
        Path test = Shared.file("data/scattered/jacksboro_test.csv");
        assertThat(Run.of("interpolate", train, "--at", test, "--preset paper").rmse())
                .isBetween(30.0, 36.0);
        assertThat(Run.of("interpolate", train, "--at", test, SPLINE, "--neighbors 50 --layout nearest")
                        .rmse())
                .isBetween(11.8, 12.0);
        assertThat(Run.of("interpolate", Shared.file("data/scattered/sic97_train.csv"), "--grid 2x2 --preset paper")
                        .err())
                .contains("worse than the mean");
    }

    @Test
    void badUsageEndsInOneSentenceAndNoOutput() throws IOException {
        Path out = Files.writeString(folder.resolve("out.csv"), "old");
        Run.of("interpolate", folder.resolve("absent.csv"), "--grid 2x2").isRefused("absent.csv");
        Run.of("interpolate", TERRAIN).isRefused("--grid");
        Run.of("interpolate", TERRAIN, "--grid 5").isRefused("2 coordinates");
        Run.of("interpolate", TERRAIN, "--grid 99999x99999").isRefused("limit");
        Run.of("interpolate", TERRAIN, "--grid 2x2 --values depth").isRefused("depth", "height");
        Run.of("interpolate", TERRAIN, "--grid 2x2 --kernel thin-plate --shape hardy")
                .isRefused("no shape");
        Run.of("interpolate", TERRAIN, "--grid 2x2 --smoothing -1").isRefused("smoothing");
        Run.of("interpolate", TERRAIN, "--grid 2x2 --colour").isRefused("--colour");
        Run.of("interpolate", out, "--grid 2x2 --out", out).isRefused("overwrite");
        Run.withInput(
                        "east,north\n1,1\n2,\n".getBytes(StandardCharsets.UTF_8),
                        "interpolate",
                        TERRAIN,
                        SPLINE,
                        "--at - --out",
                        out)
                .isRefused("line 3");
        Run.of("zoom", Run.sample("chart.png"), folder.resolve("a.png"), "--factor 0")
                .isRefused("positive");
        Run.of("zoom", TERRAIN, folder.resolve("a.png"), "--factor 2").isRefused("not a PNG");
        assertThat(out).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("out.csv");
    }
}
