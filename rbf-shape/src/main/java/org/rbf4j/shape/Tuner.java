package org.rbf4j.shape;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CancellationException;
import org.rbf4j.core.Axes;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.internal.Parallel;
import org.rbf4j.shape.internal.tuning.Columns;
import org.rbf4j.shape.internal.tuning.Pins;

/**
 * Automatic tuning with some choices pinned. Each {@code with} method fixes one choice, as its namesake in {@link Rbf}
 * does, and leaves the others to the data. A tuner is immutable.
 *
 * <p>The axes are left as they are if epsilon is a fixed number, which is in the data's units, or if kernel, shape,
 * degree and smoothing are all pinned.
 */
public final class Tuner {
    private final Pins pins;
    private final boolean gaps;

    Tuner(Pins pins, boolean gaps) {
        this.gaps = gaps;
        this.pins = pins;
    }

    /** Pins the kernel. */
    public Tuner withKernel(Kernel kernel) {
        return new Tuner(pins.withKernel(requireNonNull(kernel)), gaps);
    }

    /** Pins the way epsilon is chosen. */
    public Tuner withSelector(ShapeSelector selector) {
        return new Tuner(pins.withSelector(requireNonNull(selector)), gaps);
    }

    /** Pins the degree of the tail. */
    public Tuner withDegree(int degree) {
        return new Tuner(pins.withDegree(degree), gaps);
    }

    /** Pins the smoothing. Zero forces an exact fit. */
    public Tuner withSmoothing(double smoothing) {
        return new Tuner(pins.withSmoothing(smoothing), gaps);
    }

    /** Pins the axes. */
    public Tuner withAxes(Axes axes) {
        return new Tuner(pins.withAxes(requireNonNull(axes)), gaps);
    }

    /** Pins the layout. */
    public Tuner withLayout(Layout layout) {
        return new Tuner(pins.withLayout(requireNonNull(layout)), gaps);
    }

    /** Pins the number of nodes in a stencil or patch. */
    public Tuner withNeighbors(int neighbors) {
        return new Tuner(pins.withNeighbors(neighbors), gaps);
    }

    /** Pins the size of the cells in which sites are averaged. Zero averages only exact repeats. */
    public Tuner withMerging(double size) {
        return new Tuner(pins.withMerging(size), gaps);
    }

    /** Lets NaN stand for a missing value. Each column is then fitted to the rows that it has. */
    public Tuner withMissingValues() {
        return new Tuner(pins, true);
    }

    /** Sets the number of threads. */
    public Tuner withThreads(int threads) {
        return new Tuner(pins.withThreads(Parallel.checked(threads)), gaps);
    }

    /** Sets the listener that hears of long work. */
    public Tuner withProgress(Progress progress) {
        return new Tuner(pins.withProgress(requireNonNull(progress)), gaps);
    }

    /**
     * Merges repeated sites, chooses what is not pinned, and fits.
     *
     * @throws SingularSystemException if a system cannot be solved with the pinned choices
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public Interpolant fit(Points sites, double[]... values) {
        return Columns.fit(pins, sites, values, gaps);
    }
}
