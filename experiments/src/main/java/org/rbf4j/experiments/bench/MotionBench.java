package org.rbf4j.experiments.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.bench.Rows.Figure;
import org.rbf4j.experiments.output.Field;
import org.rbf4j.pde.Morph;
import org.rbf4j.shape.Motion;

/** Twists and bends a flat ellipsoid inside a fixed sphere. */
@State(Scope.Benchmark)
public class MotionBench {
    private static final double[] BODY = {1, 3, 0.25};
    private static final double FAR = 12;

    private static final String GEOMETRY = """
            SetFactory("OpenCASCADE");
            Sphere(1) = {0, 0, 0, 1};
            Dilate {{0, 0, 0}, {1, 3, 0.25}} { Volume{1}; }
            Sphere(2) = {0, 0, 0, 12};
            BooleanDifference(3) = { Volume{2}; Delete; }{ Volume{1}; Delete; };
            body() = Surface In BoundingBox{-11, -11, -11, 11, 11, 11};
            far() = Surface{:};
            far() -= body();
            Physical Surface("body", 1) = {body()};
            Physical Surface("far", 2) = {far()};
            Physical Volume("air", 3) = {3};
            MeshSize{ PointsOf{ Surface{far()}; } } = 2.5;
            MeshSize{ PointsOf{ Surface{body()}; } } = 0.057;
            """;

    /** The sites. Ten times as many points are moved. */
    @Param("100000")
    public int size;

    private Points sites = Points.onLine();
    private Points targets = sites;
    private Points points = sites;

    @Setup
    public void generate() {
        Random random = new Random(1);
        sites = Points.of(IntStream.range(0, size)
                .mapToObj(i -> shell(i % 25 == 0 ? 1 : 0, random))
                .toList());
        targets = Points.of(IntStream.range(0, size)
                .mapToObj(i -> i % 25 == 0 ? sites.get(i) : bent(sites.get(i)))
                .toList());
        // As in a mesh, most points are near the body.
        points = Points.of(IntStream.range(0, 10 * size)
                .mapToObj(i -> shell(Math.pow(random.nextDouble(), 4), random))
                .toList());
    }

    /** Returns a point that is some share of the way from the body to the sphere. */
    private static Point shell(double share, Random random) {
        double[] x = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
        double length = Math.sqrt(x[0] * x[0] + x[1] * x[1] + x[2] * x[2]);
        Arrays.setAll(x, axis -> x[axis] / length * (BODY[axis] + share * (FAR - BODY[axis])));
        return Point.of(x);
    }

    private static Point bent(Point p) {
        double angle = 0.12 * p.y();
        return Point.of(
                p.x() * Math.cos(angle) + p.z() * Math.sin(angle),
                p.y(),
                p.z() * Math.cos(angle) - p.x() * Math.sin(angle) + 0.08 * p.y() * p.y());
    }

    @Benchmark
    public Points move() {
        return Motion.of(sites, targets).apply(points);
    }

    static void scaling(Rows rows) {
        Timer.Runs runs = new Timer.Runs(0, 2, "2g");
        rows.add(
                "A motion of 10,000 sites and 100,000 points, 2 GB",
                new Figure(Timer.seconds(MotionBench.class, "move", 10_000, runs)),
                "ten times as many of both",
                () -> new Figure(Timer.seconds(MotionBench.class, "move", 100_000, runs)));
    }

    static void command(Workshop shop, Rows rows) throws IOException {
        Files.writeString(shop.file("air.geo"), GEOMETRY);
        try {
            shop.run(1, List.of("gmsh"), "-3 -format msh22 air.geo");
        } catch (IOException absent) {
            rows.add("Morphing a mesh", "not run: Gmsh is missing or failed, and " + absent.getMessage());
            return;
        }
        Morph mesh = Morph.read(shop.file("air.msh"));
        Points body = mesh.part("body");
        double[][] moves = IntStream.range(0, 3)
                .mapToObj(axis -> body.map(p -> bent(p).coordinate(axis) - p.coordinate(axis)))
                .toArray(double[][]::new);
        AtomicFile.write(
                shop.file("moves.csv"), new Field(body, List.of("x", "y", "z", "dx", "dy", "dz"), moves)::writeCsv);
        rows.add(
                Text.format(
                        "Morphing a mesh of %,d nodes with %,d on its boundary",
                        mesh.nodes().size(), body.size() + mesh.part("far").size()),
                new Figure(shop.rbf(3, "morph air.msh --moves moves.csv --hold far --out own.msh")
                        .wall()),
                "a SciPy script, with the linear kernel",
                () -> new Figure(
                        shop.python(1, "morph air.msh moves.csv scipy.msh").wall()));
    }
}
