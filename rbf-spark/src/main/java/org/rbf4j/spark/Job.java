package org.rbf4j.spark;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.rbf4j.core.Notice;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.support.NoticeKind;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.spark.internal.SparkNotices;
import org.rbf4j.spark.internal.Surface;
import org.slf4j.LoggerFactory;

/** The program that {@code spark-submit} runs. Its report goes to the log, and into OUT as {@code _report.txt}. */
public final class Job {
    private static final String USAGE =
            "Usage: DATA (--at TABLE | --cell SIZE) --coords X,Y[,Z] --values NAME[,NAME] --out FOLDER"
                    + " [--tile-sites N] [--uncertainty]";
    private static final Set<String> FLAGS = Set.of("--at", "--cell", "--coords", "--values", "--out", "--tile-sites");
    private static final String DATA = "DATA";
    private static final String UNCERTAINTY = "--uncertainty";

    /** A query is far outside if it is this share of a side beyond the bounds. */
    private static final double FAR = 0.2;

    private final Map<String, String> given = new HashMap<>();
    private final List<String> coordinates;
    private final List<String> values;
    private final List<String> report = new ArrayList<>();

    Job(String... arguments) {
        Iterator<String> words = List.of(arguments).iterator();
        while (words.hasNext()) {
            String word = words.next();
            List<String> parts =
                    word.startsWith("--") ? Splitter.on('=').limit(2).splitToList(word) : List.of(DATA, word);
            String flag = parts.get(0);
            checkArgument(
                    FLAGS.contains(flag) || flag.equals(DATA) || word.equals(UNCERTAINTY),
                    "There is no flag %s. %s",
                    word,
                    USAGE);
            checkArgument(
                    parts.size() == 2 || word.equals(UNCERTAINTY) || words.hasNext(),
                    "%s needs a value. %s",
                    flag,
                    USAGE);
            String value = parts.size() == 2 ? parts.get(1) : word.equals(UNCERTAINTY) ? "" : words.next();
            checkArgument(given.put(flag, value) == null, "%s is given twice. %s", flag, USAGE);
        }
        Stream.of(DATA, "--out").forEach(this::required);
        checkArgument(
                given.containsKey("--at") != given.containsKey("--cell"), "Give either --at or --cell. %s", USAGE);
        coordinates = Splitter.on(',').trimResults().splitToList(required("--coords"));
        values = Splitter.on(',').trimResults().splitToList(required("--values"));
    }

    /** Runs the job. Bad arguments or input end it with an {@link IllegalArgumentException} that names the cause. */
    public static void main(String[] arguments) throws IOException {
        Job job = new Job(arguments);
        try (SparkSession spark = SparkSession.builder().appName("rbf4j").getOrCreate()) {
            job.run(spark);
        }
    }

    private String required(String flag) {
        String value = given.get(flag);
        checkArgument(value != null, "%s is missing. %s", flag, USAGE);
        return value;
    }

    void run(SparkSession spark) throws IOException {
        Path out = new Path(required("--out"));
        FileSystem files = out.getFileSystem(spark.sparkContext().hadoopConfiguration());
        checkArgument(!files.exists(out), "%s exists already. Remove it, or name another --out.", out);
        double cell = Text.number(given.getOrDefault("--cell", "1"), "size of --cell");
        checkArgument(cell > 0, "--cell takes a positive size, not %s.", cell);
        List<String> all = Stream.concat(coordinates.stream(), values.stream()).toList();
        checkArgument(Set.copyOf(all).size() == all.size(), "The columns %s name one twice. Name each once.", all);
        RbfRegressor regressor = new RbfRegressor()
                .setCoordinateCols(coordinates.toArray(String[]::new))
                .setPredictionCol("rbf4j result");
        if (given.containsKey("--tile-sites")) {
            regressor.setTileSites(Text.integer(required("--tile-sites"), "value of --tile-sites"));
        }
        Dataset<Row> data = Tables.read(spark, required(DATA), all);
        Dataset<Row> queries = given.containsKey("--at") ? Tables.read(spark, required("--at"), coordinates) : null;
        List<RbfRegressorModel> models = values.stream()
                .map(name -> regressor.setLabelCol(name).fit(data))
                .toList();
        Dataset<Row> results = queries != null
                ? queries
                : Tables.grid(
                        spark,
                        coordinates,
                        models.stream()
                                .map(model -> model.surface.plan().bounds())
                                .toList(),
                        cell);
        List<String> deviations = given.containsKey(UNCERTAINTY)
                ? values.stream().map(name -> name + "_sd").toList()
                : List.of();
        for (int i = 0; i < values.size(); i++) {
            RbfRegressorModel model = models.get(i).setDeviationCol(deviations.isEmpty() ? "" : deviations.get(i));
            results = model.transform(results, model.predictionCol().w(values.get(i)));
            for (String line : model.report()) {
                say(values.get(i) + ": " + line);
            }
        }
        if (queries != null) {
            describe(queries, models.get(0).surface.plan().bounds());
        }
        if (!Tables.isParquet(required(DATA)) && models.stream().anyMatch(model -> model.skippedRows() > 0)) {
            say(SparkNotices.MALFORMED_ROWS.with());
        }
        try {
            Tables.write(
                    results.select(Stream.concat(all.stream(), deviations.stream())
                            .map(ColumnNames::named)
                            .toArray(Column[]::new)),
                    required("--out"));
        } catch (Exception e) {
            // The folder is this run's own, and would stand in the way of the next.
            files.delete(out, true);
            throw e;
        }
        try (OutputStream text = files.create(new Path(out, "_report.txt"))) {
            text.write((String.join("\n", report) + "\n").getBytes(StandardCharsets.UTF_8));
        }
    }

    private void describe(Dataset<Row> queries, double[][] bounds) {
        double[] farthest = DoubleStream.generate(() -> Surface.FARTHEST)
                .limit(coordinates.size())
                .toArray();
        long unplaced = Tables.outside(queries, Vectors.plus(farthest, -2, farthest), farthest);
        say(SparkNotices.UNPLACED_QUERIES.with(unplaced));
        double[] sides = Vectors.plus(bounds[1], -1, bounds[0]);
        long far = Tables.outside(queries, Vectors.plus(bounds[0], -FAR, sides), Vectors.plus(bounds[1], FAR, sides))
                - unplaced;
        if (far > 0) {
            say(SparkNotices.FAR_QUERIES.with(far));
        }
    }

    private void say(Notice notice) {
        NoticeKind.texts(List.of(notice)).forEach(this::say);
    }

    private void say(String line) {
        report.add(line);
        // Spark's own chatter fills the level below.
        LoggerFactory.getLogger(Job.class).warn("{}", line);
    }
}
