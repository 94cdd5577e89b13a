package org.rbf4j.imaging.internal.warp;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.PairedStatsAccumulator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Description;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.imaging.internal.ImagingNotices;
import org.rbf4j.imaging.internal.lens.LensModel;
import org.rbf4j.shape.AutoRbf;

/** Builds the source maps of lenses and of control points, and notes what is doubtful about them. */
public final class MapBuilder {
    private static final int PAPER_STEP = 5;
    /** The default samples a lens this many times along the longer side. */
    private static final int SAMPLES = 100;

    private static final int MOST_SAMPLES = 600;
    private static final int LARGEST_AS_IN_PAPER = 1_500_000;
    private static final int FEWEST_POINTS = 6;

    private final int width;
    private final int height;
    private final Set<Notice> notices = new LinkedHashSet<>();

    public MapBuilder(int width, int height) {
        this.width = width;
        this.height = height;
    }

    public List<Notice> notices() {
        return List.copyOf(notices);
    }

    /** Returns the map that the formula itself gives. */
    public SourceMap direct(LensModel lens) {
        notices.addAll(lens.notices());
        return new SourceMap(width, height, points -> {
            Points coarse = lattice(SAMPLES);
            boolean folds = IntStream.range(0, coarse.size()).anyMatch(i -> !isUnfolded(lens, coarse.get(i)));
            double[][] sources = new double[2][points.size()];
            for (int i = 0; i < points.size(); i++) {
                double[] source = lens.map(points.coordinate(i, 0), points.coordinate(i, 1));
                boolean sound = !folds || isUnfolded(lens, points.get(i));
                sources[0][i] = sound ? source[0] : Double.NaN;
                sources[1][i] = sound ? source[1] : Double.NaN;
            }
            return sources;
        });
    }

    private boolean isUnfolded(LensModel lens, Point point) {
        Parallel.checkpoint();
        boolean unfolded = lens.isUnfolded(point.x(), point.y());
        if (!unfolded) {
            notices.add(ImagingNotices.LENS_FOLDS.with());
        }
        return unfolded;
    }

    /**
     * Samples a lens, and interpolates from its images to its arguments or the other way. A given method has the
     * paper's samples.
     */
    public SourceMap interpolated(LensModel lens, boolean inverse, @Nullable Rbf method) {
        notices.addAll(lens.notices());
        return new SourceMap(width, height, points -> {
            Points grid = method != null && (long) width * height <= LARGEST_AS_IN_PAPER
                    ? everyFifthPixel()
                    : lattice(method == null ? SAMPLES : MOST_SAMPLES);
            Points from = grid.select(IntStream.range(0, grid.size())
                    .filter(i -> isUnfolded(lens, grid.get(i)))
                    .toArray());
            checkArgument(
                    from.size() >= 4, "The lens model folds over almost everywhere in the frame. Use a milder one.");
            Points to = Points.of(IntStream.range(0, from.size())
                    .mapToObj(i -> lens.map(from.coordinate(i, 0), from.coordinate(i, 1)))
                    .toArray(double[][]::new));
            Rbf chosen = method != null
                    ? method
                    : Rbf.of(Kernels.polyharmonic(from.size() < 48 ? 2 : 7))
                            .withDegree(from.size() < 48 ? 1 : 5)
                            .withLayout(Layout.BLENDED)
                            .withNeighbors(Math.min(48, from.size()));
            Interpolant fit = chosen.fit(inverse ? to : from, columns(inverse ? from : to));
            double[][] sources = fit.columnsAt(points);
            notices.addAll(method == null ? List.of() : fit.notices());
            for (int i = 0; i < points.size(); i++) {
                Point source = Point.of(sources[0][i], sources[1][i]);
                if (!isTrue(lens, inverse, points.get(i), source, from.size() < grid.size())) {
                    sources[0][i] = Double.NaN;
                }
            }
            return sources;
        });
    }

    /** Counts along the rows, as the paper does. */
    private Points everyFifthPixel() {
        return Points.flat(
                2,
                IntStream.iterate(0, i -> i < width * height, i -> i + PAPER_STEP)
                        .flatMap(i -> IntStream.of(i % width, i / width))
                        .asDoubleStream()
                        .toArray());
    }

