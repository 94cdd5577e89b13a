package org.rbf4j.experiments.bench;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.experiments.bench.Rows.Figure;
import org.rbf4j.experiments.bench.yardstick.Yardstick;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.output.Field;
import org.rbf4j.experiments.paper.Functions;

/**
 * The benchmarks by name. Each adds rows to one Markdown table, with both sides of a ratio measured in the same run.
 */
public final class Bench {
    private static final Timer.Runs WARM = new Timer.Runs(10, 10, "1g");
    private static final Timer.Runs HOT = new Timer.Runs(60, 40, "1g");
    private static final Timer.Runs FEW = new Timer.Runs(1, 3, "1g");
    private static final int MILLION = 1_000_000;

    private final Workshop shop;
    private final Rows rows;
    private final Map<String, Measurement> bodies = new LinkedHashMap<>();

    private interface Measurement {
        void run() throws IOException;
    }

    private Bench(Workshop shop, Rows rows) {
        this.shop = shop;
        this.rows = rows;
        Rivals rivals = new Rivals(shop, rows);
        bodies.put("gmt", rivals::gridding);
        bodies.put("command", rivals::paper);
        bodies.put("paper", this::paper);
        bodies.put("auto", this::automatic);
        bodies.put("poisson", this::poisson);
        bodies.put("freefem", rivals::elements);
        PartsBench parts = new PartsBench(shop, rows);
        bodies.put("bar", parts::bar);
        bodies.put("large-part", parts::large);
        bodies.put("sink", parts::sink);
        bodies.put("images", rivals::images);
        bodies.put("zoom", this::zoom);
        bodies.put("learned-zoom", () -> {
            rivals.learnedZoom();
            learnedZoom();
        });
        bodies.put("morph", () -> MotionBench.command(shop, rows));
        bodies.put("surface", () -> ScanBench.beside(shop, rows));
        bodies.put("surface-million", () -> ScanBench.million(shop, rows));
        bodies.put("motion", () -> MotionBench.scaling(rows));
        bodies.put("shape", this::shape);
        bodies.put("learned", this::learned);
        bodies.put("error-bars", this::errorBars);
        bodies.put("ten-million", this::tenMillion);
        bodies.put("poisson-million", this::poissonMillion);
        bodies.put("poisson-space", () -> rows.add("Poisson in a ball, 100,000 nodes", PoissonBench.inSpace()));
        bodies.put(
                "undistort",
                () -> rows.add(
                        "Building and applying a correction, 24 megapixels, 1 GB",
                        time(ImageBench.class, "undistort", 24, new Timer.Runs(0, 2, "1g"))));
        bodies.put("small", this::small);
        bodies.put("tuning", this::tuning);
        bodies.put("columns", this::columns);
        bodies.put(
                "yardstick",
                () -> rows.add(
                        "Default against kriging with the true covariance",
                        Yardstick.summary(Yardstick.run(Integer.MAX_VALUE))));
        bodies.put("start", this::start);
    }

    /** Runs the named benchmarks, or all, and returns their table. */
    public static String run(List<String> names, String python, Console console) throws IOException {
        Path folder = Files.createTempDirectory("rbf4j-bench");
        try {
            Bench bench = new Bench(new Workshop(folder, python), new Rows(console));
            Set<String> known = bench.bodies.keySet();
            names.forEach(name -> checkArgument(
                    known.contains(name),
                    "There is no benchmark '%s'. Use any of %s.",
                    name,
                    String.join(", ", known)));
            for (String name : names.isEmpty() ? known : names) {
                console.report("Running " + name + "...");
                requireNonNull(bench.bodies.get(name)).run();
            }
            return bench.rows.toString();
        } finally {
            MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
        }
    }

    private static Figure time(Class<?> type, String method, int size, Timer.Runs runs) {
        return new Figure(Timer.seconds(type, method, size, runs));
    }

    private static Figure interpolation(String method, int size, Timer.Runs runs) {
        return time(InterpolationBench.class, method, size, runs);
    }

    private static Figure perStencil(Class<?> type, String method, Timer.Runs runs) {
        return new Figure(Timer.seconds(type, method, 0, runs) / ShapeBench.STENCILS);
    }

    private Figure scipy(String job, int size) throws IOException {
        return new Figure(Double.parseDouble(shop.python(1, job + " " + size).output()));
    }

    private void shape() {
        rows.add(
                "Epsilon for a 10-node stencil, one thread",
                perStencil(ShapeBench.class, "tuned", HOT),
                "the same search through ojAlgo",
                () -> perStencil(ShapeBench.class, "plain", WARM));
    }

    private void paper() {
        rows.add(
                "Paper preset, 100,000 points and queries",
                interpolation("paper", 100_000, HOT),
                "SciPy, 10 neighbours, fixed epsilon",
                () -> scipy("paper", 100_000));
    }

