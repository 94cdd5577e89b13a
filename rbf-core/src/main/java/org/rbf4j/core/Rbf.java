package org.rbf4j.core;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.fit.Fit;
import org.rbf4j.core.internal.layout.SparseWeights;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Frame;
import org.rbf4j.core.internal.space.SlopeData;
import org.rbf4j.core.internal.stencil.Selection;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.work.Parallel;

/**
 * An immutable recipe: kernel, shape selector, polynomial tail, smoothing, axes and layout. The same recipe serves
 * interpolation, operator weights, PDEs and images.
 *
 * <p>On each stencil it fits s(x) = Σ c_j phi(epsilon |x - x_j|) + p(x), where (A + smoothing I) c + P γ = f and P'c =
 * 0. Results do not depend on the number of threads.
 */
public final class Rbf {
    private static final int HIGHEST_DEGREE = 30;

    private final Kernel kernel;
    private final @Nullable ShapeSelector selector;
    private final int degree;
    private final Smoothing smoothing;
    private final Axes axes;
    private final Grouping grouping;
    private final Running running;

    /** A count of 0, or no layout, means that the choice is left to follow from the other. */
    private record Grouping(int neighbors, @Nullable Layout layout, double merging, Offsets offsets) {}

    private record Smoothing(double values, double slopes) {}

    private record Offsets(double variance, List<Integer> axes) {}

    private record Running(int threads, Progress progress) {}

    private Rbf(
            Kernel kernel,
            @Nullable ShapeSelector selector,
            int degree,
            Smoothing smoothing,
            Axes axes,
            Grouping grouping,
            Running running) {
        this.kernel = kernel;
        this.selector = selector;
        this.degree = degree;
        this.smoothing = smoothing;
        this.axes = axes;
        this.grouping = grouping;
        this.running = running;
    }

    /**
     * Returns the recipe for a kernel that has a shape: global, exact, with the least tail that includes a constant.
     */
    public static Rbf of(Kernel kernel, ShapeSelector selector) {
        checkArgument(kernel.hasShape(), "The kernel %s has no shape to select. Give it no selector.", kernel.name());
        return plain(kernel, requireNonNull(selector));
    }

    /** Returns the same for a kernel that has no shape, such as the thin-plate spline. */
    public static Rbf of(Kernel kernel) {
        checkArgument(
                !kernel.hasShape(),
                "The kernel %s has a shape. Give it a selector, such as conditioned.",
                kernel.name());
        return plain(kernel, null);
    }

    private static Rbf plain(Kernel kernel, @Nullable ShapeSelector selector) {
        return new Rbf(
                kernel,
                selector,
                Math.max(0, kernel.minimumDegree()),
                new Smoothing(0, 0),
                Axes.identity(),
                new Grouping(0, null, 0, new Offsets(0, List.of())),
                new Running(Parallel.cores(), Progress.none()));
    }

    /** Sets the selector, for a kernel that has a shape. */
    public Rbf withSelector(ShapeSelector selector) {
        return new Rbf(kernel, of(kernel, selector).selector, degree, smoothing, axes, grouping, running);
    }

    /**
     * Sets the total degree of the polynomial tail, up to 30. Degree -1 means no tail.
     *
     * @throws IllegalArgumentException if it is out of range, or below the kernel's least
     */
    public Rbf withDegree(int degree) {
        checkArgument(
                degree >= kernel.minimumDegree() && degree <= HIGHEST_DEGREE,
                "With kernel %s the degree must be from %s to %s, but is %s.",
                kernel.name(),
                kernel.minimumDegree(),
                HIGHEST_DEGREE,
                degree);
        return new Rbf(kernel, selector, degree, smoothing, axes, grouping, running);
    }

    /**
     * Sets the number added to the diagonal of the kernel matrix. Zero interpolates. For a kernel that is 1 at the
     * origin it is the ratio of noise variance to signal variance. A kernel with no shape is taken at epsilon 1.
     */
    public Rbf withSmoothing(double smoothing) {
        return withSmoothing(smoothing, smoothing);
    }

    /**
     * Sets the smoothing of values and of {@link Slopes} apart. The second is the variance of a slope per unit of
     * length after the axes, in the same terms as the first.
     */
    public Rbf withSmoothing(double ofValues, double ofSlopes) {
        for (double each : new double[] {ofValues, ofSlopes}) {
            checkArgument(
                    each >= 0 && Double.isFinite(each), "The smoothing must be zero or positive, but is %s.", each);
        }
        return new Rbf(
                kernel, selector, degree, new Smoothing(ofValues + 0.0, ofSlopes + 0.0), axes, grouping, running);
    }

