package org.rbf4j.experiments.bench;

import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.bench.Rows.Figure;
import org.rbf4j.experiments.bench.Workshop.Cost;
import org.rbf4j.experiments.output.Summary;
import org.rbf4j.experiments.paper.Functions;
import org.rbf4j.imaging.ImageFiles;

/** Whole commands against the programs that people in each field use, with the error of each where there is a truth. */
final class Rivals {
    private static final int MILLION = 1_000_000;
    private static final int SIDE = 1001;

    private final Workshop shop;
    private final Rows rows;

    Rivals(Workshop shop, Rows rows) {
        this.shop = shop;
        this.rows = rows;
    }

    private static Figure withError(double seconds, double error) {
        return new Figure(seconds, format("error %.1e", error));
    }

    private static Figure withMemory(Cost cost) {
        return new Figure(cost.cpu(), Double.isNaN(cost.megabytes()) ? "" : format("%.0f MB", cost.megabytes()));
    }

    void gridding() throws IOException {
        Random noise = new Random(1);
        shop.csv("noisy.csv", Functions.random(MILLION, 2, 1), p -> Functions.f4(p) + 0.01 * noise.nextGaussian());
        Cost own = shop.rbf(3, "interpolate noisy.csv --grid 1001x1001 --bounds 0,1,0,1 --out own.asc");
        String script =
                "gmt blockmean noisy.csv -hi1 -R0/1/0/1 -I0.001 -bo | gmt surface -bi3 -R0/1/0/1 -I0.001 -Ggmt.asc=ef";
        rows.add(
                "A million noisy points from CSV to a 1001 x 1001 grid",
                withError(own.wall(), gridError("own.asc")),
                "GMT's blockmean and surface",
                () -> withError(shop.run(3, List.of("sh", "-c", script), "gmt").wall(), gridError("gmt.asc")));
    }

    private double gridError(String name) throws IOException {
        double[] values;
        try (Stream<String> lines = Files.lines(shop.file(name))) {
            values = lines.skip(6)
                    .flatMap(Splitter.onPattern("\\s").omitEmptyStrings()::splitToStream)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        }
        return Summary.rmsDifference(
                values,
                Points.grid(Points.ticks(0, 1, SIDE), Points.ticks(0, 1, SIDE))
                        .map(p -> Functions.f4(Point.of(p.x(), 1 - p.y()))));
    }

    void paper() throws IOException {
        Points queries = Functions.random(MILLION, 2, 2);
        shop.csv("data.csv", Functions.random(MILLION, 2, 1), Functions::f4);
        shop.csv("queries.csv", queries, null);
        Cost own = shop.rbf(3, "interpolate data.csv --at queries.csv --preset paper --out own.csv");
        rows.add(
                "Paper preset as a command, 1,000,000 rows and queries",
                withError(own.wall(), tableError("own.csv", queries)),
                "a SciPy script",
                () -> withError(
                        shop.python(1, "command data.csv queries.csv scipy.csv").wall(),
                        tableError("scipy.csv", queries)));
    }

    private double tableError(String name, Points queries) throws IOException {
        try (Stream<String> lines = Files.lines(shop.file(name))) {
            return Summary.rmsDifference(
                    lines.skip(1)
                            .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                            .toArray(),
                    queries.map(Functions::f4));
        }
    }

    void elements() throws IOException {
        // Each side has the coarsest mesh, in round figures, whose error is under 1e-8.
        for (List<String> job : List.of(List.of("square", "0.022", "33"), List.of("annulus", "0.025", "165"))) {
            Cost own = shop.java(
                    3,
                    ManagementFactory.getRuntimeMXBean().getInputArguments(),
                    PoissonProcess.class,
                    job.get(0) + " " + job.get(1));
            rows.add(
                    "CPU time of a process that solves Poisson to 1e-8: " + job.get(0),
                    withError(own.cpu(), Double.parseDouble(own.output())),
                    "FreeFem++, P4",
                    () -> {
                        Cost its =
                                shop.run(3, List.of("FreeFem++"), "-nw -v 0 peer.edp " + job.get(0) + " " + job.get(2));
                        return withError(its.cpu(), Double.parseDouble(its.output()));
                    });
        }
    }

    void images() throws IOException {
        ImageFiles.write(ImageBench.scene(12), shop.file("in.jpg"), note -> {});
        resize("doubling a JPEG of 12 megapixels", "2", "follow");
        resize("the same with edges ignored", "2", "ignore");
        resize("reducing it to a quarter", "0.25", "follow");
        Files.writeString(
                shop.file("lens.json"),
                "{\"K\": [3200, 0, 2000, 0, 3200, 1500, 0, 0, 1], \"D\": [-0.25, 0.08, 0.001, -0.0005, 0]}");
        rows.add(
                "CPU time of correcting it for a lens",
                withMemory(shop.rbf(3, "undistort in.jpg out.jpg --calibration lens.json")),
                "an OpenCV script, bicubic",
                () -> withMemory(shop.python(3, "undistort in.jpg opencv.jpg lens.json")));
    }

    private void resize(String what, String factor, String edges) throws IOException {
        rows.add(
                "CPU time of " + what,
                withMemory(shop.rbf(3, "zoom in.jpg out.jpg --factor " + factor + " --edges " + edges)),
                "vips resize",
                () -> withMemory(
                        shop.run(3, List.of("vips"), "resize in.jpg vips.jpg[Q=95,subsample-mode=on] " + factor)));
    }

    void learnedZoom() throws IOException {
        ImageFiles.write(ImageBench.scene(12), shop.file("in.jpg"), note -> {});
        String zoom = "zoom in.jpg out.jpg --factor 2 --edges ";
        rows.add(
                "CPU time of doubling a JPEG of 12 megapixels with edges learned",
                withMemory(shop.rbf(2, zoom + "learned")),
                "edges followed",
                () -> withMemory(shop.rbf(2, zoom + "follow")));
    }
}
