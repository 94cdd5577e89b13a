package org.rbf4j.shape.internal.scan;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Search;

/**
 * Finds lone points far outside a scan, such as reflections. They would set its size, and so that of the cells. Those
 * that are nearer do no harm, since the pieces that they give are left out.
 */
public final class LonePoints {
    /** The bulk of the scan is the box without this share of the points at each end of each axis. */
    private static final double TAIL = 0.02;

    /** Far is this share of the bulk's diagonal outside it. */
    private static final double FAR = 0.1;

    /** A point is alone if it has fewer than so many neighbours within so many spacings. */
    private static final int COMPANY = 4;

    private static final double SPACINGS = 10;
    private static final int SAMPLE = 20_000;

    private LonePoints() {}

    /** Takes points whose values are their unit normals, and returns the rows of the strays in order. */
    public static int[] of(Cloud scan, int threads) {
        int[] sample = scan.sample(SAMPLE);
        double[] low = new double[3];
        double[] high = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            int own = axis;
            double[] along = IntStream.of(sample)
                    .mapToDouble(row -> scan.coordinate(row, own))
                    .toArray();
            low[axis] = Statistics.quantile(along, TAIL);
            high[axis] = Statistics.quantile(along, 1 - TAIL);
        }
        double margin = FAR * Vectors.norm(Vectors.plus(high, -1, low));
        int[] far = IntStream.range(0, scan.size())
                .filter(row -> IntStream.range(0, 3)
                        .anyMatch(axis -> scan.coordinate(row, axis) < low[axis] - margin
                                || scan.coordinate(row, axis) > high[axis] + margin))
                .toArray();
        if (far.length == 0 || margin == 0 || scan.size() <= COMPANY) {
            return new int[0];
        }
        double reach =
                SPACINGS * Scatter.of(Thinning.of(scan, margin / 1000), threads).spacing();
        KdTree tree = new KdTree(scan, threads);
        Search search = tree.search(COMPANY + 1);
        return IntStream.of(far)
                .filter(row -> {
                    double[] x = scan.point(row);
                    return Arrays.stream(search.nearest(x), 0, COMPANY + 1)
                            .anyMatch(other -> tree.cloud().squaredDistance(other, x) > reach * reach);
                })
                .toArray();
    }
}
