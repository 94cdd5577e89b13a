package org.rbf4j.experiments.bench;

import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.paper.Functions;
import org.rbf4j.pde.Box;
import org.rbf4j.pde.Poisson;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.Spacing;
import org.rbf4j.shape.AutoRbf;

/** The calls that an optimiser makes again and again. */
@State(Scope.Benchmark)
public class SmallBench {
    /** The counts of sites and of dimensions. */
    static final List<List<Integer>> CASES =
            List.of(List.of(30, 2), List.of(200, 2), List.of(100, 5), List.of(200, 10));

    static final int QUERIES = 10_000;

    /** The number of a case. */
    @Param("0")
    public int size;

    private Points sites = Points.onLine();
    private double[] values = {};

    @Setup
    public void generate() {
        sites = Functions.random(CASES.get(size).get(0), CASES.get(size).get(1), 1);
        values = sites.map(p -> IntStream.range(0, p.dimension())
                .mapToDouble(axis -> Math.sin(3 * p.coordinate(axis) + axis) / (1 + axis))
                .sum());
    }

    @Benchmark
    public Interpolant fit() {
        return AutoRbf.fit(sites, values);
    }

    /** A solution on about 8,000 nodes, and random points in it. */
    @State(Scope.Benchmark)
    public static class Solved {
        private final Box square = Box.of(Point.of(0, 0), Point.of(1, 1));
        private final Solution u = Poisson.on(square, Functions::poissonSource)
                .dirichlet(square.boundary(), Functions::poissonSolution)
                .solve(Spacing.uniform(0.01));
        private final Points points = Functions.random(QUERIES, 2, 1);
    }

    @Benchmark
    public double[] at(Solved solved) {
        return solved.points.map(point -> solved.u.at(point.toArray()));
    }
}
