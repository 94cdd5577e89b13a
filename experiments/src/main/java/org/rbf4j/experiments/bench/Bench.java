package org.rbf4j.experiments.bench;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.experiments.cli.Console;
import org.rbf4j.experiments.output.Field;
import org.rbf4j.experiments.paper.Functions;

/**
 * The benchmarks by name. Each adds rows to one Markdown table, with both sides of a ratio measured in the same run.
 */
public final class Bench {
    private static final Timer.Runs WARM = new Timer.Runs(10, 10, "1g");
    private static final int MILLION = 1_000_000;

    private final String python;
    private final Console console;
    private final Map<String, Body> bodies = new LinkedHashMap<>();
    private final StringBuilder table =
            new StringBuilder("| Benchmark | rbf4j | Compared with | Its figure | Ratio |\n|---|---|---|---|---|\n");
    private Path folder = Path.of("");

    private interface Body {
        void run() throws IOException;
    }

    private interface Seconds {
        double measure() throws IOException;
    }

    public Bench(String python, Console console) {
        this.python = python;
        this.console = console;
        bodies.put("shape", this::shape);
        bodies.put("paper", this::paper);
        bodies.put("command", this::command);
        bodies.put("auto", this::automatic);
        bodies.put("error-bars", this::errorBars);
        bodies.put("ten-million", this::tenMillion);
        bodies.put("tuning", this::tuning);
        bodies.put("learned", this::learned);
        bodies.put("poisson", this::poisson);
        bodies.put("poisson-million", this::poissonMillion);
        bodies.put("poisson-space", () -> row("Poisson in a ball, 100,000 nodes", PoissonBench.inSpace()));
        bodies.put("zoom", this::zoom);
        bodies.put("undistort", this::undistort);
        bodies.put("start", this::start);
    }

    /** Runs the named benchmarks, or all, and returns their table. */
    public String run(List<String> names) throws IOException {
        names.forEach(name -> checkArgument(
                bodies.containsKey(name),
                "There is no benchmark '%s'. Use any of %s.",
                name,
                String.join(", ", bodies.keySet())));
        folder = Files.createTempDirectory("rbf4j-bench");
        try (InputStream script = requireNonNull(Bench.class.getResourceAsStream("peer.py"))) {
            Files.copy(script, folder.resolve("peer.py"));
            for (String name : names.isEmpty() ? bodies.keySet() : names) {
                console.report("Running " + name + "...");
                requireNonNull(bodies.get(name)).run();
            }
        } finally {
            MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
        }
        return table.toString();
    }

    private void shape() {
        double tuned = Timer.seconds(ShapeBench.class, "tuned", 0, new Timer.Runs(60, 40, "1g")) / ShapeBench.STENCILS;
        row(
                "Epsilon for a 10-node stencil, one thread",
                tuned,
                "the same search through ojAlgo",
                () -> Timer.seconds(ShapeBench.class, "plain", 0, WARM) / ShapeBench.STENCILS);
    }

    private void paper() {
        double own = Timer.seconds(InterpolationBench.class, "paper", 100_000, new Timer.Runs(20, 10, "1g"));
        row(
                "Paper preset, 100,000 points and queries",
                own,
                "SciPy, 10 neighbours, fixed epsilon",
                () -> peer("paper", 100_000));
    }

    private void command() throws IOException {
        String data = csv("data.csv", Functions.random(200_000, 2, 1), Functions::f4);
        String queries = csv("queries.csv", Functions.random(200_000, 2, 2), null);
        String out = folder.resolve("out.csv").toString();
        double own = rbf(5, "interpolate", data, "--at", queries, "--preset", "paper", "--out", out);
        row(
                "The same as a command, on CSV files of 200,000 rows",
                own,
                "a SciPy script",
                () -> Timer.seconds(
                        List.of(python, folder.resolve("peer.py").toString(), "command", data, queries, out), 3));
    }

    private void automatic() {
        double large = Timer.seconds(InterpolationBench.class, "automatic", MILLION, new Timer.Runs(1, 3, "1g"));
        row(
                "Default, 1,000,000 points and queries, 1 GB",
                large,
                "SciPy, 30 neighbours",
                () -> peer("default", MILLION));
        row(
                "Default, 100,000 points and queries",
                Timer.seconds(InterpolationBench.class, "automatic", MILLION / 10, new Timer.Runs(3, 3, "1g")),
                "ten times as many",
                () -> large);
    }

    private void errorBars() {
        Timer.Runs runs = new Timer.Runs(1, 3, "1g");
        row(
                "Default, 1,000,000 points and queries",
                Timer.seconds(InterpolationBench.class, "automatic", MILLION, runs),
                "the same with error bars",
                () -> Timer.seconds(InterpolationBench.class, "withDeviations", MILLION, runs));
        row(
                "Only the values of that fit",
                Timer.seconds(InterpolationBench.class, "values", MILLION, runs),
                "only its error bars",
                () -> Timer.seconds(InterpolationBench.class, "deviations", MILLION, runs));
    }

