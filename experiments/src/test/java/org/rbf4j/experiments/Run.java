package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.rbf4j.experiments.cli.Cli;
import org.rbf4j.experiments.console.Console;

/** One command line, run in this JVM. */
public record Run(int status, String out, String err) {
    public static Run of(Object... arguments) {
        return withInput(new byte[0], arguments);
    }

    /** Splits strings at spaces, and leaves paths whole. */
    public static Run withInput(byte[] input, Object... arguments) {
        String[] words = Stream.of(arguments)
                .flatMap(argument ->
                        argument instanceof String text ? Stream.of(text.split(" ")) : Stream.of(argument.toString()))
                .toArray(String[]::new);
        return ofWords(input, words);
    }

    static Run ofWords(byte[] input, String... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Cli.run(
                new Console(
                        new ByteArrayInputStream(input),
                        out,
                        new PrintStream(err, true, StandardCharsets.UTF_8),
                        false),
                words);
        return new Run(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    public static Path sample(String name) {
        return Path.of("..", "docs", "samples", name).toAbsolutePath();
    }

    /** Returns the words that start the program in a JVM of its own. */
    public static List<String> java(String... options) {
        return ImmutableList.<String>builder()
                .add(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseParallelGC",
                        "-cp",
                        System.getProperty("java.class.path"))
                .add(options)
                .build();
    }

    public Run succeeds() {
        assertThat(status).as(err).isZero();
        return this;
    }

    public void isRefused(String... words) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err.lines().reduce("", (earlier, later) -> later))
                .startsWith("rbf: ")
                .contains(words)
                .doesNotContain("Exception");
    }

    public double[] column(int column) {
        return succeeds()
                .out
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[column]))
                .toArray();
    }

    /** Returns what follows a label in the report, up to the end of the line. */
    public String reported(String label) {
        return succeeds()
                .err
                .lines()
                .filter(line -> line.startsWith(label))
                .findFirst()
                .orElseThrow()
                .substring(label.length())
                .strip();
    }

    public double rmse() {
        return Double.parseDouble(reported("RMSE:").split(" ")[0]);
    }
}