    private void automatic() {
        Figure large = interpolation("automatic", MILLION, FEW);
        rows.add(
                "Default, 1,000,000 points and queries, 1 GB",
                large,
                "SciPy, 30 neighbours",
                () -> scipy("default", MILLION));
        rows.add(
                "Default, 100,000 points and queries",
                interpolation("automatic", MILLION / 10, new Timer.Runs(3, 3, "1g")),
                "ten times as many",
                () -> large);
    }

    private void errorBars() {
        rows.add(
                "Default, 1,000,000 points and queries",
                interpolation("automatic", MILLION, FEW),
                "the same with error bars",
                () -> interpolation("withDeviations", MILLION, FEW));
        rows.add(
                "Only the values of that fit",
                interpolation("values", MILLION, FEW),
                "only its error bars",
                () -> interpolation("deviations", MILLION, FEW));
    }

    private void tenMillion() {
        rows.add(
                "Default, 1,000,000 points and queries, 6 GB",
                interpolation("automatic", MILLION, new Timer.Runs(1, 3, "6g")),
                "ten times as many, 6 GB",
                () -> interpolation("automatic", 10 * MILLION, new Timer.Runs(0, 2, "6g")));
    }

    private void small() {
        for (int i = 0; i < SmallBench.CASES.size(); i++) {
            List<Integer> sizes = SmallBench.CASES.get(i);
            rows.add(
                    "Default, " + sizes.get(0) + " points in " + sizes.get(1) + "-D",
                    time(SmallBench.class, "fit", i, new Timer.Runs(30, 10, "1g")));
        }
        rows.add("One `Solution.at`", new Figure(Timer.seconds(SmallBench.class, "at", 0, WARM) / SmallBench.QUERIES));
    }

    private void tuning() throws IOException {
        Random noise = new Random(1);
        shop.csv("few.csv", Functions.random(500, 2, 1), p -> Functions.f4(p) + 0.02 * noise.nextGaussian());
        rows.add(
                "Default as a command, 500 noisy points in 2-D",
                new Figure(shop.rbf(3, "interpolate few.csv --grid 50x50").wall()));
    }

    private void columns() throws IOException {
        Points sites = Functions.random(1800, 3, 1);
        double[][] motion = {
            sites.map(p -> Math.sin(3 * p.x()) * Math.cos(2 * p.y()) * p.z()),
            sites.map(p -> Math.exp(p.x() - p.y() * p.z())),
            sites.map(p -> 1 / (1 + p.x() * p.x() + 2 * p.y() * p.y() + p.z() * p.z()))
        };
        AtomicFile.write(
                shop.file("columns.csv"), new Field(sites, List.of("x", "y", "z", "u", "v", "w"), motion)::writeCsv);
        rows.add(
                "Default as a command, 1,800 smooth points in 3-D with three columns",
                new Figure(shop.rbf(3, "interpolate columns.csv --values u,v,w --grid 5x5x5")
                        .wall()));
    }

    private void learned() throws IOException {
        rows.add(
                "Learned epsilon with its features, one thread",
                perStencil(LearnedBench.class, "learned", new Timer.Runs(30, 20, "1g")),
                "conditioned",
                () -> perStencil(ShapeBench.class, "tuned", HOT));
        rows.add("Resident memory before and after ten million predictions", LearnedBench.residentMemory(shop));
    }

    private void poisson() {
        rows.add(
                "Poisson, 160,000 jittered nodes, weights included",
                time(PoissonBench.class, "solve", 400, new Timer.Runs(2, 3, "2g")),
                "NumPy weights and SciPy's spsolve",
                () -> scipy("poisson", 400));
    }

    private void poissonMillion() {
        rows.add(
                "Poisson, 100,000 nodes, 4 GB",
                time(PoissonBench.class, "solve", 316, new Timer.Runs(2, 3, "4g")),
                "a million nodes, 4 GB",
                () -> time(PoissonBench.class, "solve", 1000, new Timer.Runs(0, 2, "4g")));
    }

    private void zoom() {
        Timer.Runs runs = new Timer.Runs(4, 5, "1g");
        rows.add(
                "Doubling 3 megapixels of colour",
                time(ImageBench.class, "zoom", 3, runs),
                "Java2D's bicubic",
                () -> time(ImageBench.class, "bicubic", 3, runs));
        rows.add("Doubling 24 megapixels, 1 GB", time(ImageBench.class, "zoom", 24, new Timer.Runs(0, 2, "1g")));
    }

    private void learnedZoom() {
        Timer.Runs runs = new Timer.Runs(1, 3, "450m");
        rows.add(
                "Doubling 12 megapixels of colour with edges learned, 450 MB",
                time(ImageBench.class, "learned", 12, runs),
                "edges followed",
                () -> time(ImageBench.class, "zoom", 12, runs));
    }

    private void start() throws IOException {
        shop.csv("small.csv", Functions.random(100, 2, 1), Functions::f4);
        rows.add("Start-up: `rbf --help`", new Figure(shop.rbf(5, "--help").wall()));
        rows.add(
                "Start-up: paper preset on 100 points",
                new Figure(shop.rbf(5, "interpolate small.csv --grid 10x10 --preset paper")
                        .wall()));
    }
}