    private void tenMillion() {
        double huge = Timer.seconds(InterpolationBench.class, "automatic", 10 * MILLION, new Timer.Runs(0, 2, "6g"));
        row(
                "Default, 1,000,000 points and queries, 6 GB",
                Timer.seconds(InterpolationBench.class, "automatic", MILLION, new Timer.Runs(1, 3, "6g")),
                "ten times as many, 6 GB",
                () -> huge);
    }

    private void tuning() throws IOException {
        Random noise = new Random(1);
        String data = csv("noisy.csv", Functions.random(500, 2, 1), p -> Functions.f4(p) + 0.02 * noise.nextGaussian());
        row("Default as a command, 500 noisy points in 2-D", time(rbf(3, "interpolate", data, "--grid", "50x50")));
    }

    private void learned() throws IOException {
        double own =
                Timer.seconds(LearnedBench.class, "learned", 0, new Timer.Runs(30, 20, "1g")) / ShapeBench.STENCILS;
        row(
                "Learned epsilon with its features, one thread",
                own,
                "conditioned",
                () -> Timer.seconds(ShapeBench.class, "tuned", 0, new Timer.Runs(60, 40, "1g")) / ShapeBench.STENCILS);
        row("Resident memory before and after ten million predictions", LearnedBench.residentMemory());
    }

    private void poisson() {
        double own = Timer.seconds(PoissonBench.class, "solve", 400, new Timer.Runs(2, 3, "2g"));
        row(
                "Poisson, 160,000 jittered nodes, weights included",
                own,
                "NumPy weights and SciPy's spsolve",
                () -> peer("poisson", 400));
    }

    private void poissonMillion() {
        double large = Timer.seconds(PoissonBench.class, "solve", 1000, new Timer.Runs(0, 2, "4g"));
        row(
                "Poisson, 100,000 nodes, 4 GB",
                Timer.seconds(PoissonBench.class, "solve", 316, new Timer.Runs(2, 3, "4g")),
                "a million nodes, 4 GB",
                () -> large);
    }

    private void zoom() {
        Timer.Runs runs = new Timer.Runs(4, 5, "1g");
        row(
                "Doubling 3 megapixels of colour",
                Timer.seconds(ImageBench.class, "zoom", 3, runs),
                "Java2D's bicubic",
                () -> Timer.seconds(ImageBench.class, "bicubic", 3, runs));
    }

    private void undistort() {
        row(
                "Building and applying a correction, 24 megapixels, 1 GB",
                time(Timer.seconds(ImageBench.class, "undistort", 24, new Timer.Runs(0, 2, "1g"))));
    }

    private void start() throws IOException {
        String data = csv("small.csv", Functions.random(100, 2, 1), Functions::f4);
        row("Start-up: `rbf --help`", time(rbf(5, "--help")));
        row(
                "Start-up: paper preset on 100 points",
                time(rbf(5, "interpolate", data, "--grid", "10x10", "--preset", "paper")));
    }

    private static double rbf(int runs, String... arguments) throws IOException {
        String launcher = System.getProperty("rbf.launcher");
        checkArgument(launcher != null, "This benchmark times the launcher, so start it through rbf.");
        return Timer.seconds(Lists.asList(requireNonNull(launcher), arguments), runs);
    }

    private double peer(String job, int size) throws IOException {
        return Double.parseDouble(
                Timer.output(List.of(python, folder.resolve("peer.py").toString(), job, String.valueOf(size))));
    }

    private String csv(String name, Points points, @Nullable ToDoubleFunction<Point> function) throws IOException {
        Field field = function == null
                ? new Field(points, List.of("x", "y"), new double[0][])
                : new Field(points, List.of("x", "y", "f"), new double[][] {points.map(function)});
        AtomicFile.write(folder.resolve(name), field::writeCsv);
        return folder.resolve(name).toString();
    }

    private void row(String what, double own, String other, Seconds its) {
        try {
            double seconds = its.measure();
            table.append(
                    format("| %s | %s | %s | %s | %.1f |\n", what, time(own), other, time(seconds), seconds / own));
        } catch (IOException e) {
            console.report(
                    "Warning: The peer did not run (" + e.getMessage() + "). Install SciPy, or name another --python.");
            table.append(format("| %s | %s | %s | not run | |\n", what, time(own), other));
        }
    }

    private void row(String what, String figure) {
        table.append(format("| %s | %s | | | |\n", what, figure));
    }

    private static String time(double seconds) {
        return seconds < 1e-3
                ? format("%.2f µs", 1e6 * seconds)
                : seconds < 1 ? format("%.0f ms", 1e3 * seconds) : format("%.2f s", seconds);
    }
}