    /** Sets the map that is applied to points before distances are measured. */
    public Rbf withAxes(Axes axes) {
        return new Rbf(kernel, selector, degree, smoothing, requireNonNull(axes), grouping, running);
    }

    /**
     * Sets the number of nodes in a stencil or patch. Unless a layout is set too, this selects the nearest layout. The
     * cost of each grows as the cube of that.
     */
    public Rbf withNeighbors(int neighbors) {
        checkArgument(neighbors > 0, "The number of neighbours must be positive, such as 30, but is %s.", neighbors);
        return new Rbf(
                kernel,
                selector,
                degree,
                smoothing,
                axes,
                new Grouping(neighbors, grouping.layout, grouping.merging, grouping.offsets),
                running);
    }

    /** Raises the number of neighbours, if need be, to twice the terms of the tail in this dimension. */
    public Rbf withNeighborsForDegree(int dimension) {
        return withNeighbors(Math.max(grouping.neighbors, Math.max(1, Tail.ampleNodes(dimension, degree))));
    }

    /**
     * Lowers the degree, but not below 2 or the kernel's least, until the neighbours that are set can carry the tail.
     */
    public Rbf withDegreeForNeighbors(int dimension) {
        return grouping.neighbors == 0
                ? this
                : withDegree(
                        Tail.degreeFor(dimension, degree, Math.max(2, kernel.minimumDegree()), grouping.neighbors));
    }

    /** Sets the layout. Without a number of neighbours, a local one takes 50, or twice the tail's terms if more. */
    public Rbf withLayout(Layout layout) {
        return new Rbf(
                kernel,
                selector,
                degree,
                smoothing,
                axes,
                new Grouping(grouping.neighbors, requireNonNull(layout), grouping.merging, grouping.offsets),
                running);
    }

    /**
     * Has a fit first average the sites in each cell of this size, measured after the axes. A mean of n sites gets 1/n
     * of the smoothing. It suits near repeats, and noisy data that are denser than a patch can use. Zero averages
     * nothing.
     */
    public Rbf withMerging(double size) {
        checkArgument(
                size >= 0 && Double.isFinite(size), "The size for merging must be zero or positive, but is %s.", size);
        return new Rbf(
                kernel,
                selector,
                degree,
                smoothing,
                axes,
                new Grouping(grouping.neighbors, grouping.layout, size + 0.0, grouping.offsets),
                running);
    }

    /**
     * Adds an unknown offset for each group of sites to the model. Sites form a group if they have exactly the same
     * coordinates on the given axes, as the readings of a station do, and a query that has them too gets that offset.
     * Without axes, the groups are those that the tuner was given by label.
     *
     * @param variance that of an offset, in the same units as the smoothing. Zero means no offsets.
     * @param sharedAxes counted from 0, before the {@link Axes}
     */
    public Rbf withOffsets(double variance, int... sharedAxes) {
        checkArgument(
                variance >= 0
                        && Double.isFinite(variance)
                        && IntStream.of(sharedAxes).allMatch(axis -> axis >= 0),
                "Offsets need a variance of zero or more, and axes that count from 0, but have %s and %s.",
                variance,
                Ints.asList(sharedAxes));
        Offsets offsets = variance == 0
                ? new Offsets(0, List.of())
                : new Offsets(
                        variance,
                        IntStream.of(sharedAxes).sorted().distinct().boxed().toList());
        return new Rbf(
                kernel,
                selector,
                degree,
                smoothing,
                axes,
                new Grouping(grouping.neighbors, grouping.layout, grouping.merging, offsets),
                running);
    }

    /**
     * Sets the number of threads, up to 1,024. The default is one per core. All calls in a JVM share one helper thread
     * per core.
     */
    public Rbf withThreads(int threads) {
        return new Rbf(
                kernel,
                selector,
                degree,
                smoothing,
                axes,
                grouping,
                new Running(Parallel.checked(threads), running.progress));
    }

    /** Sets the listener that hears of long work. */
    public Rbf withProgress(Progress progress) {
        return new Rbf(
                kernel,
                selector,
                degree,
                smoothing,
                axes,
                grouping,
                new Running(running.threads, requireNonNull(progress)));
    }

    /**
     * Fits one or more columns of values, which share every factorisation. Sites must be distinct unless there is
     * smoothing or merging.
     *
     * @throws SingularSystemException if a system cannot be solved, as where sites repeat
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public Interpolant fit(Points sites, double[]... values) {
        return Fit.of(this, sites, values);
    }

    /**
     * Fits one column of values together with slopes. One value is enough. Neighbours are counted in sites, each with
     * all its data, and the global layout takes 12 n² bytes for n values and slopes.
     *
     * @throws IllegalArgumentException if the kernel has no second derivative at the origin, or there are offsets
     * @throws SingularSystemException if the data do not determine a fit
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     */
    public Interpolant fit(Points sites, double[] values, Slopes slopes) {
        return Fit.of(this, SlopeData.joined(Cloud.of(sites, values), slopes));
    }

