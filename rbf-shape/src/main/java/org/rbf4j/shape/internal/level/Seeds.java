package org.rbf4j.shape.internal.level;

import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.rbf4j.core.Points;

/**
 * Finds a cell on each piece of a level, without evaluating a large grid everywhere. Signs are compared between the
 * nodes of a coarser grid, and between those and the places where the data are, since a fit has its small peaks there.
 */
public final class Seeds {
    private static final int MOST_COARSE_NODES = 1 << 18;

    private Seeds() {}

    public static long[] of(Lattice lattice, Points hints) {
        int[] sizes = Stream.of(lattice.ticks).mapToInt(ticks -> ticks.length).toArray();
        int step = IntStream.iterate(1, each -> each + 1)
                .filter(each -> IntStream.of(sizes)
                                .mapToDouble(size -> 1 + Math.ceil((size - 1.0) / each))
                                .reduce(1, (a, b) -> a * b)
                        <= MOST_COARSE_NODES)
                .findFirst()
                .orElseThrow();
        long[] coarse = {0};
        for (int axis = 0; axis < sizes.length; axis++) {
            int last = sizes[axis] - 1;
            long stride = lattice.stride(axis);
            long[] lower = coarse;
            coarse = IntStream.iterate(0, index -> index < last + step, index -> index + step)
                    .boxed()
                    .flatMapToLong(index -> LongStream.of(lower).map(node -> node + stride * Math.min(index, last)))
                    .toArray();
        }
        long[] near = step == 1
                ? new long[0]
                : IntStream.range(0, hints.size())
                        .mapToLong(i -> lattice.cellOf(hints.get(i).toArray()))
                        .distinct()
                        .toArray();
        long[] corners = LongStream.of(near)
                .flatMap(cell -> IntStream.range(0, 1 << sizes.length).mapToLong(bits -> lattice.corner(cell, bits)))
                .toArray();
        lattice.prepare(LongStream.concat(LongStream.of(coarse), LongStream.of(corners)));
        List<long[]> pairs = new ArrayList<>();
        for (long node : coarse) {
            for (int axis = 0; axis < sizes.length; axis++) {
                pair(
                        lattice,
                        node,
                        node + lattice.stride(axis) * Math.min(step, sizes[axis] - 1 - lattice.index(node, axis)),
                        pairs);
            }
        }
        for (long cell : near) {
            pair(lattice, cell, lattice.node(axis -> lattice.index(cell, axis) / step * step), pairs);
        }
        return Longs.concat(near, narrowed(lattice, pairs, step));
    }

    private static void pair(Lattice lattice, long first, long second, List<long[]> pairs) {
        if (lattice.isAbove(first) != lattice.isAbove(second)
                && !Double.isNaN(lattice.value(first) + lattice.value(second))) {
            pairs.add(new long[] {first, second});
        }
    }

    /** Halves the way between nodes of opposite sign until they are corners of one cell. */
    private static long[] narrowed(Lattice lattice, List<long[]> pairs, int step) {
        for (int width = step; width > 1; width = (width + 1) / 2) {
            long[] middles = pairs.stream()
                    .mapToLong(pair ->
                            lattice.node(axis -> (lattice.index(pair[0], axis) + lattice.index(pair[1], axis)) / 2))
                    .toArray();
            lattice.prepare(LongStream.of(middles));
            for (int i = 0; i < middles.length; i++) {
                pairs.get(i)[lattice.isAbove(middles[i]) == lattice.isAbove(pairs.get(i)[0]) ? 0 : 1] = middles[i];
            }
        }
        return pairs.stream()
                .mapToLong(pair -> lattice.node(axis -> Ints.min(
                        lattice.index(pair[0], axis), lattice.index(pair[1], axis), lattice.ticks[axis].length - 2)))
                .toArray();
    }
}
