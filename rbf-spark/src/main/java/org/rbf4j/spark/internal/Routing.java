package org.rbf4j.spark.internal;

import com.google.common.collect.Iterators;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.CoGroupFunction;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.KeyValueGroupedDataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.rbf4j.core.Points;

/**
 * Sends each query to its own tile, and its place alone to the tiles whose margins hold it. Then it blends the answers
 * for each place, in the order of the tiles. Places are the keys because row numbers could change when a task is
 * retried.
 *
 * <p>On its way a row has its tile, whether that is its own, its coordinates, the user's columns, and then the answers.
 */
final class Routing implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int BATCH = 1 << 16;

    /** The tile of queries that lack a coordinate. */
    private static final int NOWHERE = -1;

    private static final int LEADING = 2;

    private final Plan.Shipped plan;
    private final int dimension;
    private final int[] coordinates;
    private final int results;

    private Routing(Plan plan, int[] coordinates, int results) {
        this.plan = new Plan.Shipped(plan);
        this.coordinates = coordinates;
        this.results = results;
        dimension = coordinates.length;
    }

    static Dataset<Row> of(
            Plan plan, Dataset<Row> pieces, Dataset<Row> queries, List<String> coordinates, List<String> results) {
        Routing routing = new Routing(
                plan,
                coordinates.stream().mapToInt(queries.schema()::fieldIndex).toArray(),
                results.size());
        StructField[] own = queries.schema().fields();
        StructType routed = StructType.fromDDL("tile INT, home BOOLEAN");
        for (int i = 0; i < coordinates.size() + own.length; i++) {
            routed = i < coordinates.size()
                    ? routed.add("x" + i, DataTypes.DoubleType)
                    : routed.add("c" + (i - coordinates.size()), own[i - coordinates.size()].dataType());
        }
        StructType answered = routed.add("weight", DataTypes.DoubleType);
        for (int i = 0; i < results.size(); i++) {
            answered = answered.add("r" + i, DataTypes.DoubleType);
        }
        Dataset<Row> answers = byTile(queries.flatMap((FlatMapFunction<Row, Row>) routing::route, Encoders.row(routed)))
                .cogroup(
                        byTile(pieces),
                        (CoGroupFunction<Integer, Row, Row, Row>) routing::answer,
                        Encoders.row(answered));

        WindowSpec place = Window.partitionBy(IntStream.range(0, coordinates.size())
                        .mapToObj(i -> functions.col("x" + i))
                        .toArray(Column[]::new))
                .orderBy("tile")
                .rowsBetween(Window.unboundedPreceding(), Window.unboundedFollowing());
        Column weight = functions.col("weight");
        for (int i = 0; i < results.size() && plan.tree.size() > 1; i++) {
            answers = answers.withColumn(
                    "r" + i,
                    functions
                            .sum(weight.multiply(functions.col("r" + i)))
                            .over(place)
                            .divide(functions.sum(weight).over(place)));
        }
        return answers.filter("home")
                .select(Stream.concat(
                                IntStream.range(0, own.length)
                                        .mapToObj(i -> functions.col("c" + i).as(own[i].name(), own[i].metadata())),
                                IntStream.range(0, results.size())
                                        .mapToObj(i -> functions.col("r" + i).as(results.get(i))))
                        .toArray(Column[]::new));
    }

    private static KeyValueGroupedDataset<Integer, Row> byTile(Dataset<Row> rows) {
        return rows.groupBy("tile").as(Encoders.INT(), Encoders.row(rows.schema()));
    }

    private Iterator<Row> route(Row query) {
        double[] point = new double[dimension];
        boolean placed = true;
        for (int axis = 0; axis < dimension; axis++) {
            point[axis] = query.isNullAt(coordinates[axis])
                    ? Double.NaN
                    : ((Number) query.get(coordinates[axis])).doubleValue();
            placed &= Math.abs(point[axis]) < Surface.FARTHEST;
        }
        List<Row> rows = new ArrayList<>(2);
        if (placed) {
            int home = plan.get().tree.tileOf(point);
            plan.get().tree.forEachNear(point, tile -> rows.add(routed(tile, tile == home, point, query)));
        } else {
            rows.add(routed(NOWHERE, true, point, query));
        }
        return rows.iterator();
    }

    private Row routed(int tile, boolean home, double[] point, Row query) {
        Object[] cells = new Object[LEADING + dimension + query.length()];
        cells[0] = tile;
        cells[1] = home;
        for (int axis = 0; axis < dimension; axis++) {
            cells[LEADING + axis] = point[axis];
        }
        for (int i = 0; home && i < query.length(); i++) {
            cells[LEADING + dimension + i] = query.get(i);
        }
        return RowFactory.create(cells);
    }

    private Iterator<Row> answer(Integer number, Iterator<Row> queries, Iterator<Row> pieces) {
        if (number == NOWHERE || !queries.hasNext()) {
            return Iterators.transform(queries, query -> RowFactory.create(widened(query)));
        }
        Tile tile = new Tile(number, pieces, plan.get());
        return Iterators.concat(Iterators.transform(Iterators.partition(queries, BATCH), batch -> answer(tile, batch)));
    }

    private Iterator<Row> answer(Tile tile, List<Row> queries) {
        List<Object[]> rows = new ArrayList<>();
        DoubleStream.Builder flat = DoubleStream.builder();
        double[] point = new double[dimension];
        for (Row query : queries) {
            Arrays.setAll(point, axis -> query.getDouble(LEADING + axis));
            double weight = tile.weight(point);
            if (weight > 0) {
                Object[] cells = widened(query);
                cells[query.length()] = weight;
                rows.add(cells);
                for (double x : point) {
                    flat.add(x);
                }
            }
        }
        double[][] answers = rows.isEmpty()
                ? new double[0][]
                : tile.at(Points.flat(dimension, flat.build().toArray()), results > 1);
        for (int i = 0; i < rows.size(); i++) {
            for (int k = 0; k < results; k++) {
                rows.get(i)[rows.get(i).length - results + k] = answers[k][i];
            }
        }
        return Iterators.transform(rows.iterator(), RowFactory::create);
    }

    private Object[] widened(Row query) {
        Object[] cells = new Object[query.length() + 1 + results];
        for (int i = 0; i < query.length(); i++) {
            cells[i] = query.get(i);
        }
        return cells;
    }
}
