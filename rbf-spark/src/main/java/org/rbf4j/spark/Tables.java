package org.rbf4j.spark;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.rbf4j.core.internal.support.CellAxis;
import org.rbf4j.core.internal.support.Text;

/** The job's tables: Parquet if the name says so, and otherwise CSV with a header. */
final class Tables {
    /**
     * A CSV column is not numeric if, of its filled cells in this many first rows, under one in a hundred is a number.
     */
    private static final int PREVIEW = 1000;

    private static final String MALFORMED = "rbf4j malformed row";
    private static final double MOST_CELLS = 1e12;
    private static final long CELLS_PER_PART = 2_000_000;

    private Tables() {}

    static boolean isParquet(String name) {
        return name.toLowerCase(Locale.ROOT).matches(".*\\.(parquet|parq|pq)/*");
    }

    /** Returns these columns as numbers. A cell that holds none is null, as is a row with the wrong count of cells. */
    static Dataset<Row> read(SparkSession spark, String path, List<String> names) {
        try {
            if (isParquet(path)) {
                Dataset<Row> table = spark.read().parquet(path);
                names.forEach(name -> ColumnNames.requireNumeric(table.schema(), name));
                return table.select(names.stream().map(ColumnNames::named).toArray(Column[]::new));
            }
            return readCsv(spark, path, names);
        } catch (Exception e) {
            // Scala throws Spark's checked exceptions without declaring them.
            throw badInput("%s: %s", path, String.valueOf(e.getMessage()));
        }
    }

    private static Dataset<Row> readCsv(SparkSession spark, String path, List<String> names) {
        // Only a row that is parsed whole shows that it has too many cells, as one with decimal commas does.
        spark.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
        DataFrameReader reader = spark.read()
                .option("header", true)
                .option("enforceSchema", false)
                .option("escape", "\"")
                .option("ignoreLeadingWhiteSpace", true)
                .option("ignoreTrailingWhiteSpace", true)
                .option("columnNameOfCorruptRecord", MALFORMED);
        StructType header = reader.csv(path).schema();
        names.forEach(name -> ColumnNames.require(header, name));
        // Spark renames a column with no name, as pandas and R write one, and would then find each file's header wrong.
        boolean renamed = IntStream.range(0, header.size()).anyMatch(i -> header.fieldNames()[i].equals("_c" + i));
        if (renamed) {
            requireOneHeader(spark, reader.csv(path).inputFiles());
        }
        Dataset<Row> table = reader.option("enforceSchema", renamed)
                .schema(header.add(MALFORMED, DataTypes.StringType))
                .csv(path);
        List<Row> first = table.select(names.stream().map(ColumnNames::named).toArray(Column[]::new))
                .takeAsList(PREVIEW);
        for (int i = 0; i < names.size(); i++) {
            int column = i;
            List<String> cells = first.stream()
                    .map(row -> row.getString(column))
                    .filter(cell -> cell != null && !cell.matches("(?i)n/?a|nan|null"))
                    .toList();
            checkArgument(
                    100
                                    * cells.stream()
                                            .filter(cell -> Doubles.tryParse(cell) != null)
                                            .count()
                            >= cells.size(),
                    "The column '%s' holds text such as '%s', not numbers. Name another, or write numbers"
                            + " with a decimal point.",
                    names.get(i),
                    Iterables.getFirst(cells, ""));
        }
        return table.select(names.stream()
                .map(name -> functions
                        .when(
                                ColumnNames.named(MALFORMED).isNull(),
                                ColumnNames.named(name).try_cast("double"))
                        .as(name))
                .toArray(Column[]::new));
    }

    private static void requireOneHeader(SparkSession spark, String[] files) {
        String first = spark.read().textFile(files[0]).first();
        for (String file : Arrays.asList(files).subList(1, files.length)) {
            List<String> header = spark.read().textFile(file).takeAsList(1);
            checkArgument(
                    header.isEmpty() || header.get(0).equals(first),
                    "%s has another header than %s. Give all files the same columns, in the same order.",
                    file,
                    files[0]);
        }
    }

    /** Counts the rows in which some number is missing, or outside a box. */
    static long outside(Dataset<Row> table, double[] low, double[] high) {
        return table.filter(IntStream.range(0, low.length)
                        .mapToObj(axis -> functions.coalesce(
                                ColumnNames.named(table.columns()[axis])
                                        .cast("double")
                                        .between(low[axis], high[axis]),
                                functions.lit(false)))
                        .map(functions::not)
                        .reduce(Column::or)
                        .orElseThrow())
                .count();
    }

    /** Returns the centres of the cells that cover some bounds. */
    static Dataset<Row> grid(SparkSession spark, List<String> names, List<double[][]> bounds, double size) {
        List<CellAxis> axes = IntStream.range(0, names.size())
                .mapToObj(axis -> CellAxis.covering(
                        bounds.stream().mapToDouble(box -> box[0][axis]).min().orElseThrow(),
                        bounds.stream().mapToDouble(box -> box[1][axis]).max().orElseThrow(),
                        size))
                .toList();
        double cells = axes.stream().mapToDouble(CellAxis::count).reduce(1, (a, b) -> a * b);
        checkArgument(
                cells <= MOST_CELLS,
                "--cell %s gives %s cells, past the limit of 1e12. Use larger cells.",
                size,
                Text.brief(cells));
        Column[] centres = new Column[names.size()];
        long stride = 1;
        for (int i = 0; i < centres.length; i++) {
            CellAxis axis = axes.get(i);
            Column index = functions.expr("id div " + stride + "L").mod((long) axis.count());
            centres[i] = index.plus(0.5).multiply(size).plus(axis.edge()).as(names.get(i));
            stride *= (long) axis.count();
        }
        return spark.range(0, stride, 1, (int) (1 + stride / CELLS_PER_PART)).select(centres);
    }

    static void write(Dataset<Row> table, String path) {
        if (isParquet(path)) {
            table.write().parquet(path);
        } else {
            table.write().option("header", true).option("escape", "\"").csv(path);
        }
    }
}
