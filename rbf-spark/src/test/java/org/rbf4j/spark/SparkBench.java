package org.rbf4j.spark;

import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Fits generated points and evaluates at as many others. Run it with {@code .ci/spark bench}. */
public final class SparkBench {
    private SparkBench() {}

    /** Returns random points with a wave that is some fifty spacings long at any size, and noise of deviation 0.001. */
    private static Dataset<Row> points(SparkSession spark, long count, int seed) {
        double waves = Math.sqrt((double) count) / 8;
        return spark.range(0, count, 1, (int) (count / 1_000_000))
                .selectExpr("rand(" + seed + ") AS x", "rand(" + 1000 * seed + ") AS y")
                .selectExpr("x", "y", "sin(" + waves + " * x) * cos(" + waves + " * y) + 0.001 * randn(5000) AS z");
    }

    public static void main(String[] arguments) throws Exception {
        long count = Long.parseLong(arguments[0]);
        try (SparkSession spark = SparkSession.builder().getOrCreate()) {
            AtomicLong shuffled = new AtomicLong();
            spark.sparkContext().addSparkListener(new SparkListener() {
                @Override
                public void onTaskEnd(SparkListenerTaskEnd task) {
                    shuffled.addAndGet(task.taskMetrics().shuffleWriteMetrics().bytesWritten());
                }
            });
            long start = System.nanoTime();
            RbfRegressorModel model = new RbfRegressor()
                    .setCoordinateCols("x", "y")
                    .setLabelCol("z")
                    .fit(points(spark, count, 1));
            Row result = model.transform(points(spark, count, 2))
                    .selectExpr("count(prediction)", "sqrt(avg(pow(prediction - z, 2)))")
                    .first();
            double seconds = (System.nanoTime() - start) / 1e9;
            spark.sparkContext().listenerBus().waitUntilEmpty();
            System.out.printf(
                    "%s Answered %d queries in %.0f s, with RMSE %.2g, and shuffled %d bytes for a site and a query.%n",
                    model.report().get(0), result.getLong(0), seconds, result.getDouble(1), shuffled.get() / count);
        }
    }
}
