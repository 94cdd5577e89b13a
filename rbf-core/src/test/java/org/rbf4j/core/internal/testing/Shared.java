package org.rbf4j.core.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.rbf4j.core.Points;

/**
 * Reference values and public data, from the folder that the property rbf.shared names. Without it, a test is skipped.
 */
public final class Shared {
    private Shared() {}

    public static Path file(String name) {
        String folder = System.getProperty("rbf.shared", "");
        Assumptions.assumeFalse(folder.isEmpty(), "rbf.shared is not set");
        Path file = Path.of(folder, name);
        assertThat(file).exists();
        return file;
    }

    /** Returns the rows of a clean CSV, without its header. */
    public static List<String[]> rows(String name) throws IOException {
        return Files.readAllLines(file(name)).stream()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
    }

    public static double[] column(List<String[]> rows, int column) {
        return rows.stream().mapToDouble(row -> Double.parseDouble(row[column])).toArray();
    }

    public static Points points(List<String[]> rows, int from, int to) {
        return Points.flat(
                to - from,
                rows.stream()
                        .flatMap(row -> Arrays.stream(row, from, to))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }
}
