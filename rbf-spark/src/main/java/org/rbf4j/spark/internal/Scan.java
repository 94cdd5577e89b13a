package org.rbf4j.spark.internal;

import com.google.common.collect.Iterators;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;

/** A survey's rows, packed into blocks on the executors' disks so that it can be read several times. */
final class Scan {
    private static final int BLOCK = 8192;

    final int dimension;
    /** Each site is its coordinates and then its value, with NaN for null. */
    final JavaRDD<double[]> blocks;

    /** Something that is learnt from all the sites, whatever their order. */
    interface Summary<S> extends Serializable {
        /** The array is reused. */
        void add(double[] site);

        S join(S other);
    }

    Scan(Dataset<Row> rows) {
        int width = rows.columns().length;
        dimension = width - 1;
        blocks = rows.toJavaRDD()
                .mapPartitions(
                        part -> Iterators.transform(Iterators.partition(part, BLOCK), some -> packed(some, width)))
                .persist(StorageLevel.DISK_ONLY());
    }

    private static double[] packed(List<Row> rows, int width) {
        double[] block = new double[rows.size() * width];
        // Adding zero makes -0 and 0 one number.
        Arrays.setAll(
                block,
                i -> rows.get(i / width).isNullAt(i % width)
                        ? Double.NaN
                        : rows.get(i / width).getDouble(i % width) + 0.0);
        return block;
    }

    /** Shows each site of a block whose numbers are all finite. */
    static void forEach(double[] block, int width, Consumer<double[]> action) {
        double[] site = new double[width];
        for (int at = 0; at < block.length; at += width) {
            boolean finite = true;
            for (int k = 0; k < width; k++) {
                site[k] = block[at + k];
                finite &= Double.isFinite(site[k]);
            }
            if (finite) {
                action.accept(site);
            }
        }
    }

    long rows() {
        int width = dimension + 1;
        return blocks.map(block -> (long) block.length / width).fold(0L, Long::sum);
    }

    <S extends Summary<S>> S summarise(S empty) {
        int width = dimension + 1;
        return blocks.treeAggregate(
                empty,
                (summary, block) -> {
                    forEach(block, width, summary::add);
                    return summary;
                },
                S::join,
                3);
    }
}
