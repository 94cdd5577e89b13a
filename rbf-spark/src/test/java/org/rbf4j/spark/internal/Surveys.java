package org.rbf4j.spark.internal;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.testing.Seeded;

/** Small surveys in memory, in the forms that Spark would hand over. */
final class Surveys {
    static final double[] UNIT = {1, 1};

    private Surveys() {}

    /** Returns x, y and the value 3x - y, in the unit square. */
    static List<double[]> random(int count) {
        Points points = Seeded.points(count, 2, 1);
        return IntStream.range(0, count)
                .mapToObj(points::get)
                .map(p -> new double[] {p.x(), p.y(), 3 * p.x() - p.y()})
                .toList();
    }

    /** Summarises two halves apart, and joins them. */
    static <S extends Scan.Summary<S>> S summary(List<double[]> sites, Supplier<S> empty) {
        List<S> halves = List.of(empty.get(), empty.get());
        for (int i = 0; i < sites.size(); i++) {
            halves.get(i % 2).add(sites.get(i));
        }
        return halves.get(0).join(halves.get(1));
    }

    static Census census(List<double[]> sites) {
        return summary(sites, () -> new Census(2));
    }

    static TileTree tree(List<double[]> sites, Census census, double[] scales, int limit) {
        return TileTree.of(
                empty -> {
                    sites.forEach(empty::add);
                    return empty;
                },
                census,
                scales,
                limit);
    }

    static TileTree tree(List<double[]> sites, int limit) {
        return tree(sites, census(sites), UNIT, limit);
    }
}
