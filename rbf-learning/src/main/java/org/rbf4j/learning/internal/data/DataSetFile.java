package org.rbf4j.learning.internal.data;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.DamagedFileException;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Points;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.file.StoredKernel;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Repeats;
import org.rbf4j.core.internal.support.Encodings;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.shape.Band;

/**
 * The text of a data set: settings in comments, a line per stencil, and a closing line that shows the file is whole.
 */
public record DataSetFile(Purpose purpose, List<Labelled> samples, List<String> sources) {
    private static final int VERSION = 1;
    private static final String TITLE = "# rbf4j data set, version ";
    private static final String COLUMNS = "epsilon,dimension,coordinates";
    private static final String END = "# end";

    public void write(OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
        out.write(TITLE + VERSION + "\n# kernel: " + oneLine(purpose.kernel().name()) + "\n# fingerprint: "
                + Text.exact(StoredKernel.fingerprint(purpose.kernel())));
        out.write("\n# nodes: " + purpose.nodes() + "\n# band: " + purpose.band() + "\n");
        for (String source : sources) {
            out.write("# source: " + oneLine(source) + "\n");
        }
        out.write(COLUMNS + "\n");
        for (Labelled sample : samples) {
            out.write(Text.exact(sample.epsilon()) + "," + sample.nodes().dimension() + ","
                    + Text.exact(sample.nodes().toFlatArray()) + "\n");
        }
        out.write(END + "\n");
        out.flush();
    }

    private static String oneLine(String text) {
        return text.replace('\n', ' ').replace('\r', ' ');
    }

    public static DataSetFile read(Path file, List<Kernel> kernels) throws IOException {
        checkArgument(!Files.isDirectory(file), "%s is a folder. Name a data set.", file);
        Memory.require(3.0 * Files.size(file), "The data set " + file, "Use fewer stencils");
        try (BufferedReader in = new BufferedReader(Encodings.open(Files.newInputStream(file), file.toString()))) {
            Parser parser = new Parser(kernels);
            int number = 0;
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                Parallel.checkpoint();
                number++;
                try {
                    parser.accept(CharMatcher.anyOf("\uFEFF, \t").trimFrom(line));
                } catch (IllegalArgumentException e) {
                    throw new DamagedFileException(file + ", line " + number + ": " + e.getMessage());
                }
            }
            if (!parser.ended) {
                throw new DamagedFileException(file
                        + (parser.started
                                ? " is cut short: its last line should be '" + END + "'. Copy or make it again."
                                : " is empty. Make a data set with 'rbf dataset'."));
            }
            return new DataSetFile(requireNonNull(parser.purpose), parser.samples, parser.sources);
        }
    }

    /** Takes the lines in order. */
    private static final class Parser {
        private final List<Kernel> kernels;
        private final Map<String, String> settings = new HashMap<>();
        private final List<String> sources = new ArrayList<>();
        private final List<Labelled> samples = new ArrayList<>();
        private @Nullable Purpose purpose;
        private boolean started;
        private boolean ended;

        Parser(List<Kernel> kernels) {
            this.kernels = kernels;
        }

        void accept(String line) {
            if (line.isEmpty()) {
                return;
            }
            checkArgument(
                    !ended,
                    "There is more after '%s'. Name each data set by itself, rather than joining the files.",
                    END);
            if (!started) {
                checkArgument(line.startsWith(TITLE), "This is not an rbf4j data set. Make one with 'rbf dataset'.");
                int version = Text.integer(line.substring(TITLE.length()), "version");
                checkArgument(
                        version <= VERSION,
                        "The format's version is %s, newer than this release reads (%s). Upgrade rbf4j.",
                        version,
                        VERSION);
                started = true;
            } else if (purpose == null) {
                heading(line);
            } else if (line.equals(END)) {
                ended = true;
            } else if (!line.startsWith("#")) {
                samples.add(sample(Text.numbers(line, "entry"), purpose.nodes()));
            }
        }

        private void heading(String line) {
            int colon = line.indexOf(':');
            if (line.equals(COLUMNS)) {
                Kernel kernel = StoredKernel.find(
                        setting("kernel"), Text.numbers(setting("fingerprint"), "fingerprint"), kernels);
                purpose = new Purpose(
                        kernel, Text.integer(setting("nodes"), "number of nodes"), Band.parse(setting("band")));
            } else if (line.startsWith("# source:")) {
                sources.add(line.substring(colon + 1).strip());
            } else {
                checkArgument(line.startsWith("#"), "The line '%s' should come before the stencils.", COLUMNS);
                settings.put(
                        line.substring(1, Math.max(1, colon)).strip(),
                        line.substring(colon + 1).strip());
            }
        }

        private String setting(String name) {
            checkArgument(settings.containsKey(name), "The setting '%s' is missing above this line.", name);
            return requireNonNull(settings.get(name));
        }

        private static Labelled sample(double[] row, int nodes) {
            checkArgument(
                    row.length > 2 && row[1] == (int) row[1] && row.length - 2 == row[1] * nodes,
                    "A stencil is its epsilon, its dimension and the coordinates of %s nodes, but there "
                            + "are %s numbers.",
                    nodes,
                    row.length);
            Points points = Points.flat((int) row[1], Arrays.copyOfRange(row, 2, row.length));
            Repeats.refuse(Cloud.of(points), "Remove the stencil.");
            return new Labelled(
                    points, ShapeSelector.fixed(row[0]).fixedEpsilon().orElseThrow());
        }
    }
}
