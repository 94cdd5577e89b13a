package org.rbf4j.shape.internal.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.Statistics;
import org.rbf4j.core.internal.fit.Sites;
import org.rbf4j.core.internal.space.ClosePairs;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Repeats;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.core.internal.support.Text;

/** Replaces sites that are repeated, or nearly so, by one site with their mean position and mean values. */
final class Merging {
    /**
     * A group is one site only if it is this much smaller than the usual spacing, and than the way to its next
     * neighbour.
     */
    private static final double CLOSE = 1e-3;

    private static final int LARGEST_GROUP = 64;

    private Merging() {}

    static Cloud exact(Cloud data, List<String> notes) {
        return merge(data, Repeats.firsts(data), "repeat an earlier site", notes);
    }

    /** Returns the same cloud if no two sites are close. */
    static Cloud near(Sites sites, List<String> notes) {
        Cloud cloud = sites.cloud();
        double squaredLimit = CLOSE * CLOSE * squaredSpacing(cloud);
        boolean[] suspects = ClosePairs.mark(sites.tree(), squaredLimit);
        int[] firsts = new int[cloud.size()];
        Arrays.setAll(firsts, row -> row);
        Search search = sites.tree().search(Math.min(cloud.size(), LARGEST_GROUP + 1));
        for (int i = 0; i < suspects.length; i++) {
            if (suspects[i]) {
                int[] group = group(search, cloud.point(i), squaredLimit);
                int first = Arrays.stream(group)
                        .map(position -> firsts[sites.tree().index(position)])
                        .min()
                        .orElseThrow();
                for (int position : group) {
                    firsts[sites.tree().index(position)] = first;
                    suspects[position] = false;
                }
            }
        }
        return merge(sites.data(), firsts, "nearly repeat an earlier site", notes);
    }

    /** Returns the largest set of nearest sites that is both small and isolated, so that graded data are left alone. */
    private static int[] group(Search search, double[] point, double squaredLimit) {
        int found = search.find(point, squaredLimit / (CLOSE * CLOSE), null);
        int size = 1;
        for (int rank = 1;
                rank < Math.min(found, LARGEST_GROUP) && search.squaredDistance(rank) < squaredLimit;
                rank++) {
            if (rank + 1 == found || search.squaredDistance(rank) <= CLOSE * CLOSE * search.squaredDistance(rank + 1)) {
                size = rank + 1;
            }
        }
        return IntStream.range(0, size).map(search::position).toArray();
    }

    /**
     * Returns the squared spacing that evenly spread sites would have. Quartiles keep stray sites from inflating it.
     */
    private static double squaredSpacing(Cloud cloud) {
        Cloud sample = cloud.select(cloud.sample(1000));
        double width = 0;
        for (int axis = 0; axis < cloud.dimension(); axis++) {
            int a = axis;
            double[] x = IntStream.range(0, sample.size())
                    .mapToDouble(i -> sample.coordinate(i, a))
                    .toArray();
            width = Math.max(width, Statistics.quantile(x, 0.8) - Statistics.quantile(x, 0.2));
        }
        return width * width / Math.pow(cloud.size(), 2.0 / cloud.dimension());
    }

    private static Cloud merge(Cloud data, int[] firsts, String what, List<String> notes) {
        int[] slots = new int[firsts.length];
        int count = 0;
        for (int row = 0; row < firsts.length; row++) {
            slots[row] = firsts[row] == row ? count++ : slots[firsts[row]];
        }
        if (count == firsts.length) {
            return data;
        }
        Cloud merged = data.select(IntStream.range(0, firsts.length)
                .filter(row -> firsts[row] == row)
                .toArray());
        int[] members = new int[count];
        double conflict = 0;
        int worst = -1;
        for (int row = 0; row < firsts.length; row++) {
            int slot = slots[row];
            members[slot]++;
            for (int axis = 0; axis < data.dimension(); axis++) {
                merged.coordinates()[slot * data.dimension() + axis] +=
                        (data.coordinate(row, axis) - merged.coordinate(slot, axis)) / members[slot];
            }
            for (int column = 0; column < data.values().length; column++) {
                double[] values = data.values()[column];
                merged.values()[column][slot] += (values[row] - merged.values()[column][slot]) / members[slot];
                if (Math.abs(values[row] - values[firsts[row]]) > conflict) {
                    conflict = Math.abs(values[row] - values[firsts[row]]);
                    worst = row;
                }
            }
        }
        notes.add("Merged " + Text.count(firsts.length - count, "row") + " that " + what
                + (worst < 0
                        ? "; the values agree."
                        : ", by averaging. Values differ by up to " + Text.brief(conflict) + ", at "
                                + Point.of(data.point(worst)) + "."));
        return merged;
    }
}
