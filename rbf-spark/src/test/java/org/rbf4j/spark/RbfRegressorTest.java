package org.rbf4j.spark;

import static com.google.common.base.Preconditions.checkState;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.core.DamagedFileException;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.core.internal.testing.Shared;
import org.rbf4j.shape.AutoRbf;

@Tag("sweep")
class RbfRegressorTest {
    private static final Points QUERIES = Seeded.points(1500, 2, 9);

    /** A dense strip, thin cover elsewhere, and a wide hole. */
    private static final Points SITES = Points.of(IntStream.range(0, 30_000)
            .mapToObj(i -> new Random(Hashing.murmur3_128().hashInt(i).asLong())
                    .doubles(2)
                    .toArray())
            .map(p -> p[0] * 1e4 % 1 < 0.7 ? Point.of(p[0], 0.1 + 0.03 * p[1]) : Point.of(p))
            .filter(p -> Math.hypot(p.x() - 0.55, p.y() - 0.6) > 0.15)
            .toList());

    private static final double[] VALUES = Vectors.plus(
            SITES.map(RbfRegressorTest::terrain),
            0.02,
            DoubleStream.generate(new Random(1)::nextGaussian)
                    .limit(SITES.size())
                    .toArray());
    private static final RbfRegressorModel MODEL = Local.regressor(3000).fit(Local.frame(SITES, VALUES));

    private static double terrain(Point p) {
        return IntStream.range(0, 9)
                .mapToDouble(k -> Math.pow(0.62, k)
                        * Math.sin(4 * Math.pow(1.6, k) * (p.x() * Math.cos(2.4 * k) + p.y() * Math.sin(2.4 * k)) + k))
                .sum();
    }

    @Test
    void tilesDoAsWellAsTheirMethodInOnePieceAndKnowTheirError() {
        double[] truth = QUERIES.map(RbfRegressorTest::terrain);
        RbfRegressorModel model = MODEL.copy(ParamMap.empty()).setDeviationCol("sd");
        double[] values = Local.at(model, QUERIES, "prediction");
        double[] deviations = Local.at(model, QUERIES, "sd");
        assertThat(Statistics.rmsDifference(values, truth))
                .isLessThan(1.05
                        * Statistics.rmsDifference(
                                MODEL.method().fit(SITES, VALUES).at(QUERIES), truth));
        Random noise = new Random(2);
        assertThat(IntStream.range(0, truth.length)
                                .filter(i -> Math.abs(values[i] - truth[i] - 0.02 * noise.nextGaussian())
                                        < 1.96 * deviations[i])
                                .count()
                        / 1500.0)
                .isBetween(0.9, 0.99);
    }

    /** A seam would stand out in the second differences along a line, which cross the hole and leave the data. */
    @Test
    void thereIsNoSeamInTheHoleOrOutside() {
        int steps = 20_000;
        Points lines = Points.of(IntStream.range(0, 2 * steps)
                .mapToObj(i -> i < steps
                        ? Point.of(-0.2 + 1.4 * i / steps, 0.62)
                        : Point.of(0.5, -0.2 + 1.4 * (i - steps) / steps))
                .toList());
        double[] v = Local.at(MODEL, lines, "prediction");
        assertThat(IntStream.range(1, 2 * steps - 1)
                        .filter(i -> i != steps && i != steps - 1)
                        .mapToDouble(i -> Math.abs(v[i - 1] - 2 * v[i] + v[i + 1]))
                        .max()
                        .orElseThrow())
                .isLessThan(2e-4);
        assertThat(Local.at(MODEL, Points.flat(2, new double[] {-50, 3, 0.5, 1e3}), "prediction"))
                .hasSize(2);
    }

    @Test
    void theBitsSurviveAnotherPartitioningAndRetries() {
        Dataset<Row> data = Local.frame(SITES, VALUES).repartition(7, functions.col("z"));
        Dataset<Row> failing = data.filter((FilterFunction<Row>) row -> {
            checkState(
                    TaskContext.get().attemptNumber() > 0 || row.getDouble(0) < 0.9, "This attempt is meant to fail.");
            return true;
        });
        assertThat(Local.at(Local.regressor(3000).fit(failing), QUERIES, "prediction"))
                .isEqualTo(Local.at(MODEL, QUERIES, "prediction"));
    }

