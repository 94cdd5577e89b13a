package org.rbf4j.experiments.output;

import java.util.Arrays;
import org.rbf4j.core.internal.Parallel;
import org.rbf4j.core.internal.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Search;

/** Gives each pixel that lies among scattered points the value of the nearest. Holes and the outside stay NaN. */
final class Mosaic {
    /** Every point shows as a dot of at least this squared radius. */
    private static final double DOT = 4;

    private static final int NEIGHBORS = 6;

    private final Cloud cloud;
    private final Search single;
    private final Search several;
    /** The rank of the farthest neighbour. */
    private final int last;

    private final double[] squaredReaches;
    /** The factor on a squared reach. Uneven points leave wide gaps by chance, which are not holes. */
    private final double slack;

    private Mosaic(KdTree tree) {
        cloud = tree.cloud();
        single = tree.search(1);
        last = Math.min(NEIGHBORS, tree.size()) - 1;
        several = tree.search(last + 1);
        squaredReaches = new double[tree.size()];
        int[] sample = cloud.sample(200);
        slack = 10 * Arrays.stream(sample).filter(this::hasClosePartner).count() > sample.length ? 12 : 1.2;
    }

    private boolean hasClosePartner(int point) {
        several.nearest(cloud.point(point));
        return last > 0 && several.squaredDistance(1) < 0.1 * several.squaredDistance(last);
    }

    /** Takes points in pixels, with one column of values, and returns the pixels by row. */
    static double[][] of(Cloud points, int width, int height) {
        KdTree tree = new KdTree(points, Parallel.cores());
        double[][] pixels = new double[height][width];
        Parallel.run(height, Parallel.cores(), () -> {
            Mosaic mosaic = new Mosaic(tree);
            return y -> {
                for (int x = 0; x < width; x++) {
                    pixels[y][x] = mosaic.at(new double[] {x + 0.5, y + 0.5});
                }
            };
        });
        return pixels;
    }

    private double at(double[] pixel) {
        int point = single.nearest(pixel)[0];
        return single.squaredDistance(0) <= DOT || isSurrounded(pixel, point) ? cloud.values()[0][point] : Double.NaN;
    }

    /** Takes two steps of Gilbert's algorithm: each seeks a point on the far side from the hull of those found. */
    private boolean isSurrounded(double[] pixel, int nearest) {
        double squaredReach = squaredReach(nearest);
        double[] hull = cloud.offset(nearest, pixel);
        for (int step = 0; step < 2; step++, squaredReach *= 2) {
            double[] side = hull;
            if (single.find(pixel, squaredReach, other -> Vectors.dot(cloud.offset(other, pixel), side) <= 0) == 0) {
                return false;
            }
            double[] edge = Vectors.plus(cloud.offset(single.position(0), pixel), -1, hull);
            hull = Vectors.plus(
                    hull, -Vectors.dot(hull, edge) / Math.max(Vectors.dot(edge, edge), Double.MIN_NORMAL), edge);
        }
        return true;
    }

    /** A point reaches past its neighbours, and on a grid that is fine one way, to the next line. */
    private double squaredReach(int point) {
        if (squaredReaches[point] == 0) {
            double[] x = cloud.point(point);
            double[] line = cloud.offset(several.nearest(x)[Math.min(1, last)], x);
            double around = several.squaredDistance(last);
            int found = single.find(x, 2500 * around, other -> {
                double[] offset = cloud.offset(other, x);
                return Math.abs(Vectors.dot(offset, line)) < 0.7 * Vectors.norm(offset) * Vectors.norm(line);
            });
            squaredReaches[point] = DOT + slack * Math.max(around, found == 0 ? 0 : single.squaredDistance(0));
        }
        return squaredReaches[point];
    }
}
