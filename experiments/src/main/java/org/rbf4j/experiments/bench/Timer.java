package org.rbf4j.experiments.bench;

import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times work in a JVM of its own. Like the peer script, it takes the least of its runs.
 */
final class Timer {
    private Timer() {}

    /** How often a benchmark runs, and in what heap. */
    record Runs(int warmUps, int timed, String heap) {}

    static double seconds(Class<?> type, String method, int size, Runs runs) {
        try {
            return new Runner(new OptionsBuilder()
                            .include(Pattern.quote(type.getName() + "." + method) + "$")
                            .param("size", String.valueOf(size))
                            .mode(Mode.SingleShotTime)
                            .timeUnit(TimeUnit.SECONDS)
                            .forks(1)
                            .warmupIterations(runs.warmUps)
                            .measurementIterations(runs.timed)
                            .jvmArgs(
                                    "-XX:+UseParallelGC",
                                    "-Xms" + runs.heap,
                                    "-Xmx" + runs.heap,
                                    "-Djava.awt.headless=true")
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .runSingle()
                    .getPrimaryResult()
                    .getStatistics()
                    .getMin();
        } catch (RunnerException e) {
            throw new IllegalStateException(
                    "The benchmark " + method + " failed in a heap of " + runs.heap + ": " + e.getMessage(), e);
        }
    }
}