    /**
     * Returns the sparse matrix that takes values at the nodes to the operator's values at the targets. Each target
     * uses its nearest nodes, or all of them in the global layout. The blended layout has no weights.
     *
     * @throws SingularSystemException if a system cannot be solved, as where sites repeat
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public Weights weights(Operator operator, Points nodes, Points targets) {
        return SparseWeights.of(this, operator, nodes, targets);
    }

    /**
     * Returns the epsilon of each stencil, and fits nothing. A stencil is a list of indices into the nodes. Values are
     * needed only by a selector that reads them.
     *
     * @throws UnsuitableStencilException if the selector has no epsilon for a stencil
     */
    public Shapes shapes(Points nodes, List<int[]> stencils, double[]... values) {
        checkArgument(
                selector != null, "The kernel %s has no shape to choose. Use another, such as imq.", kernel.name());
        for (int[] stencil : stencils) {
            checkArgument(
                    stencil.length > 0 && Ints.min(stencil) >= 0 && Ints.max(stencil) < nodes.size(),
                    "A stencil lists some of the nodes 0 to %s, but one is %s.",
                    nodes.size() - 1,
                    Ints.asList(stencil));
        }
        Cloud cloud = Cloud.of(nodes, values);
        return new Shapes(Selection.of(this, new Frame(axes, cloud).map(cloud), stencils));
    }

    /** Returns the kernel. */
    public Kernel kernel() {
        return kernel;
    }

    /** Returns the selector, unless the kernel has no shape. */
    public Optional<ShapeSelector> selector() {
        return Optional.ofNullable(selector);
    }

    /** Returns the degree of the tail. */
    public int degree() {
        return degree;
    }

    /** Returns the smoothing. */
    public double smoothing() {
        return smoothing.values;
    }

    /** Returns the smoothing of slopes. */
    public double slopeSmoothing() {
        return smoothing.slopes;
    }

    /** Returns the axes. */
    public Axes axes() {
        return axes;
    }

    /** Returns the size of the cells in which sites are averaged, or zero. */
    public double merging() {
        return grouping.merging;
    }

    /** Returns the variance of the offsets, or zero. */
    public double offsetVariance() {
        return grouping.offsets.variance;
    }

    /** Returns the axes on which the sites of a group agree, or none. */
    public List<Integer> offsetAxes() {
        return grouping.offsets.axes;
    }

    /** Returns the number of neighbours, if one was set. */
    public OptionalInt neighbors() {
        return grouping.neighbors == 0 ? OptionalInt.empty() : OptionalInt.of(grouping.neighbors);
    }

    /** Returns the layout. */
    public Layout layout() {
        if (grouping.layout != null) {
            return grouping.layout;
        }
        return grouping.neighbors == 0 ? Layout.GLOBAL : Layout.NEAREST;
    }

    /** Returns the number of threads. */
    public int threads() {
        return running.threads;
    }

    /** Returns the listener for progress. */
    public Progress progress() {
        return running.progress;
    }

    /** Returns whether another recipe gives the same results. Threads and the listener do not count. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rbf that && choices().equals(that.choices());
    }

    @Override
    public int hashCode() {
        return choices().hashCode();
    }

    private List<Object> choices() {
        return List.of(
                kernel,
                selector(),
                degree,
                smoothing,
                axes,
                merging(),
                grouping.offsets,
                layout(),
                layout() == Layout.GLOBAL ? 0 : grouping.neighbors);
    }

    /** Returns the command-line flags that state this recipe. */
    @Override
    public String toString() {
        return "--kernel " + kernel.name()
                + (selector == null ? "" : " --shape " + selector.name())
                + " --degree " + degree + " --smoothing " + Text.exact(smoothing())
                + (slopeSmoothing() == smoothing() ? "" : "," + Text.exact(slopeSmoothing())) + " --axes " + axes
                + " --layout "
                + layout()
                + (grouping.neighbors == 0 || layout() == Layout.GLOBAL ? "" : " --neighbors " + grouping.neighbors)
                + (merging() == 0 ? "" : " --merge " + Text.exact(merging()))
                + (offsetVariance() == 0 ? "" : " --offsets " + Text.exact(offsetVariance()))
                + (offsetAxes().isEmpty()
                        ? ""
                        : offsetAxes().stream()
                                .map(axis -> String.valueOf(axis + 1))
                                .collect(Collectors.joining(",", ":", "")));
    }
}
