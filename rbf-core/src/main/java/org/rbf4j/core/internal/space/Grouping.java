package org.rbf4j.core.internal.space;

import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The group of each row, such as its flight line. Groups are numbered from 0. */
public final class Grouping {
    /** Puts all the rows in one group. */
    public static final Grouping NONE = new Grouping(new int[0], 1, List.of());

    private final int[] numbers;
    private final int count;
    private final List<String> labels;

    private Grouping(int[] numbers, int count, List<String> labels) {
        this.numbers = numbers;
        this.count = count;
        this.labels = labels;
    }

    /** Numbers the labels in their sorted order, which does not depend on that of the rows. */
    public static Grouping labelled(List<String> rows) {
        List<String> labels = List.copyOf(new TreeSet<>(rows));
        return new Grouping(
                rows.stream()
                        .mapToInt(label -> Collections.binarySearch(labels, label))
                        .toArray(),
                labels.size(),
                labels);
    }

    /** Groups the points that have exactly the same coordinates on some axes. */
    public static Grouping sharing(Cloud points, List<Integer> axes) {
        int[] numbers = Repeats.firsts(points.along(axes));
        int count = 0;
        for (int row = 0; row < numbers.length; row++) {
            numbers[row] = numbers[row] == row ? count++ : numbers[numbers[row]];
        }
        return new Grouping(numbers, count, List.of());
    }

    public boolean areGiven() {
        return numbers.length > 0;
    }

    public int rows() {
        return numbers.length;
    }

    public int of(int row) {
        return numbers.length == 0 ? 0 : numbers[row];
    }

    /** Returns the number of groups, of which a selection of the rows may leave some empty. */
    public int count() {
        return count;
    }

    /** Returns each group's label, or none if the groups come from coordinates. */
    public List<String> labels() {
        return labels;
    }

    public Grouping select(int[] rows) {
        return areGiven() ? new Grouping(IntStream.of(rows).map(this::of).toArray(), count, labels) : this;
    }
}
