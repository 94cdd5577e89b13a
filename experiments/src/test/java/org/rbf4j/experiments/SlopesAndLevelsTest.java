package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.testing.Seeded;

class SlopesAndLevelsTest {
    @TempDir
    Path folder;

    private Path table(String header, Points points, Function<Point, String> rest) throws IOException {
        return Files.writeString(
                folder.resolve("data.csv"),
                header + "\n"
                        + IntStream.range(0, points.size())
                                .mapToObj(points::get)
                                .map(p -> Doubles.join(",", p.toArray()) + "," + rest.apply(p) + "\n")
                                .collect(Collectors.joining()));
    }

    private static Run sound(Object... arguments) {
        Run run = Run.of(arguments);
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    /** Runs a program that users open the files in, if it is installed. */
    private static String opened(String... command) throws Exception {
        Assumptions.assumeTrue(Files.isExecutable(Path.of(command[0])), command[0] + " is installed");
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(out).isZero();
        return out;
    }

    @Test
    void slopesAndALastValueGiveAQuadraticThatSurvivesSaving() throws IOException {
        Points sites = Seeded.points(320, 2, 1);
        Point last = sites.get(319);
        Path data = table(
                "x,y,f,fx,fy",
                sites,
                p -> (p.equals(last) ? String.valueOf(p.x() * p.y() + p.x() * p.x()) : "") + "," + (p.y() + 2 * p.x())
                        + "," + (p.x() < 0.2 ? "" : p.x()));
        Path model = folder.resolve("model.rbf");
        assertThat(sound(
                                "interpolate",
                                data,
                                "--slopes fx,fy --kernel polyharmonic:3 --degree 2 --smoothing 0,0 --save",
                                model)
                        .err())
                .contains("slopes, over x, y");
        String row = Iterables.getLast(sound("evaluate", model, "--grid 1x1 --bounds 0.5,0.5,0.3,0.3")
                .out()
                .lines()
                .toList());
        assertThat(Double.parseDouble(row.substring(row.lastIndexOf(',') + 1))).isCloseTo(0.4, within(1e-8));
        assertThat(Run.of("interpolate", data, "--slopes fx,fy --kernel thin-plate --grid 2x2")
                        .err())
                .contains("polyharmonic:3");
        assertThat(Run.of("interpolate", data, "--slopes fx --values f --grid 2x2")
                        .err())
                .contains("for each coordinate");
    }

    @Test
    void contoursCarryTheirLevelAndSystemAndStopAtTheMask() throws Exception {
        Path data = table(
                "northing,easting,h",
                Seeded.moved(Seeded.points(60, 2, 2), x -> new double[] {4e6 + 100 * x[0], 5e5 + 100 * x[1]}),
                p -> String.valueOf(p.y() - 5e5));
        Path out = folder.resolve("lines.geojson");
        Run run = sound(
                "interpolate",
                data,
                "--kernel thin-plate --cell 2 --bounds 3999000,4001000,499900,500200 --levels 30,50,900"
                        + " --mask hull --crs EPSG:32631 --out",
                out);
        assertThat(run.err()).contains("Level 30: ", "1 piece, not closed", "does not reach the level 900");
        assertThat(Run.of("interpolate", data, "--grid 9x9 --levels 1 --out", folder.resolve("a.obj"))
                        .err())
                .contains(".geojson");
        assertThat(opened("/usr/bin/ogrinfo", "-so", "-al", out.toString()))
                .contains("Feature Count: 2", "UTM zone 31N", "level: Real")
                .containsPattern("Extent: \\(500030.0+, 40000[01].*\\(500050.0+, 40000[89]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"obj", "ply", "stl"})
    void meshioOpensASurfaceAndALevel(String extension) throws Exception {
        Points ball = Seeded.moved(Seeded.points(200, 2, 3), x -> {
            double ring = Math.sqrt(1 - Math.pow(2 * x[0] - 1, 2));
            return new double[] {ring * Math.cos(2 * Math.PI * x[1]), ring * Math.sin(2 * Math.PI * x[1]), 2 * x[0] - 1
            };
        });
        Path surface = folder.resolve("ball." + extension);
        assertThat(sound(
                                "surface",
                                table("X,Y,Z,Nx,Ny,Nz", ball, p -> Doubles.join(",", p.toArray())),
                                "--cell 0.1 --out",
                                surface)
                        .err())
                .contains("1 piece, closed", "Volume: 4.1");
        Path shells = folder.resolve("shells." + extension);
        Path data = table(
                "x,y,z,v", Seeded.points(40, 3, 4), p -> String.valueOf(p.x() * p.x() + p.y() * p.y() + p.z() * p.z()));
        sound(
                "interpolate",
                data,
                "--kernel polyharmonic:3 --degree 2 --cell 0.1 --bounds -2,2,-2,2,-2,2 --levels 0.25,1 --out",
                shells);
        Assumptions.assumeTrue(
                Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/meshio")), "meshio is installed");
        String volumes = "import sys, meshio, numpy\nfor name in sys.argv[1:]:\n m = meshio.read(name)\n"
                + " print('%.1f' % sum(numpy.linalg.det(m.points[c.data]).sum() / 6 for c in m.cells))";
        assertThat(opened("/usr/bin/python3", "-c", volumes, surface.toString(), shells.toString())
                        .lines())
                .endsWith("4.2", "4.7");
    }
}
