package org.rbf4j.spark.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.space.Cloud;

/**
 * Chooses which of one tile's sites another tile needs.
 *
 * <p>A group of sites that is small beside its distance from that tile is stood for by one of them. So the halo is
 * complete for several spacings, however dense the data are, and then thins with distance as stencils in gaps do. Every
 * tile sees the far side of each gap, and a halo grows only as a tile's border does.
 */
final class Halo {
    /** A group is small if its distance is this many times its diagonal, by dimension from 2. */
    private static final int[] GRADE = {10, 5};

    private final Cloud sites;
    private final double[] scales;
    private final Group all;

    Halo(Cloud sites, double[] scales) {
        this.sites = sites;
        this.scales = scales;
        all = new Group(IntStream.range(0, sites.size()).toArray());
    }

    /** Returns the rows that a tile with this box needs. */
    int[] of(AxisBox tile) {
        IntStream.Builder rows = IntStream.builder();
        all.collect(tile, rows);
        return rows.build().toArray();
    }

    /** It is halved only when some tile is near enough to ask. */
    private final class Group {
        private final AxisBox box = AxisBox.empty(scales.length);
        private final int first;
        private int[] rows;
        private List<Group> halves = List.of();

        Group(int[] rows) {
            this.rows = rows;
            first = rows[0];
            double[] point = new double[scales.length];
            for (int row : rows) {
                box.include(sites.read(row, point));
            }
        }

        void collect(AxisBox tile, IntConsumer found) {
            if (box.squaredDiagonal(scales) * Math.pow(GRADE[scales.length - 2], 2)
                    <= box.squaredDistance(tile, scales)) {
                found.accept(first);
                return;
            }
            if (halves.isEmpty()) {
                int axis = box.longest(scales);
                double middle = Math.max(Math.nextUp(box.low[axis]), (box.low[axis] + box.high[axis]) / 2);
                halves = List.of(
                        new Group(Arrays.stream(rows)
                                .filter(row -> sites.coordinate(row, axis) < middle)
                                .toArray()),
                        new Group(Arrays.stream(rows)
                                .filter(row -> sites.coordinate(row, axis) >= middle)
                                .toArray()));
                rows = new int[0];
            }
            halves.forEach(half -> half.collect(tile, found));
        }
    }
}
