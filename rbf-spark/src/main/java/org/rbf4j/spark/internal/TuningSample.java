package org.rbf4j.spark.internal;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Stream;
import org.rbf4j.core.internal.algebra.Vectors;

/**
 * A bounded sample that shows the tuner every distance. Around a few sites it has all the neighbours. Farther out it
 * has one site in each cell, with cells that grow with the distance up to a coarse grid, which outlines the wide gaps.
 */
final class TuningSample implements Scan.Summary<TuningSample> {
    private static final long serialVersionUID = 1;
    private static final int WINDOWS = 12;
    private static final int WINDOW_SITES = 3000;

    /** By dimension from 2: the cells along the coarse grid, and the most that a cell's distance is times its side. */
    private static final int[] COARSE = {64, 16};

    private static final int[] GRADE = {6, 3};

    /** Cells stop shrinking at this power of two of the coarse ones, which bounds their number. */
    private static final int FINEST = -12;

    private final int dimension;
    private final double coarse;
    private final double[][] centres;
    private final RankedSample[] windows;
    private final HashMap<Long, double[]> cells = new HashMap<>();

    TuningSample(Census census) {
        dimension = census.bounds.low.length;
        coarse = Math.max(
                Double.MIN_NORMAL,
                Vectors.largest(Vectors.plus(census.bounds.high, -1, census.bounds.low)) / COARSE[dimension - 2]);
        centres = census.sample.sites().stream().limit(WINDOWS).toArray(double[][]::new);
        windows = Stream.generate(() -> new RankedSample(WINDOW_SITES))
                .limit(centres.length)
                .toArray(RankedSample[]::new);
    }

    @Override
    public void add(double[] site) {
        long hash = RankedSample.hash(site);
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < centres.length; i++) {
            double square = 0;
            for (int axis = 0; axis < dimension; axis++) {
                square += (site[axis] - centres[i][axis]) * (site[axis] - centres[i][axis]);
            }
            windows[i].offer(square, hash, site);
            nearest = Math.min(nearest, square);
        }
        int level = Ints.constrainToRange(
                1 + Math.getExponent(Math.sqrt(nearest) / GRADE[dimension - 2] / coarse), FINEST, 0);
        long cell = level;
        for (int axis = 0; axis < dimension; axis++) {
            cell = RankedSample.scrambled(cell, (long) Math.floor(site[axis] / Math.scalb(coarse, level)));
        }
        offer(cell, hash, site);
    }

    private void offer(long cell, long hash, double[] site) {
        double[] held = cells.get(cell);
        if (held == null || hash < RankedSample.hash(held)) {
            cells.put(cell, site.clone());
        }
    }

    @Override
    public TuningSample join(TuningSample other) {
        Arrays.setAll(windows, i -> windows[i].join(other.windows[i]));
        other.cells.forEach((cell, site) -> offer(cell, RankedSample.hash(site), site));
        return this;
    }

    double coarse() {
        return coarse;
    }

    List<List<double[]>> windows() {
        return Stream.of(windows).map(RankedSample::sites).toList();
    }

    List<double[]> sites() {
        RankedSample all = new RankedSample(Integer.MAX_VALUE);
        Stream.concat(cells.values().stream(), Stream.of(windows).flatMap(window -> window.sites().stream()))
                .forEach(site -> all.offer(0, RankedSample.hash(site), site));
        return all.sites();
    }
}
