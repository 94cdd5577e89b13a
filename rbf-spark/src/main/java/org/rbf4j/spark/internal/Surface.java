package org.rbf4j.spark.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.rbf4j.core.DamagedFileException;

/** One value over a survey: the plan, which the driver holds, and the pieces of the tiles, which it never does. */
public final class Surface {
    /** A query this far out is no place, but a code or an overflow. */
    public static final double FARTHEST = 1e50;

    private static final StructType HEAD = StructType.fromDDL("plan BINARY, pieces BIGINT");

    private final Plan plan;
    private final Dataset<Row> pieces;

    private Surface(Plan plan, Dataset<Row> pieces) {
        this.plan = plan;
        this.pieces = pieces;
    }

    public static int checkedTileSites(int sites) {
        checkArgument(
                sites >= 100 && sites <= 20_000_000, "A tile may have from 100 to 20 million sites, not %s.", sites);
        return sites;
    }

    /** Takes doubles: the coordinates and then the value. */
    public static Surface fit(Dataset<Row> rows, int tileSites) {
        Scan scan = new Scan(rows);
        Plan plan = Plan.of(scan, tileSites);
        return new Surface(plan, TileRows.of(rows.sparkSession(), scan, plan));
    }

    public Plan plan() {
        return plan;
    }

    /** Adds the value under the first name of a result and, if there is a second, the deviation. */
    public Dataset<Row> at(Dataset<Row> queries, List<String> coordinates, List<String> results) {
        checkArgument(
                coordinates.size() == plan.dimension(),
                "The model has %s coordinates, not %s.",
                plan.dimension(),
                coordinates);
        return Routing.of(plan, pieces, queries, coordinates, results);
    }

    /** Returns whether the tiles are read from files in a folder, given by its full name. */
    public boolean isReadFrom(URI folder) {
        return Stream.of(pieces.inputFiles())
                .anyMatch(file -> !folder.relativize(URI.create(file)).isAbsolute());
    }

    public void save(String path) {
        SparkSession spark = pieces.sparkSession();
        pieces.write().parquet(path + "/tiles");
        Row head = RowFactory.create(plan.bytes(), pieces(spark, path).count());
        spark.createDataFrame(List.of(head), HEAD).coalesce(1).write().parquet(path + "/plan");
    }

    public static Surface load(SparkSession spark, String path) {
        Row head = spark.read().schema(HEAD).parquet(path + "/plan").first();
        Plan plan = Plan.read((byte[]) head.get(0), path);
        Dataset<Row> pieces = pieces(spark, path);
        if (pieces.count() != head.getLong(1)) {
            throw new DamagedFileException(path + " has lost or gained parts of its tiles. Copy or save it again.");
        }
        return new Surface(plan, pieces);
    }

    private static Dataset<Row> pieces(SparkSession spark, String path) {
        return spark.read().schema(TileRows.SCHEMA).parquet(path + "/tiles");
    }
}
