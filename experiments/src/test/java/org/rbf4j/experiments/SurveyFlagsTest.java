package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.imaging.GeoGrid;

/** Groups, covariates and residuals, on rain that is 0.5 mm for each metre of height, plus x, plus a gauge's bias. */
class SurveyFlagsTest {
    @TempDir
    Path folder;

    private Path data;
    private Path raster;

    /** Ridges that 90 stations could not show. It is linear between the centres of the raster's cells. */
    private static double height(double x) {
        return 100 * Math.abs((x + 1.5) % 2 - 1);
    }

    @BeforeEach
    void write() throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("x,y,gauge,rain,height\n");
        for (int row = 0; row < 90; row++) {
            double x = random.nextDouble(0.5, 39.5);
            rows.append(Text.format(
                    "%s,%s,=make %d,%s,%s\n",
                    x,
                    random.nextDouble(0, 10),
                    row % 3,
                    0.5 * height(x) + x + 4 * (row % 3 - 1) + 0.1 * random.nextGaussian(),
                    height(x)));
        }
        data = Files.writeString(folder.resolve("rain.csv"), rows);
        raster = Files.writeString(
                folder.resolve("height.asc"),
                "ncols 40\nnrows 10\nxllcorner 0\nyllcorner 0\ncellsize 1\nNODATA_value -9\n" + "100 0 ".repeat(199)
                        + "100 -9");
    }

    @Test
    void aMapFollowsItsCovariateAndSoDoesTheSavedModel() throws IOException {
        Path model = folder.resolve("rain.rbf");
        String grid = "--cell 1 --bounds 0,40,0,10 --covariate height=" + raster;
        Run run =
                Run.of("interpolate", data, "--group gauge --save", model, grid).succeeds();
        List<String> lines = run.out().lines().toList();
        assertThat(lines.get(0)).isEqualTo("x,y,height,rain");
        assertThat(lines).hasSize(401).contains("39.5,0.5,,");
        for (String line : lines.subList(41, 401)) {
            double[] row = Text.numbers(line, "cell");
            assertThat(row[3]).isCloseTo(0.5 * height(row[0]) + row[0], within(0.2));
        }
        assertThat(run.err())
                .contains("Levelled 3 groups", "no data at 1 of 400")
                .doesNotContain("the raster for");
        assertThat(Run.of("evaluate", model, grid).succeeds().out()).isEqualTo(run.out());

        Path map = folder.resolve("rain.tif");
        assertThat(Run.of("evaluate", model, grid, "--mask 2 --uncertainty --out", map)
                        .succeeds()
                        .err())
                .contains("The mask leaves");
        double x = Text.numbers(Files.readAllLines(data).get(1).split(",=", -1)[0], "cell")[0];
        double y = Text.numbers(Files.readAllLines(data).get(1).split(",=", -1)[0], "cell")[1];
        assertThat(GeoGrid.read(map).at(x, y)).isCloseTo(0.5 * height(x) + x, within(0.2));
    }

    @Test
    void aRasterInOtherUnitsOrElsewhereGetsAWarning() throws IOException {
        Path feet = Files.writeString(
                folder.resolve("feet.asc"), Files.readString(raster).replace("100", "328"));
        assertThat(Run.of("interpolate", data, "--grid 4x4 --covariate 5=" + feet)
                        .succeeds()
                        .err())
                .contains("Warning: At the sites, the raster for height");
        assertThat(Run.of("interpolate", data, "--grid 4x4 --bounds 90,99,0,9 --covariate height=" + raster)
                        .succeeds()
                        .err())
                .contains("Warning: The covariates have no data at 16 of 16");
    }

    @Test
    void residualsKeepTheRowsAndTheirLabelsAsText() throws IOException {
        Path file = folder.resolve("residuals.csv");
        Run.of("interpolate", data, "--values rain --group gauge --residuals", file)
                .succeeds();
        List<String> lines = Files.readAllLines(file);
        assertThat(lines.get(0)).isEqualTo("x,y,height,gauge,rain,rain_predicted,rain_sd");
        assertThat(lines).hasSize(91);
        assertThat(lines.get(2))
                .startsWith(Files.readAllLines(data).get(2).substring(0, 20))
                .contains(",'=make 1,");
        List<Double> deviations = new ArrayList<>();
        for (String line : lines.subList(1, 91)) {
            double[] row = Text.numbers(line.replaceAll(".*make \\d,", ""), "cell");
            assertThat(row[1]).isCloseTo(row[0], within(0.4));
            deviations.add(row[2]);
        }
        assertThat(Stats.meanOf(deviations)).as("the noise is 0.1").isBetween(0.09, 0.14);
    }

    @Test
    void theReportsFlagsRepeatALevelledFit() {
        String command = "--values rain --group gauge --grid 3x3x3";
        Run first = Run.of("interpolate", data, command);
        assertThat(first.reported("Method:")).contains("--offsets");
        assertThat(Run.of("interpolate", data, command, first.reported("Method:"))
                        .succeeds()
                        .out())
                .isEqualTo(first.out());
    }

    @Test
    void mistakesAreNamed() throws IOException {
        Run.of("interpolate", data, "--grid 3x3 --covariate height").isRefused("elevation=dem.tif");
        Run.of("interpolate", data, "--grid 3x3 --covariate slope=" + raster).isRefused("no column 'slope'");
        Run.of("interpolate", data, "--grid 3 --coords x --covariate height=" + raster)
                .isRefused("two coordinates");
        Run.of("interpolate", data, "--grid 3x3 --covariate height=" + raster, "--out", raster)
                .isRefused("overwrite");
        Run.of("interpolate", data, "--residuals", data).isRefused("overwrite");
        Run.of("interpolate", data, "--grid 3x3 --values rain --group rain").isRefused("chosen twice");
        Run.of("interpolate", data, "--grid 3x3x3 --offsets 1").isRefused("no groups");
        Files.writeString(data, "1,1,,2,3\n", StandardOpenOption.APPEND);
        Run.of("interpolate", data, "--grid 3x3x3 --group gauge").isRefused("line 92", "names no group");
    }
}
