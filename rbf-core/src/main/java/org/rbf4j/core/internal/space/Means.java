package org.rbf4j.core.internal.space;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.support.CoreNotices;

/**
 * Data in which some rows have been averaged into one site.
 *
 * @param cloud the sites. One that stands for n rows has 1/n of a row's noise.
 * @param scatter each column's RMS deviation of a row from the value of its site
 * @param notes what was done, for the report
 * @param rows the number, as it was given, of each site's first row; or none if the sites are still in that order
 */
@SuppressWarnings("ArrayRecordComponent") // Like a cloud, it is compared by identity.
public record Means(Cloud cloud, List<Double> scatter, List<Notice> notes, int[] rows) {
    public Means(Cloud cloud, List<Double> scatter, List<Notice> notes) {
        this(cloud, scatter, notes, new int[0]);
    }

    /** Returns data in which nothing has been averaged. */
    public static Means of(Cloud data) {
        return new Means(data, Collections.nCopies(data.values().length, 0.0), List.of());
    }

    /** Returns the same in an order that depends only on what the rows hold, and so do all results from it. */
    public static Means sorted(Cloud data) {
        int[] rows = RowOrder.of(data);
        return new Means(data.select(rows), of(data).scatter, List.of(), rows);
    }

    /** Returns the sites in the order in which they were given. */
    public Cloud asGiven() {
        if (rows.length == 0) {
            return cloud;
        }
        long[] pairs = new long[rows.length];
        Arrays.setAll(pairs, site -> (long) rows[site] << Integer.SIZE | site);
        return cloud.select(
                Arrays.stream(pairs).sorted().mapToInt(pair -> (int) pair).toArray());
    }

    /** Returns the same without their data, each place once. */
    public Cloud placesAsGiven() {
        return cloud.hasSlopes() ? of(asGiven().bare()).ofRepeats().cloud : asGiven();
    }

    /** Returns other data at the same sites. */
    public Means with(Cloud other) {
        return new Means(other, scatter, notes, rows);
    }

    /**
     * Averages the rows that are at exactly the same place. Here and below, rows of different groups or directions stay
     * apart.
     */
    public Means ofRepeats() {
        return merge(Repeats.firsts(cloud), 0);
    }

    /** Returns the same sites with only some of the columns. */
    public Means columns(int... columns) {
        return new Means(
                cloud.withValues(Arrays.stream(columns)
                        .mapToObj(column -> cloud.values()[column])
                        .toArray(double[][]::new)),
                Arrays.stream(columns).mapToObj(scatter::get).toList(),
                notes,
                rows);
    }

    /**
     * Averages the rows in each cell of a grid, and then the means that are less than half a cell apart, so that a
     * tight group is not cut in two. The size is measured after the axes, and zero averages nothing.
     */
    public Means within(double size, Axes axes, int threads) {
        if (size == 0) {
            return this;
        }
        Frame frame = new Frame(axes, cloud);
        Cloud mapped = frame.map(cloud);
        double[] cells = new double[mapped.coordinates().length];
        Arrays.setAll(cells, i -> Math.rint(mapped.coordinates()[i] / size));
        int[] firsts = Repeats.firsts(mapped.at(mapped.dimension(), cells));
        int[] leaders = IntStream.range(0, firsts.length)
                .filter(row -> firsts[row] == row)
                .toArray();
        KdTree tree = new KdTree(Means.of(mapped.withValues()).merge(firsts, size).cloud, threads);
        boolean[] close = ClosePairs.mark(tree, size * size / 4);
        Search search = tree.search(Math.min(tree.size(), 1 << Math.min(mapped.dimension() + 1, 6)));
        int[] positions = tree.positions();
        int[] joined = firsts.clone();
        for (int cell = 0; cell < leaders.length; cell++) {
            int own = positions[cell];
            int found = close[positions[cell]]
                    ? search.find(
                            tree.cloud().point(positions[cell]),
                            size * size / 4,
                            position -> close[position] && Repeats.areOfOneKind(tree.cloud(), position, own))
                    : 0;
            for (int rank = 0; rank < found; rank++) {
                close[search.position(rank)] = false;
                joined[leaders[tree.index(search.position(rank))]] = leaders[cell];
            }
            close[positions[cell]] = false;
        }
        Arrays.setAll(firsts, row -> joined[firsts[row]]);
        return merge(firsts, size);
    }

    /** Takes, for each row, the first row of its group, and the size of the groups. */
    private Means merge(int[] firsts, double size) {
        int[] slots = new int[firsts.length];
        int count = 0;
        for (int row = 0; row < firsts.length; row++) {
            slots[row] = firsts[row] == row ? count++ : slots[firsts[row]];
        }
        if (count == firsts.length) {
            return this;
        }
        Cloud merged = cloud.select(IntStream.range(0, firsts.length)
                .filter(row -> firsts[row] == row)
                .toArray());
        double[] weights = new double[count];
        int[] earliest = new int[rows.length == 0 ? 0 : count];
        Arrays.fill(earliest, Integer.MAX_VALUE);
        double conflict = 0;
        int worst = -1;
        for (int row = 0; row < firsts.length; row++) {
            int slot = slots[row];
            if (rows.length > 0) {
                earliest[slot] = Math.min(earliest[slot], rows[row]);
            }
            weights[slot] += 1 / cloud.noise(row);
            double share = 1 / (cloud.noise(row) * weights[slot]);
            for (int axis = 0; axis < cloud.dimension(); axis++) {
                merged.coordinates()[slot * cloud.dimension() + axis] +=
                        share * (cloud.coordinate(row, axis) - merged.coordinate(slot, axis));
            }
            for (int column = 0; column < cloud.values().length; column++) {
                double[] values = cloud.values()[column];
                merged.values()[column][slot] += share * (values[row] - merged.values()[column][slot]);
                if (Math.abs(values[row] - values[firsts[row]]) > conflict) {
                    conflict = Math.abs(values[row] - values[firsts[row]]);
                    worst = row;
                }
            }
        }
        Arrays.setAll(weights, slot -> 1 / weights[slot]);
        int joined = firsts.length - count;
        Notice note;
        if (worst < 0) {
            note = size == 0 ? CoreNotices.EQUAL_REPEATS.with(joined) : CoreNotices.EQUAL_NEIGHBORS.with(joined, size);
        } else {
            Point site = Point.of(cloud.point(worst));
            note = size == 0
                    ? CoreNotices.UNEQUAL_REPEATS.with(joined, conflict, site)
                    : CoreNotices.UNEQUAL_NEIGHBORS.with(joined, size, conflict, site);
        }
        return new Means(
                merged.withNoise(weights),
                IntStream.range(0, scatter.size())
                        .mapToObj(column -> scatter(column, merged, slots))
                        .toList(),
                Stream.concat(notes.stream(), Stream.of(note)).toList(),
                earliest);
    }

    private double scatter(int column, Cloud merged, int[] slots) {
        double[] means = new double[slots.length];
        Arrays.setAll(means, row -> merged.values()[column][slots[row]]);
        double[] misses = Vectors.plus(cloud.values()[column], -1, means);
        return Math.hypot(
                scatter.get(column),
                Statistics.rms(
                        cloud.hasSlopes()
                                ? Arrays.stream(cloud.valueRows())
                                        .mapToDouble(row -> misses[row])
                                        .toArray()
                                : misses));
    }
}
