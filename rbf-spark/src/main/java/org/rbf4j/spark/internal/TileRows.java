package org.rbf4j.spark.internal;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import com.google.common.primitives.Bytes;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Means;
import scala.Tuple2;

/** The sites of each tile and its halo, as rows of a table. Saved models hold these rows. */
final class TileRows {
    /**
     * The tile that a piece serves, the tile that it came from, its number there, how that tile's rows scatter about
     * their averaged sites, and each site's coordinates, value and share of a row's noise, as big-endian doubles.
     */
    static final StructType SCHEMA = StructType.fromDDL("tile INT, source INT, part INT, scatter DOUBLE, sites BINARY");

    /** Parquet's reader holds thousands of rows at once, so a row must be small. */
    private static final int PIECE = 256;

    /** A task sends on what it has sorted into tiles after this many blocks. */
    private static final int BLOCKS_AT_ONCE = 64;

    private TileRows() {}

    static Dataset<Row> of(SparkSession spark, Scan scan, Plan plan) {
        Plan.Shipped shipped = new Plan.Shipped(plan);
        JavaRDD<Row> rows = scan.blocks
                .mapPartitionsToPair(blocks -> Iterators.concat(Iterators.transform(
                        Iterators.partition(blocks, BLOCKS_AT_ONCE), some -> byTile(some, shipped.get()))))
                .partitionBy(new HashPartitioner(plan.tree.size()))
                .mapPartitions(blocks -> cut(ImmutableList.copyOf(blocks), shipped.get()));
        return spark.createDataFrame(rows, SCHEMA);
    }

    static Iterator<Tuple2<Integer, double[]>> byTile(List<double[]> blocks, Plan plan) {
        DoubleStream.Builder[] tiles =
                Stream.generate(DoubleStream::builder).limit(plan.tree.size()).toArray(DoubleStream.Builder[]::new);
        for (double[] block : blocks) {
            Scan.forEach(block, plan.dimension() + 1, site -> {
                DoubleStream.Builder tile = tiles[plan.tree.tileOf(site)];
                for (double number : site) {
                    tile.add(number);
                }
            });
        }
        return IntStream.range(0, tiles.length)
                .mapToObj(tile -> new Tuple2<>(tile, tiles[tile].build().toArray()))
                .filter(pair -> pair._2().length > 0)
                .iterator();
    }

    /** Averages one tile's rows as the method asks, and shares the sites out among all tiles. */
    static Iterator<Row> cut(List<Tuple2<Integer, double[]>> blocks, Plan plan) {
        if (blocks.isEmpty()) {
            return Collections.emptyIterator();
        }
        int source = blocks.get(0)._1();
        int dimension = plan.dimension();
        List<double[]> rows = new ArrayList<>();
        blocks.forEach(block -> Scan.forEach(block._2(), dimension + 1, site -> rows.add(site.clone())));
        // Ties and rounding follow the order of the rows, so that must not be the order in which they came.
        rows.sort(Arrays::compare);
        double[] coordinates = new double[dimension * rows.size()];
        Arrays.setAll(coordinates, i -> rows.get(i / dimension)[i % dimension]);
        Means means = Means.of(new Cloud(
                        dimension,
                        coordinates,
                        rows.stream().mapToDouble(row -> row[dimension]).toArray()))
                .ofRepeats()
                .within(plan.method().merging(), plan.method().axes(), 1);
        Halo halo = new Halo(means.cloud(), plan.scales);
        return Iterators.concat(IntStream.range(0, plan.tree.size())
                .mapToObj(tile -> {
                    Cloud sites = tile == source ? means.cloud() : means.cloud().select(halo.of(plan.tree.box(tile)));
                    return IntStream.range(0, (sites.size() + PIECE - 1) / PIECE)
                            .mapToObj(part -> RowFactory.create(
                                    tile, source, part, means.scatter().get(0), packed(sites, part * PIECE)))
                            .iterator();
                })
                .iterator());
    }

    private static byte[] packed(Cloud sites, int from) {
        int to = Math.min(sites.size(), from + PIECE);
        byte[] bytes = new byte[(to - from) * (sites.dimension() + 2) * Double.BYTES];
        DoubleBuffer numbers = ByteBuffer.wrap(bytes).asDoubleBuffer();
        for (int i = from; i < to; i++) {
            numbers.put(sites.point(i)).put(sites.values()[0][i]).put(sites.noise(i));
        }
        return bytes;
    }

    /** Joins the pieces that serve a tile. */
    static Means join(int tile, Iterator<Row> given, int dimension) {
        List<Row> pieces = Lists.newArrayList(given);
        pieces.sort(Comparator.<Row>comparingInt(piece -> piece.getInt(1)).thenComparingInt(piece -> piece.getInt(2)));
        DoubleBuffer numbers = ByteBuffer.wrap(Bytes.concat(
                        pieces.stream().map(piece -> (byte[]) piece.get(4)).toArray(byte[][]::new)))
                .asDoubleBuffer();
        int count = numbers.remaining() / (dimension + 2);
        double[] coordinates = new double[count * dimension];
        double[] values = new double[count];
        double[] noise = new double[count];
        for (int i = 0; i < count; i++) {
            numbers.get(coordinates, i * dimension, dimension);
            values[i] = numbers.get();
            noise[i] = numbers.get();
        }
        double scatter = pieces.stream()
                .filter(piece -> piece.getInt(1) == tile)
                .findFirst()
                .orElseThrow()
                .getDouble(3);
        return new Means(new Cloud(dimension, coordinates, values).withNoise(noise), List.of(scatter), List.of());
    }
}
