package org.rbf4j.experiments.scans;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.rbf4j.experiments.table.Numbers;

/**
 * Reads the vertices of a Wavefront OBJ file. Faces say which normal each has, and with no faces they come in the same
 * order.
 */
final class Obj {
    private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

    private final Numbers places = new Numbers();
    private final Numbers normals = new Numbers();

    /** A vertex and then its normal, for each corner of a face. */
    private final IntStream.Builder pairs = IntStream.builder();

    private Obj() {}

    static ScanFile read(Path file) throws IOException {
        Obj obj = new Obj();
        try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            int number = 0;
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                number++;
                try {
                    // A byte order mark reads as three letters here.
                    obj.take(WORDS.splitToList(number == 1 ? CharMatcher.ascii().retainFrom(line) : line));
                } catch (IndexOutOfBoundsException | NumberFormatException unsound) {
                    throw badInput(
                            "Line %d of %s is no sound vertex, normal or face. Export the file again.", number, file);
                }
                checkArgument(
                        obj.places.size() <= 3L * ScanFile.MOST_POINTS,
                        "%s is past the limit of 50 million points. Thin it first.",
                        file);
            }
        }
        return obj.paired(file);
    }

    private void take(List<String> words) {
        switch (words.isEmpty() ? "" : words.get(0)) {
            case "v" -> words.subList(1, 4).forEach(word -> places.add(Double.parseDouble(word)));
            case "vn" -> words.subList(1, 4).forEach(word -> normals.add(Double.parseDouble(word)));
            case "f", "p" ->
                words.stream()
                        .map(Splitter.on('/')::splitToList)
                        .filter(parts -> parts.size() == 3)
                        .forEach(parts -> pairs.add(index(parts.get(0), places)).add(index(parts.get(2), normals)));
            default -> {}
        }
    }

    /** An index counts from 1, or back from the latest. */
    private static int index(String word, Numbers listed) {
        int index = Integer.parseInt(word);
        return Objects.checkIndex(index < 0 ? listed.size() / 3 + index : index - 1, listed.size() / 3);
    }

    private ScanFile paired(Path file) {
        double[] x = places.toArray();
        double[] n = normals.toArray();
        int[] corners = pairs.build().toArray();
        if (n.length == 0 && x.length > 0) {
            throw ScanFile.lacks(file, "normals");
        }
        checkArgument(
                corners.length > 0 || n.length == x.length,
                "%s has %s vertices and %s normals, and no faces that pair them. Export one normal for each vertex.",
                file,
                x.length / 3,
                n.length / 3);
        double[] rows = new double[2 * x.length];
        Arrays.setAll(
                rows, at -> at % 6 < 3 ? x[at / 6 * 3 + at % 3] : corners.length == 0 ? n[at / 6 * 3 + at % 3] : 0);
        for (int at = 0; at < 3 * corners.length / 2; at++) {
            rows[6 * corners[at / 3 * 2] + 3 + at % 3] += n[3 * corners[at / 3 * 2 + 1] + at % 3];
        }
        return ScanFile.of(rows, file);
    }
}
