package org.rbf4j.shape.internal.tuning;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.work.Parallel;

/** The choices that the user has made. Null leaves a choice open. */
public record Pins(
        @Nullable Kernel kernel,
        @Nullable ShapeSelector selector,
        @Nullable Integer degree,
        @Nullable Smoothing smoothing,
        @Nullable Axes axes,
        @Nullable Layout layout,
        @Nullable Integer neighbors,
        @Nullable Double merging,
        @Nullable Offsets offsets,
        int threads,
        Progress progress) {
    /** As in {@link Rbf#withOffsets}. */
    public record Offsets(double variance, List<Integer> axes) {}

    /** As in {@link Rbf#withSmoothing(double, double)}. */
    public record Smoothing(double values, double slopes) {}

    public static Pins none() {
        return new Pins(null, null, null, null, null, null, null, null, null, Parallel.cores(), Progress.none());
    }

    public Pins withKernel(Kernel kernel) {
        return new Pins(
                kernel, selector, degree, smoothing, axes, layout, neighbors, merging, offsets, threads, progress);
    }

    public Pins withSelector(ShapeSelector selector) {
        return new Pins(
                kernel, selector, degree, smoothing, axes, layout, neighbors, merging, offsets, threads, progress);
    }

    public Pins withDegree(int degree) {
        return new Pins(
                kernel, selector, degree, smoothing, axes, layout, neighbors, merging, offsets, threads, progress);
    }

    public Pins withSmoothing(Smoothing smoothing) {
        return new Pins(
                kernel, selector, degree, smoothing, axes, layout, neighbors, merging, offsets, threads, progress);
    }

    public Pins withAxes(Axes axes) {
        return new Pins(
                kernel, selector, degree, smoothing, axes, layout, neighbors, merging, offsets, threads, progress);
    }

    public Pins withLayout(Layout layout) {
        return new Pins(
                kernel, selector, degree, smoothing, axes, layout, neighbors, merging, offsets, threads, progress);
    }

    public Pins withNeighbors(int neighbors) {
        return new Pins(
                kernel, selector, degree, smoothing, axes, layout, neighbors, merging, offsets, threads, progress);
    }

    public Pins withMerging(double merging) {
        return new Pins(
                kernel, selector, degree, smoothing, axes, layout, neighbors, merging, offsets, threads, progress);
    }

    public Pins withOffsets(Offsets offsets) {
        return new Pins(
                kernel, selector, degree, smoothing, axes, layout, neighbors, merging, offsets, threads, progress);
    }

    public Pins withThreads(int threads) {
        return new Pins(
                kernel, selector, degree, smoothing, axes, layout, neighbors, merging, offsets, threads, progress);
    }

    public Pins withProgress(Progress progress) {
        return new Pins(
                kernel, selector, degree, smoothing, axes, layout, neighbors, merging, offsets, threads, progress);
    }

    /** Returns whether kernel, shape, degree and smoothing are all given, which leaves nothing to search for. */
    boolean stateTheMethod() {
        return kernel != null && (selector != null || !kernel.hasShape()) && degree != null && smoothing != null;
    }

    OptionalDouble fixedEpsilon() {
        return selector == null ? OptionalDouble.empty() : selector.fixedEpsilon();
    }

    /** Returns the axes, unless they are to be chosen. */
    Optional<Axes> fixedAxes() {
        if (axes != null) {
            return Optional.of(axes);
        }
        return stateTheMethod() || fixedEpsilon().isPresent() ? Optional.of(Axes.identity()) : Optional.empty();
    }

    /** Returns the kernels among these that the pins allow, or the pinned one. */
    List<Kernel> kernels(Kernel... choices) {
        if (kernel != null) {
            return List.of(kernel);
        }
        return Stream.of(choices)
                .filter(choice ->
                        (selector == null || choice.hasShape()) && (degree == null || degree >= choice.minimumDegree()))
                .toList();
    }

    /** Returns a recipe in which each pin takes the place of the proposal for it. Rbf refuses pins that conflict. */
    public Rbf recipe(
            Kernel proposedKernel, ShapeSelector proposedSelector, int proposedDegree, double proposedSmoothing) {
        Kernel chosen = kernel != null ? kernel : proposedKernel;
        Rbf method = selector == null && !chosen.hasShape()
                ? Rbf.of(chosen)
                : Rbf.of(chosen, selector != null ? selector : proposedSelector);
        method = method.withDegree(degree != null ? degree : Math.max(proposedDegree, chosen.minimumDegree()))
                .withSmoothing(
                        smoothing != null ? smoothing.values : proposedSmoothing,
                        smoothing != null ? smoothing.slopes : proposedSmoothing)
                .withMerging(merging != null ? merging : 0)
                .withThreads(threads);
        method = offsets == null ? method : method.withOffsets(offsets.variance, Ints.toArray(offsets.axes));
        return neighbors == null ? method : method.withNeighbors(neighbors);
    }
}
