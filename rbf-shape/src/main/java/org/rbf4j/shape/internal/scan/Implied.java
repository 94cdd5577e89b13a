package org.rbf4j.shape.internal.scan;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.Slopes;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.core.internal.stencil.Systems;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.work.Parallel;

/**
 * The function that a scan implies: zero at each point, with the normal as its gradient. It is the cubic spline, in
 * blended patches, smoothed by as much as the scan scatters. Beside the surface it is about the signed distance.
 */
public final class Implied {
    /** The sites of a patch, each with a value and three slopes. A sparse scan needs the most, and can afford them. */
    private static final int FEWEST_NEIGHBORS = 14;

    private static final int MOST_NEIGHBORS = 36;
    private static final int SITES_TIMES_NEIGHBORS = 150_000;

    /** Points nearer than this share of the usual spacing say nothing new. */
    private static final double CLOSE = 0.5;

    /** Nor do those nearer than so many deviations of the noise. */
    private static final double BLURRED = 2;

    /** The variogram of the slope of r³ is 12 r, and the neighbours that show it are about 1.2 spacings away. */
    private static final double VARIOGRAM = 14;

    /** No gap among evenly random sites is this many spacings from them all. */
    private static final double GAP = 2;

    /** Noise below this share of the spacing is not worth a note. */
    private static final double NOTABLE = 0.01;

    /** The points after thinning. Their values are their normals. */
    public final Cloud sites;

    public final Interpolant spline;
    public final List<Notice> notices = new ArrayList<>();

    private final KdTree tree;
    private final double spacing;
    private final int threads;

    /** Takes points whose values are their unit normals, how they scatter, and the size of the finest detail wanted. */
    public Implied(Cloud scan, Scatter given, double detail, int threads, Progress progress) {
        this.threads = threads;
        double distance = Doubles.max(CLOSE * given.spacing(), BLURRED * given.offset(), detail);
        sites = Thinning.of(scan, distance);
        checkArgument(
                sites.size() >= 4,
                "Only %s of the points stand apart, which is too few for a surface. Give more, or use smaller cells.",
                sites.size());
        tree = new KdTree(sites, threads);
        Scatter left = Scatter.of(sites, threads);
        spacing = left.spacing();
        double scale = Math.max(left.turning(), 1e-9 / spacing) / VARIOGRAM;
        Points places = sites.points();
        double[][] normals = IntStream.range(0, sites.size())
                .mapToObj(row -> Systems.read(sites.values(), row))
                .toArray(double[][]::new);
        spline = Rbf.of(Kernels.polyharmonic(3))
                .withDegree(1)
                .withSmoothing(left.offset() * left.offset() / scale, left.tilt() * left.tilt() / scale)
                .withLayout(Layout.BLENDED)
                .withNeighbors(Math.min(
                        sites.size(),
                        Ints.constrainToRange(SITES_TIMES_NEIGHBORS / sites.size(), FEWEST_NEIGHBORS, MOST_NEIGHBORS)))
                .withThreads(threads)
                .withProgress(progress)
                .fit(places, new double[sites.size()], Slopes.of(places, normals))
                .withProgress(Progress.none());
        if (sites.size() < scan.size()) {
            notices.add(ScanNotices.THINNED.with(Text.rounded(distance, 2), sites.size(), scan.size()));
        }
        if (given.offset() > NOTABLE * given.spacing()) {
            notices.add(ScanNotices.SMOOTHED.with(
                    Text.rounded(given.offset(), 2), Text.rounded(Math.toDegrees(given.tilt()), 2)));
        }
    }

    /** Returns the spline, raised in the gaps at this slope away from the sites. */
    public double[] at(Points points, double rise) {
        double[] values = spline.at(points);
        Parallel.ranges(rise == 0 ? 0 : values.length, 4096, threads, () -> {
            Search search = tree.search(1);
            return (from, to) -> IntStream.range(from, to).forEach(i -> {
                double[] x = points.get(i).toArray();
                values[i] += rise
                        * Math.max(0, Math.sqrt(tree.cloud().squaredDistance(search.nearest(x)[0], x)) - GAP * spacing);
            });
        });
        return values;
    }
}
