package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.shape.AutoRbf;
import org.rbf4j.shape.ShapeSelectors;
import org.rbf4j.shape.Tuner;

/** What the method flags have fixed. Null leaves a choice open. */
record Choices(
        @Nullable Kernel kernel,
        @Nullable ShapeSelector selector,
        @Nullable Integer degree,
        @Nullable Double smoothing,
        @Nullable Double slopeSmoothing,
        @Nullable Axes axes,
        @Nullable Layout layout,
        @Nullable Integer neighbors,
        @Nullable Double merging,
        @Nullable Sharing offsets,
        int threads) {
    /** The variance of offsets, and the axes that their groups share, counted from 0. */
    record Sharing(double variance, List<Integer> axes) {
        static Sharing parse(String text) {
            List<String> parts = Splitter.on(':').limit(2).splitToList(text);
            List<Integer> axes = parts.stream()
                    .skip(1)
                    .flatMap(Splitter.on(',')::splitToStream)
                    .map(axis -> Text.integer(axis, "coordinate in --offsets") - 1)
                    .toList();
            checkArgument(
                    axes.stream().allMatch(axis -> axis >= 0), "--offsets counts coordinates from 1, but is %s.", text);
            return new Sharing(Text.number(parts.get(0), "variance of --offsets"), axes);
        }
    }

    /** Fills the open choices with the paper's. */
    Choices withPaperBehind(Kernel paperKernel, int paperNeighbors) {
        Kernel chosen = Objects.requireNonNullElse(kernel, paperKernel);
        return new Choices(
                chosen,
                selector == null && chosen.hasShape() ? ShapeSelectors.conditioned() : selector,
                Objects.requireNonNullElse(degree, Math.max(0, chosen.minimumDegree())),
                Objects.requireNonNullElse(smoothing, 0.0),
                slopeSmoothing,
                Objects.requireNonNullElse(axes, Axes.identity()),
                Objects.requireNonNullElse(layout, Layout.NEAREST),
                Objects.requireNonNullElse(neighbors, paperNeighbors),
                merging,
                offsets,
                threads);
    }

    /** Returns whether any choice is a length, or has its meaning from one. */
    boolean isInUnits() {
        return axes != null
                || (selector != null && selector.fixedEpsilon().isPresent())
                || (smoothing != null && smoothing > 0)
                || (merging != null && merging > 0)
                || (kernel != null && degree != null && smoothing != null);
    }

    /** Returns the tuner that makes the open choices. */
    Tuner tuner() {
        Tuner tuner = AutoRbf.tuner().withThreads(threads);
        tuner = kernel == null ? tuner : tuner.withKernel(kernel);
        tuner = selector == null ? tuner : tuner.withSelector(selector);
        tuner = degree == null ? tuner : tuner.withDegree(degree);
        tuner = smoothing == null
                ? tuner
                : tuner.withSmoothing(smoothing, Objects.requireNonNullElse(slopeSmoothing, smoothing));
        tuner = axes == null ? tuner : tuner.withAxes(axes);
        tuner = layout == null ? tuner : tuner.withLayout(layout);
        tuner = merging == null ? tuner : tuner.withMerging(merging);
        tuner = offsets == null ? tuner : tuner.withOffsets(offsets.variance, Ints.toArray(offsets.axes));
        return neighbors == null ? tuner : tuner.withNeighbors(neighbors);
    }

    /** Returns a default method with these choices in place of its own. */
    Rbf over(Rbf defaults) {
        checkArgument(merging == null, "Only interpolate can merge sites. Leave out --merge.");
        checkArgument(
                slopeSmoothing == null,
                "Only interpolate fits slopes. Give --smoothing one number, with a decimal point.");
        checkArgument(offsets == null, "Only interpolate can level groups. Leave out --offsets.");
        Kernel chosen = Objects.requireNonNullElse(
                kernel,
                selector != null && !defaults.kernel().hasShape() ? Kernels.inverseMultiquadric() : defaults.kernel());
        Rbf method = selector == null && !chosen.hasShape()
                ? Rbf.of(chosen)
                : Rbf.of(
                        chosen,
                        Objects.requireNonNullElse(selector, defaults.selector().orElse(ShapeSelectors.conditioned())));
        if (neighbors != null || defaults.neighbors().isPresent()) {
            method = method.withNeighbors(
                    neighbors != null ? neighbors : defaults.neighbors().getAsInt());
        }
        return method.withDegree(
                        Objects.requireNonNullElse(degree, Math.max(defaults.degree(), chosen.minimumDegree())))
                .withSmoothing(Objects.requireNonNullElse(smoothing, defaults.smoothing()))
                .withAxes(Objects.requireNonNullElse(axes, defaults.axes()))
                .withLayout(Objects.requireNonNullElse(layout, defaults.layout()))
                .withThreads(threads);
    }
}
