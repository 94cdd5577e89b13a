package org.rbf4j.experiments.bench;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.experiments.output.Field;

/** The folder in which whole programs are run, with their inputs. */
final class Workshop {
    private final Path folder;
    private final String python;

    /** What the best of a program's runs took, start-up included, and the last line that it printed. */
    record Cost(double wall, double cpu, double megabytes, String output) {}

    Workshop(Path folder, String python) throws IOException {
        this.folder = folder;
        this.python = python;
        for (String name : List.of("peer.py", "peer.edp", "parts.edp", "bar.geo", "fins.geo")) {
            try (InputStream script = requireNonNull(Workshop.class.getResourceAsStream(name))) {
                Files.copy(script, folder.resolve(name));
            }
        }
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    /** Writes a table, and returns its name. */
    String csv(String name, Points points, @Nullable ToDoubleFunction<Point> function) throws IOException {
        Field field = function == null
                ? new Field(points, List.of("x", "y"), new double[0][])
                : new Field(points, List.of("x", "y", "f"), new double[][] {points.map(function)});
        AtomicFile.write(file(name), field::writeCsv);
        return name;
    }

    /** Takes arguments with spaces between them. */
    Cost rbf(int runs, String arguments) throws IOException {
        String launcher = System.getProperty("rbf.launcher");
        checkArgument(launcher != null, "This benchmark times the launcher, so start it through rbf.");
        return run(runs, List.of(requireNonNull(launcher)), arguments);
    }

    Cost python(int runs, String arguments) throws IOException {
        return run(runs, List.of(python, "peer.py"), arguments);
    }

    /** Runs a class in a JVM of its own. */
    Cost java(int runs, List<String> options, Class<?> main, String arguments) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        return run(runs, command, arguments);
    }

    /** The shell's {@code times} gives the processor time of what it ran, and GNU time, if it is there, the memory. */
    Cost run(int runs, List<String> program, String arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("sh", "-c", "\"$@\" && times", "sh"));
        boolean gnu = System.getProperty("os.name").equals("Linux") && Files.isExecutable(Path.of("/usr/bin/time"));
        command.addAll(gnu ? List.of("/usr/bin/time", "-o", "memory", "-f", "%M") : List.of());
        command.addAll(program);
        command.addAll(Splitter.on(' ').omitEmptyStrings().splitToList(arguments));
        Cost best = new Cost(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN, "");
        for (int run = 0; run < runs; run++) {
            ProcessBuilder builder =
                    new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
            builder.environment().putIfAbsent("FF_LOADPATH", "/usr/lib/freefem++");
            long start = System.nanoTime();
            Process process = builder.start();
            List<String> lines =
                    Lists.reverse(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .toList());
            if (process.onExit().join().exitValue() != 0) {
                throw new IOException("it said: " + Iterables.getFirst(lines, "nothing"));
            }
            best = new Cost(
                    Math.min(best.wall, (System.nanoTime() - start) / 1e9),
                    Math.min(
                            best.cpu,
                            Pattern.compile("(\\d+)m([\\d.,]+)s")
                                    .matcher(lines.get(0))
                                    .results()
                                    .mapToDouble(time -> 60 * Double.parseDouble(time.group(1))
                                            + Double.parseDouble(time.group(2).replace(',', '.')))
                                    .sum()),
                    gnu ? Double.parseDouble(Files.readString(file("memory")).strip()) * 1024 / 1e6 : Double.NaN,
                    lines.size() > 2 ? lines.get(2) : "");
        }
        return best;
    }
}