    private Points lattice(int samples) {
        int step = Math.max(1, Math.max(width, height) / samples);
        return Points.grid(
                SourceMap.ticks(width, Math.min(step, (width + 7) / 8)),
                SourceMap.ticks(height, Math.min(step, (height + 7) / 8)));
    }

    /** Past the samples an interpolant says anything, so its answer is put back through the formula. */
    private boolean isTrue(LensModel lens, boolean inverse, Point pixel, Point source, boolean folds) {
        Point argument = inverse ? source : pixel;
        Point image = inverse ? pixel : source;
        double[] mapped = lens.map(argument.x(), argument.y());
        return Math.hypot(mapped[0] - image.x(), mapped[1] - image.y())
                        < (folds ? 1 : 2 + 0.02 * Math.max(width, height))
                && (!folds || lens.isUnfolded(argument.x(), argument.y()));
    }

    /**
     * Interpolates measured pairs. With no method, the displacement is fitted by automatic tuning, which allows for
     * noise.
     */
    public SourceMap measured(Points ideal, Points distorted, @Nullable Rbf method) {
        checkArgument(
                ideal.dimension() == 2 && distorted.dimension() == 2 && ideal.size() == distorted.size(),
                "Control points come in pairs in the plane, but there are %s and %s.",
                ideal,
                distorted);
        checkArgument(
                ideal.size() >= FEWEST_POINTS,
                "There are %s control points, and a correction needs at least %s. Measure more, all over the frame.",
                ideal.size(),
                FEWEST_POINTS);
        checkArgument(breadth(ideal) > 1e-5, "The control points lie on a line. Measure some off it.");
        SourceMap map = new SourceMap(width, height, points -> {
            double[][] values = columns(distorted);
            for (int axis = 0; method == null && axis < 2; axis++) {
                values[axis] = Vectors.plus(values[axis], -1, columns(ideal)[axis]);
            }
            // A board's columns share a coordinate, but an offset for each would tear the picture.
            Interpolant fit =
                    method == null ? AutoRbf.tuner().withOffsets(0).fit(ideal, values) : method.fit(ideal, values);
            double[][] sources = fit.columnsAt(points);
            for (int axis = 0; method == null && axis < 2; axis++) {
                sources[axis] = Vectors.plus(sources[axis], 1, columns(points)[axis]);
            }
            describe(fit, points);
            return sources;
        });
        if (map.folds()) {
            notices.add(ImagingNotices.CORRECTION_FOLDS.with());
        }
        return map;
    }

    /** Returns 2 λ1 λ2 / (λ1 + λ2)² for the eigenvalues of the points' covariance: 0 on a line, and 1/2 for a disc. */
    private static double breadth(Points points) {
        PairedStatsAccumulator pairs = new PairedStatsAccumulator();
        IntStream.range(0, points.size()).forEach(i -> pairs.add(points.coordinate(i, 0), points.coordinate(i, 1)));
        double across = pairs.xStats().populationVariance();
        double down = pairs.yStats().populationVariance();
        return 2 * (across * down - Math.pow(pairs.populationCovariance(), 2)) / Math.pow(across + down, 2);
    }

    private void describe(Interpolant fit, Points points) {
        notices.add(methodOf(fit));
        notices.addAll(fit.report().notices());
        int far = fit.farOutside(points).length;
        if (far > 0) {
            notices.add(ImagingNotices.FAR_FROM_POINTS.with(100.0 * far / points.size()));
        }
    }

    /** The two axes' errors add up to the RMS distance from a withheld point to its measured place. */
    private static Notice methodOf(Interpolant fit) {
        Description x = fit.description(0);
        Description y = fit.description(1);
        Optional<Double> error = fit.report().crossValidatedErrors().stream().reduce(Math::hypot);
        if (x.equals(y)) {
            return error.map(size -> ImagingNotices.VALIDATED_ALIKE.with(x, size))
                    .orElse(ImagingNotices.FITTED_ALIKE.with(x));
        }
        return error.map(size -> ImagingNotices.VALIDATED_APART.with(x, y, size))
                .orElse(ImagingNotices.FITTED_APART.with(x, y));
    }

    private static double[][] columns(Points points) {
        return new double[][] {points.map(Point::x), points.map(Point::y)};
    }
}
