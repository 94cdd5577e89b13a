package org.rbf4j.learning;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.rbf4j.core.DamagedFileException;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.learning.internal.data.DataSetFile;
import org.rbf4j.learning.internal.data.Labelled;
import org.rbf4j.learning.internal.data.Purpose;
import org.rbf4j.shape.Band;

/** An immutable list of stencils of one size, in any dimensions, each labelled with an epsilon. */
public final class DataSet {
    final Purpose purpose;
    final List<Labelled> samples;
    private final List<String> sources;

    DataSet(Purpose purpose, List<Labelled> samples, List<String> sources) {
        this.purpose = purpose;
        this.samples = List.copyOf(samples);
        this.sources = List.copyOf(sources);
    }

    /**
     * Reads a data set. Its kernel is sought among those given, and then as {@link Kernels#named} does.
     *
     * @throws DamagedFileException if the file is cut short, altered or of another kind
     */
    public static DataSet read(Path file, Kernel... kernels) throws IOException {
        DataSetFile contents = DataSetFile.read(file, List.of(kernels));
        return new DataSet(contents.purpose(), contents.samples(), contents.sources());
    }

    /** Writes a versioned text file, whole or not at all. */
    public void write(Path file) throws IOException {
        AtomicFile.write(file, new DataSetFile(purpose, samples, sources)::write);
    }

    /** Returns these stencils followed by another set's, which must share their kernel, size and band. */
    public DataSet plus(DataSet other) {
        checkArgument(
                purpose.matches(other.purpose),
                "A data set for %s cannot join one for %s. Keep them in separate files.",
                other.purpose,
                purpose);
        return new DataSet(
                purpose,
                Stream.concat(samples.stream(), other.samples.stream()).toList(),
                Stream.concat(sources.stream(), other.sources.stream())
                        .distinct()
                        .toList());
    }

    /** Returns the number of stencils. */
    public int size() {
        return samples.size();
    }

    /** Returns the nodes of one stencil. */
    public Points nodes(int stencil) {
        return samples.get(stencil).nodes();
    }

    /** Returns the label of one stencil. */
    public double epsilon(int stencil) {
        return samples.get(stencil).epsilon();
    }

    /** Returns the kernel that the labels are for. */
    public Kernel kernel() {
        return purpose.kernel();
    }

    /** Returns the number of nodes in each stencil. */
    public int stencilSize() {
        return purpose.nodes();
    }

    /** Returns the band that the labels aim for. */
    public Band band() {
        return purpose.band();
    }

    /** Returns how the stencils were made, a line for each source. */
    public List<String> sources() {
        return sources;
    }

    @Override
    public String toString() {
        return Text.count(size(), "stencil") + " for " + purpose;
    }
}
