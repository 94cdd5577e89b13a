package org.rbf4j.shape.internal.tuning;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.internal.offsets.Levelling;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Grouping;

/** Finds the groups that a survey has without labels: its stations, and the lines or layers of a lattice. */
final class SharedCoordinates {
    /** With fewer groups, or fewer sites in each, offsets cannot be told from the field or from noise. */
    private static final int FEWEST = 4;

    private SharedCoordinates() {}

    /** Returns the sets of axes on which many sites agree: each axis alone, and all but each. */
    static List<List<Integer>> of(Cloud sites) {
        List<Integer> all = IntStream.range(0, sites.dimension()).boxed().toList();
        // A sample shows a lattice or stations as the whole does, and most data have neither.
        Cloud sample = sites.withValues().select(sites.sample(FEWEST * Levelling.MOST_GROUPS));
        return all.stream()
                .flatMap(axis -> Stream.of(
                        List.of(axis),
                        all.stream().filter(other -> !other.equals(axis)).toList()))
                .filter(axes -> !axes.isEmpty())
                .distinct()
                .filter(axes -> areGroups(sample, axes) && areGroups(sites, axes))
                .toList();
    }

    private static boolean areGroups(Cloud sites, List<Integer> axes) {
        int count = Grouping.sharing(sites, axes).count();
        return count >= FEWEST && count <= Math.min(Levelling.MOST_GROUPS, sites.size() / FEWEST);
    }
}
