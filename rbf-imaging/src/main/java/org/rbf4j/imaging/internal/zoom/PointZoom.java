package org.rbf4j.imaging.internal.zoom;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Weights;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.stencil.Watched;
import org.rbf4j.core.internal.work.Meter;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.pixels.PixelSink;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;
import org.rbf4j.imaging.internal.sampling.PixelPoints;

/**
 * Enlarges as the paper does, by interpolating between pixel centres. A new pixel's weights depend only on its phase
 * and on how near it is to an edge, so each distinct set is computed once, on a small stand-in for the image. A method
 * that needs the values, or has another layout, is fitted to the image itself, as is any method where there are gaps.
 */
record PointZoom(Pixels source, PixelSink target, Meter meter, Consumer<Notice> notices) {
    /** The most sets of weights, or queries, that are held at once. */
    private static final int BATCH = 100_000;

    /** Where the pixels of one axis fall on the stand-in. */
    private static final class Places {
        private final int size;
        /** The source pixel under the stand-in's first, for each target pixel. */
        private final int[] origins;

        private final double[] places;

        Places(ZoomAxis axis, int reach) {
            size = Math.min(axis.source(), 2 * reach + 2);
            origins = new int[axis.target()];
            places = new double[axis.target()];
            for (int pixel = 0; pixel < origins.length; pixel++) {
                origins[pixel] = (int) Math.max(
                        0,
                        Math.min(
                                axis.source() - size,
                                Math.floorDiv(axis.numerator(pixel), axis.denominator()) - reach));
                places[pixel] =
                        (double) (axis.numerator(pixel) - origins[pixel] * axis.denominator()) / axis.denominator();
            }
        }

        double[] distinct(int from, int to) {
            return Arrays.stream(places, from, to).distinct().sorted().toArray();
        }
    }

    static void apply(
            Pixels source, PixelSink target, ZoomAxis across, ZoomAxis down, Rbf given, Consumer<Notice> notices) {
        Rbf method = given.withProgress(Progress.none());
        PointZoom zoom =
                new PointZoom(source, target, new Meter(given.progress(), "enlarging", down.target()), notices);
        int neighbors = Pipeline.stencilSize(method, 2, source.width() * source.height());
        // In a corner, or in an image one pixel high, the nearest pixels reach this far.
        int reach = (int) Math.ceil(Math.max(
                        Math.sqrt(1.6 * neighbors), (double) neighbors / Math.min(source.width(), source.height())))
                + 1;
        boolean local = method.layout() == Layout.NEAREST && method.axes().equals(Axes.identity()) && !source.hasGaps();
        Consumer<Rbf> share = each -> zoom.byWeights(new Places(across, reach), new Places(down, reach), each);
        if (!local || !canShare(method, share)) {
            zoom.byFit(across, down, method);
        }
    }

    /** Zooms with shared weights, unless the selector turns out to need each pixel's own stencil. */
    private static boolean canShare(Rbf method, Consumer<Rbf> share) {
        Optional<Watched> watched =
                method.selector().filter(ShapeSelector::readsValues).map(Watched::new);
        try {
            share.accept(watched.map(method::withSelector).orElse(method));
            return watched.filter(Watched::hasLooked).isEmpty();
        } catch (IllegalArgumentException e) {
            if (watched.isEmpty()) {
                throw e;
            }
            // If the cause was not the lack of values, the fit will meet it again.
            return false;
        }
    }

    private void byWeights(Places across, Places down, Rbf method) {
        Points standIn = PixelPoints.centres(across.size, down.size);
        double[] columns = across.distinct(0, across.places.length);
        int[] kinds = Arrays.stream(across.places)
                .mapToInt(place -> Arrays.binarySearch(columns, place))
                .toArray();
        int band = (long) columns.length * down.distinct(0, down.places.length).length <= BATCH
                ? down.places.length
                : Math.max(1, BATCH / columns.length);
        for (int start = 0; start < down.places.length; start += band) {
            int top = start;
            int count = Math.min(band, down.places.length - top);
            double[] rows = down.distinct(top, top + count);
            Weights weights = method.weights(Operator.value(), standIn, Points.grid(columns, rows));
            weights.notices().forEach(notices);
            double[][] entries =
                    IntStream.range(0, weights.rows()).mapToObj(weights::row).toArray(double[][]::new);
            int[][] offsets = IntStream.range(0, weights.rows())
                    .mapToObj(set -> Arrays.stream(weights.indices(set))
                            .map(node -> node / across.size * source.width() + node % across.size)
                            .toArray())
                    .toArray(int[][]::new);
            Parallel.ranges(count, 16, method.threads(), () -> (from, to) -> {
                int first = down.origins[top + from];
                double[][] window = new double[source.channels()]
                        [(down.origins[top + to - 1] + down.size - first) * source.width()];
                for (int at = 0; at < window[0].length; at += source.width()) {
                    source.read(0, first + at / source.width(), source.width(), window, at);
                }
                double[][] line = new double[source.channels()][across.places.length];
                for (int y = top + from; y < top + to; y++) {
                    int sets = Arrays.binarySearch(rows, down.places[y]) * columns.length;
                    for (int c = 0; c < line.length; c++) {
                        for (int x = 0; x < kinds.length; x++) {
                            line[c][x] = dot(
                                    entries[sets + kinds[x]],
                                    offsets[sets + kinds[x]],
                                    window[c],
                                    (down.origins[y] - first) * source.width() + across.origins[x]);
                        }
                    }
                    target.write(0, y, across.places.length, line);
                }
                meter.add(to - from);
            });
        }
    }

    private static double dot(double[] weights, int[] offsets, double[] window, int origin) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] * window[origin + offsets[k]];
        }
        return sum;
    }

    private void byFit(ZoomAxis across, ZoomAxis down, Rbf method) {
        Pixels.requireSize(
                source.width(), source.height(), 100 + 24.0 * source.channels(), "An image fitted pixel by pixel");
        List<Interpolant> fits = fitted(method);
        double[] columns =
                IntStream.range(0, across.target()).mapToDouble(across::centre).toArray();
        int band = Math.max(1, BATCH / columns.length);
        for (int top = 0; top < down.target(); top += band) {
            int count = Math.min(band, down.target() - top);
            Points centres = Points.grid(
                    columns,
                    IntStream.range(top, top + count).mapToDouble(down::centre).toArray());
            double[][] planes = fits.stream()
                    .flatMap(fit -> Stream.of(fit.columnsAt(centres)))
                    .toArray(double[][]::new);
            int first = top;
            Pixels.copy(
                    new ArrayPixels(columns.length, count, planes),
                    (x, y, length, line) -> target.write(x, first + y, length, line));
            meter.add(count);
        }
        fits.forEach(fit -> fit.notices().forEach(notices));
    }

    /** Returns one fit of all channels or, where there are gaps, a fit of each to the cells that it has. */
    private List<Interpolant> fitted(Rbf method) {
        Points centres = PixelPoints.centres(source.width(), source.height());
        double[][] planes = ArrayPixels.copyOf(source).planes();
        if (!source.hasGaps()) {
            return List.of(method.fit(centres, planes));
        }
        return Stream.of(planes)
                .map(plane -> {
                    int[] kept = IntStream.range(0, plane.length)
                            .filter(i -> !Double.isNaN(plane[i]))
                            .toArray();
                    return method.fit(
                            centres.select(kept),
                            Arrays.stream(kept).mapToDouble(i -> plane[i]).toArray());
                })
                .toList();
    }
}
