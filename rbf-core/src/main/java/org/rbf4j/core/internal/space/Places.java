package org.rbf4j.core.internal.space;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The rows of a tree, grouped by where they are. With slopes several rows share a place, and whatever judges the
 * spacing of the sites or withholds one must go by places. Without slopes each row is a place of its own.
 */
public final class Places {
    private final KdTree rows;

    /** The first row at each row's place, and the next one there or -1. Both are empty without slopes. */
    private final int[] firsts;

    private final int[] next;

    /** The first row of each place. */
    private final int[] leaders;

    private final int[] valueRows;
    private final Supplier<KdTree> tree;
    private final Supplier<KdTree> values;

    Places(KdTree rows) {
        this.rows = rows;
        Cloud cloud = rows.cloud();
        firsts = cloud.hasSlopes() ? Repeats.firsts(cloud.bare()) : new int[0];
        next = new int[firsts.length];
        Arrays.fill(next, -1);
        for (int row = firsts.length - 1; row >= 0; row--) {
            if (firsts[row] != row) {
                next[row] = next[firsts[row]];
                next[firsts[row]] = row;
            }
        }
        leaders = IntStream.range(0, firsts.length)
                .filter(row -> firsts[row] == row)
                .toArray();
        valueRows = cloud.hasSlopes() ? cloud.valueRows() : new int[0];
        tree = treeOf(leaders);
        values = treeOf(valueRows);
    }

    private Supplier<KdTree> treeOf(int[] chosen) {
        return Suppliers.memoize(
                () -> firsts.length == 0 ? rows : new KdTree(rows.cloud().bare().select(chosen), 1));
    }

    /** Returns a tree that has each place once. */
    public KdTree tree() {
        return tree.get();
    }

    public int count() {
        return firsts.length == 0 ? rows.size() : leaders.length;
    }

    /** Returns how many rows so many places have on average, or all the rows if those are fewer. */
    public int rowsIn(int places) {
        return (int) Math.min(rows.size(), Math.round((double) places * rows.size() / count()));
    }

    /** Returns the positions of the rows at a position of {@link #tree}. */
    public IntStream rowsAt(int place) {
        return firsts.length == 0 ? IntStream.of(place) : sharing(leaders[tree().index(place)]);
    }

    /** Returns the positions of the rows at the place of one of them. */
    public IntStream sharing(int position) {
        return firsts.length == 0
                ? IntStream.of(position)
                : IntStream.iterate(firsts[position], row -> row >= 0, row -> next[row]);
    }

    boolean isFirst(int position) {
        return firsts[position] == position;
    }

    public boolean areTogether(int position, int other) {
        return position == other || (firsts.length > 0 && firsts[position] == firsts[other]);
    }

    /** Returns the position of the value that is nearest to a point and outside a hole, or -1. */
    public int nearestValue(double[] point, Hole hole) {
        KdTree own = values.get();
        IntUnaryOperator rowOf = found -> firsts.length == 0 ? found : valueRows[own.index(found)];
        Search search = own.search(1);
        int found = search.find(
                point,
                Double.POSITIVE_INFINITY,
                other -> !hole.withholds(rowOf.applyAsInt(other), own.cloud().squaredDistance(other, point)));
        return found == 0 ? -1 : rowOf.applyAsInt(search.position(0));
    }
}
