package org.rbf4j.learning.internal;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rbf4j.core.Points;

/** A stencil with the epsilon that it should get. */
public record Sample(Points nodes, double epsilon) {
    /** Returns the samples' nodes as one list, with the indices of those samples, for each dimension among them. */
    public static void eachDimension(List<Sample> samples, BiConsumer<Points, List<Integer>> action) {
        IntStream.range(0, samples.size())
                .boxed()
                .collect(
                        Collectors.groupingBy(i -> samples.get(i).nodes.dimension(), TreeMap::new, Collectors.toList()))
                .forEach((dimension, members) -> action.accept(
                        Points.flat(
                                dimension,
                                members.stream()
                                        .flatMapToDouble(i -> Arrays.stream(
                                                samples.get(i).nodes.toFlatArray()))
                                        .toArray()),
                        members));
    }

    /** Returns the stencils of a list in which they follow one another. */
    public static List<int[]> runs(int stencils, int nodes) {
        return IntStream.range(0, stencils)
                .mapToObj(i -> IntStream.range(i * nodes, (i + 1) * nodes).toArray())
                .toList();
    }
}
