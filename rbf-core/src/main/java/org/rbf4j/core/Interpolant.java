package org.rbf4j.core;

import static com.google.common.base.Preconditions.checkState;
import static org.rbf4j.core.internal.support.Text.badInput;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.rbf4j.core.internal.fit.Fit;
import org.rbf4j.core.internal.storage.FitFile;

/**
 * A fitted function. It is safe to use from many threads. Many points in one call are much cheaper than one at a time.
 * Java serialization sends the bytes of {@link #save}, and checks them as {@link #load} does. Only the framework
 * implements this interface, and may add to it.
 */
public interface Interpolant extends Serializable {
    /** Returns the value at a point. This and the other methods without "columns" need a single value column. */
    double at(double... point);

    /**
     * Returns the value at each point.
     *
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    double[] at(Points points);

    /** Returns the gradient at a point. Where a rough kernel has a cusp, on a site, that cusp contributes zero. */
    double[] gradientAt(double... point);

    /**
     * Returns the gradients, indexed by point and axis.
     *
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    double[][] gradientAt(Points points);

    /**
     * Returns the values, indexed by column and point.
     *
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    double[][] columnsAt(Points points);

    /** Returns the value of each column at one point. */
    default double[] columnsAt(double... point) {
        return Stream.of(columnsAt(Points.of(new double[][] {point})))
                .mapToDouble(column -> column[0])
                .toArray();
    }

    /**
     * Returns the gradients, indexed by column, point and axis.
     *
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    double[][][] columnGradientsAt(Points points);

    /** Returns the standard deviation of a new measurement about the value at a point. */
    default double deviationAt(double... point) {
        return deviationAt(Points.of(new double[][] {point}))[0];
    }

    /** Returns that deviation at each point. */
    default double[] deviationAt(Points points) {
        checkState(columns() == 1, "This interpolant has %s value columns. Use columnDeviationsAt.", columns());
        return columnDeviationsAt(points)[0];
    }

    /**
     * Returns the deviations, indexed by column and point. They are calibrated on the errors at withheld sites, grow in
     * gaps and outside, and follow the roughness of a large data set. The first call cross-validates.
     *
     * @throws IllegalArgumentException if the sites are too few to spare one
     * @throws SingularSystemException if the method cannot be cross-validated
     */
    default double[][] columnDeviationsAt(Points points) {
        throw foreign();
    }

    /**
     * Returns the indices of the points that lie outside the sites' hull, and far from every site: by more than a fifth
     * of the data's extent, and more than twice the usual distance between sites. A value there is a guess. Where
     * columns have different sites, it is enough to be far outside those of one.
     */
    int[] farOutside(Points points);

    /**
     * Returns each point's distance from the nearest site: in the data's units, or on the sphere in kilometres on the
     * Earth.
     */
    default double[] distancesAt(Points points) {
        throw foreign();
    }

    /** Returns the scale on which the values were fitted. */
    default Transform transform() {
        return Transform.NONE;
    }

    /** Returns the same function, held within limits that may be infinite. Where it is held, its gradient is zero. */
    default Interpolant withLimits(double low, double high) {
        throw foreign();
    }

    /** Returns the text that says how each coordinate is measured, or none. */
    default List<String> units() {
        return List.of();
    }

    /** Returns the same function with such a text for each coordinate. They are saved with it, and change no result. */
    default Interpolant withUnits(List<String> units) {
        throw foreign();
    }

    /** Returns the sites that were fitted, after any merging. */
    Points sites();

    /** Returns the number of value columns. */
    int columns();

    /** Returns the recipe that was used: the first column's, if automatic tuning gave the columns different ones. */
    Rbf method();

    /** Returns the recipe that was used for one column. */
    default Rbf method(int column) {
        return method();
    }

    /** Returns all the choices that give one column: its recipe, and what comes before and after that. */
    default Description description(int column) {
        throw foreign();
    }

    /**
     * Returns the offset that was taken out of each labelled group in one column, or nothing if none was. It is on the
     * fitted scale, so under logarithms it is that of a factor.
     */
    default Map<String, Double> offsets(int column) {
        return Map.of();
    }

    /** Returns how well the fit predicts, and what was done to obtain it. The first call cross-validates. */
    Report report();

    /** Returns the {@linkplain Report#notes report's notes} on what has been done so far, without validating. */
    default List<String> notes() {
        return report().notes();
    }

    /** Returns the same notes as values. */
    default List<Notice> notices() {
        throw foreign();
    }

    /** Returns the names of the coordinates and then of the columns, or none if they were not named. */
    List<String> names();

    /** Returns the same function with a name for each coordinate and then each column. Names are saved with it. */
    Interpolant withNames(List<String> names);

    /** Returns the same function, evaluated on at most this many threads. A limit below the cores is saved with it. */
    default Interpolant withThreads(int threads) {
        throw foreign();
    }

    /** Returns the same function, with a listener that hears of long evaluations. */
    default Interpolant withProgress(Progress progress) {
        throw foreign();
    }

    /** Writes a versioned, checksummed file, whole or not at all. */
    void save(Path file) throws IOException;

    /** Writes the same bytes to a stream, and leaves it open. */
    default void save(OutputStream out) throws IOException {
        throw foreign();
    }

    /**
     * Reads a saved interpolant, which predicts the same bits. Its kernel is sought among those given, and then as
     * {@link Kernels#named} does. A file that is cut, altered or from a newer release is refused as bad input.
     *
     * @throws DamagedFileException if the file is cut short, altered or of another kind
     */
    static Interpolant load(Path file, Kernel... kernels) throws IOException {
        return new Fit(FitFile.read(file, List.of(kernels)));
    }

    /**
     * Reads the same from a stream, to its end, and leaves it open.
     *
     * @throws DamagedFileException if the bytes are cut short, altered or of another kind
     */
    static Interpolant load(InputStream in, Kernel... kernels) throws IOException {
        return new Fit(FitFile.read(in, List.of(kernels)));
    }

    /** Methods that came after the first release have a default, so that an older wrapper still compiles. */
    private IllegalArgumentException foreign() {
        return badInput("%s is not one of the framework's interpolants.", getClass());
    }
}