    @Test
    void noTileOrHaloIsTooLargeAndAModelLoadsInAPipeline(@TempDir Path folder) throws IOException {
        String path = folder.resolve("model").toString();
        MODEL.save(path);
        List<Row> sizes = Local.SPARK
                .read()
                .parquet(path + "/tiles")
                .groupBy(functions.col("tile"), functions.expr("tile = source").as("own"))
                .agg(functions.expr("sum(length(sites) / 32)"))
                .collectAsList();
        assertThat(sizes).hasSizeBetween(20, 32).allMatch(row -> row.getDouble(2) <= (row.getBoolean(1) ? 3000 : 6000));
        assertThat(Local.at(RbfRegressorModel.load(path), QUERIES, "prediction"))
                .isEqualTo(Local.at(MODEL, QUERIES, "prediction"));
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> RbfRegressorModel.load(path).write().overwrite().save(path))
                .withMessageContaining("another folder");
        try (Stream<Path> parts = Files.list(folder.resolve("model/tiles"))) {
            Files.delete(parts.filter(part -> part.toString().endsWith(".parquet"))
                    .findFirst()
                    .orElseThrow());
        }
        assertThatThrownBy(() -> RbfRegressorModel.load(path)).isInstanceOf(DamagedFileException.class);

        Points few = Seeded.points(300, 2, 3);
        new Pipeline().setStages(new PipelineStage[] {Local.regressor(100)}).save(folder + "/stages");
        Pipeline.load(folder + "/stages")
                .fit(Local.frame(few, few.map(p -> 2 * p.x() - p.y())))
                .save(folder + "/fitted");
        assertThat(Local.at(
                        (RbfRegressorModel)
                                PipelineModel.load(folder + "/fitted").stages()[0],
                        QUERIES,
                        "prediction"))
                .containsExactly(QUERIES.map(p -> 2 * p.x() - p.y()), within(1e-6));
    }

    @Test
    void threeDimensionsOnALatticeInMixedUnits() {
        Points lattice = Points.grid(Points.ticks(0, 1000, 16), Points.ticks(0, 1000, 16), Points.ticks(0, 1, 12));
        ToDoubleFunction<Point> field = p -> Math.sin(p.x() / 400) * Math.cos(p.y() / 500) + Math.exp(p.z());
        Points queries = Points.of(Stream.generate(new Random(1)::nextLong)
                .limit(200)
                .map(Random::new)
                .map(r -> Point.of(1000 * r.nextDouble(), 1000 * r.nextDouble(), r.nextDouble()))
                .toList());
        RbfRegressorModel model =
                Local.regressor(900).setCoordinateCols("x", "y", "h").fit(Local.frame(lattice, lattice.map(field)));
        assertThat(Local.at(model, queries, "prediction")).containsExactly(queries.map(field), within(1e-3));
    }

    @Test
    void wavesTooShortForTheThinnedSampleAreStillSmoothedWell() {
        Points sites = Seeded.points(150_000, 2, 1);
        ToDoubleFunction<Point> waves = p -> Math.sin(90 * p.x()) * Math.cos(90 * p.y());
        Random noise = new Random(1);
        RbfRegressorModel model = Local.regressor(100_000)
                .fit(Local.frame(sites, sites.map(p -> waves.applyAsDouble(p) + 0.001 * noise.nextGaussian())));
        assertThat(Statistics.rmsDifference(Local.at(model, QUERIES, "prediction"), QUERIES.map(waves)))
                .isLessThan(0.001);
    }

    @Test
    void cloudsInASatelliteImage() {
        List<Points> points = new ArrayList<>();
        List<double[]> values = new ArrayList<>();
        for (String part : List.of("train", "test")) {
            List<Row> rows = Local.SPARK
                    .read()
                    .option("header", true)
                    .schema("x DOUBLE, y DOUBLE, z DOUBLE")
                    .csv(Shared.file("data/field/heaton_sim_" + part + ".csv").toString())
                    .collectAsList();
            points.add(Points.of(rows.stream()
                    .map(row -> Point.of(row.getDouble(0), row.getDouble(1)))
                    .toList()));
            values.add(rows.stream().mapToDouble(row -> row.getDouble(2)).toArray());
        }
        RbfRegressorModel model = Local.regressor(20_000).fit(Local.frame(points.get(0), values.get(0)));
        double alone = Statistics.rmsDifference(
                AutoRbf.fit(points.get(0), values.get(0)).at(points.get(1)), values.get(1));
        double tiled = Statistics.rmsDifference(Local.at(model, points.get(1), "prediction"), values.get(1));
        assertThat(model.report().get(0)).containsPattern("in [5-9] tiles");
        assertThat(tiled).isLessThan(1.03 * alone);
        // A diagonal crosses borders in both directions, in steps far shorter than a pixel.
        double[][] box = points.get(0).bounds();
        Points line = Points.of(DoubleStream.of(Points.ticks(0, 1, 200_000))
                .mapToObj(t -> Point.of(Vectors.plus(box[0], t, Vectors.plus(box[1], -1, box[0]))))
                .toList());
        assertThat(largestStep(Local.at(model, line, "prediction")))
                .isLessThan(1.2
                        * largestStep(
                                model.method().fit(points.get(0), values.get(0)).at(line)));
    }

    private static double largestStep(double[] values) {
        return IntStream.range(1, values.length)
                .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
                .max()
                .orElseThrow();
    }
}
