package org.rbf4j.core;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.rbf4j.core.internal.Parallel;
import org.rbf4j.core.internal.fit.FitFile;

/**
 * A fitted function. It is safe to use from many threads. Many points in one call are much cheaper than one at a time.
 * Only the framework implements this interface, and may add to it.
 */
public interface Interpolant {
    /** Returns the value at a point. This and the other methods without "columns" need a single value column. */
    double at(double... point);

    /** Returns the value at each point. */
    double[] at(Points points);

    /** Returns the gradient at a point. Where a rough kernel has a cusp, on a site, that cusp contributes zero. */
    double[] gradientAt(double... point);

    /** Returns the gradients, indexed by point and axis. */
    double[][] gradientAt(Points points);

    /** Returns the values, indexed by column and point. */
    double[][] columnsAt(Points points);

    /** Returns the gradients, indexed by column, point and axis. */
    double[][][] columnGradientsAt(Points points);

    /**
     * Returns the indices of the points that lie far from every site: by more than a fifth of the data's extent, and
     * more than twice the usual distance between sites. A value there is a guess.
     */
    int[] farOutside(Points points);

    /** Returns the sites that were fitted, after any merging. */
    Points sites();

    /** Returns the number of value columns. */
    int columns();

    /** Returns the recipe that was used. */
    Rbf method();

    /** Returns how well the fit predicts, and what was done to obtain it. The first call cross-validates. */
    Report report();

    /** Returns the names of the coordinates and then of the columns, or none if they were not named. */
    List<String> names();

    /** Returns the same function with a name for each coordinate and then each column. Names are saved with it. */
    Interpolant withNames(List<String> names);

    /** Writes a versioned, checksummed file, whole or not at all. */
    void save(Path file) throws IOException;

    /**
     * Reads a saved interpolant, which predicts the same bits. Its kernel is sought among those given, and then as
     * {@link Kernels#named} does. A file that is cut, altered or from a newer release is refused as bad input.
     */
    static Interpolant load(Path file, Kernel... kernels) throws IOException {
        return FitFile.read(file, List.of(kernels), Parallel.cores());
    }
}
