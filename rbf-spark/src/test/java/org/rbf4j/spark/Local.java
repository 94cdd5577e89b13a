package org.rbf4j.spark;

import com.google.common.primitives.Doubles;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.rbf4j.core.Points;

/** One Spark for all the tests, on loopback, with its UI off. */
final class Local {
    static final SparkSession SPARK = SparkSession.builder()
            .master("local[2,2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 4)
            .getOrCreate();

    private Local() {}

    /** Returns the columns x, y, perhaps h, and z. */
    static Dataset<Row> frame(Points points, double[] values) {
        List<Row> rows = IntStream.range(0, values.length)
                .mapToObj(i -> RowFactory.create(
                        Doubles.asList(Doubles.concat(points.get(i).toArray(), new double[] {values[i]}))
                                .toArray()))
                .toList();
        return SPARK.createDataFrame(
                JavaSparkContext.fromSparkContext(SPARK.sparkContext()).parallelize(rows, 3),
                StructType.fromDDL(
                        points.dimension() == 2
                                ? "x DOUBLE, y DOUBLE, z DOUBLE"
                                : "x DOUBLE, y DOUBLE, h DOUBLE, z DOUBLE"));
    }

    /** Returns a column of results, in the order of the points. */
    static double[] at(RbfRegressorModel model, Points points, String column) {
        return model
                .transform(frame(
                        points,
                        IntStream.range(0, points.size()).asDoubleStream().toArray()))
                .collectAsList()
                .stream()
                .sorted(Comparator.comparingDouble(row -> row.<Double>getAs("z")))
                .mapToDouble(row -> row.<Double>getAs(column))
                .toArray();
    }

    static RbfRegressor regressor(int tileSites) {
        return new RbfRegressor().setCoordinateCols("x", "y").setLabelCol("z").setTileSites(tileSites);
    }
}
