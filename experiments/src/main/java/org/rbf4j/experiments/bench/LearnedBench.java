package org.rbf4j.experiments.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.learning.Network;

/** The shipped network on the stencils of {@link ShapeBench}, features included. */
@State(Scope.Benchmark)
public class LearnedBench {
    private static final Path STATUS = Path.of("/proc/self/status");

    private final ShapeBench stencils = new ShapeBench();
    private final ShapeSelector network = Network.shipped().unguarded();

    @Benchmark
    public double[] learned() {
        return stencils.select(network);
    }

    /** Prints the resident megabytes after a million predictions, and again after ten million more. */
    public static void main(String[] arguments) throws IOException {
        LearnedBench bench = new LearnedBench();
        for (int predictions : new int[] {1_000_000, 10_000_000}) {
            for (int done = 0; done < predictions; done += ShapeBench.STENCILS) {
                bench.learned();
            }
            String line = Files.readAllLines(STATUS).stream()
                    .filter(entry -> entry.startsWith("VmRSS"))
                    .findFirst()
                    .orElseThrow();
            System.out.print(Long.parseLong(line.replaceAll("\\D", "")) / 1024
                    + (predictions == 1_000_000 ? " MB, then " : " MB\n"));
        }
    }

    /** Measures in a JVM whose heap is fixed and touched from the start, so that any growth is native. */
    static String residentMemory(Workshop shop) throws IOException {
        if (!Files.exists(STATUS)) {
            return "measured on Linux only";
        }
        return shop.java(1, List.of("-Xms128m", "-Xmx128m", "-XX:+AlwaysPreTouch"), LearnedBench.class, "")
                .output();
    }
}
