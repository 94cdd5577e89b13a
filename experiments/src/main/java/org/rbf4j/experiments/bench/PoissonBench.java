package org.rbf4j.experiments.bench;

import static com.google.common.base.Preconditions.checkState;
import static org.rbf4j.core.internal.support.Text.format;

import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.output.Summary;
import org.rbf4j.experiments.paper.Functions;
import org.rbf4j.pde.Ball;
import org.rbf4j.pde.Nodes;
import org.rbf4j.pde.Poisson;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.Spacing;

/** The paper's Poisson problem on a jittered square grid, from the nodes to the solution. */
@State(Scope.Benchmark)
public class PoissonBench {
    /** The number of nodes on a side. */
    @Param("400")
    public int size;

    private Points points = Points.onLine();
    private int[] edge = {};

    @Setup
    public void generate() {
        double[] flat =
                Points.grid(Points.ticks(0, 1, size), Points.ticks(0, 1, size)).toFlatArray();
        IntPredicate onEdge = i -> flat[2 * i] % 1 == 0 || flat[2 * i + 1] % 1 == 0;
        edge = IntStream.range(0, size * size).filter(onEdge).toArray();
        SplittableRandom random = new SplittableRandom(1);
        points = Points.flat(
                2,
                IntStream.range(0, flat.length)
                        .mapToDouble(
                                i -> flat[i] + (onEdge.test(i / 2) ? 0 : random.nextDouble(-0.25, 0.25) / (size - 1)))
                        .toArray());
    }

    @Benchmark
    public double[] solve() {
        Nodes nodes = Nodes.of(points).withBoundary("edge", edge);
        double[] u = Poisson.on(nodes, Functions::poissonSource)
                .dirichlet(nodes.boundary("edge"), Functions::poissonSolution)
                .solve()
                .values();
        checkState(Summary.rmsDifference(u, points.map(Functions::poissonSolution)) < 1e-7, "The solution is wrong.");
        return u;
    }

    /** Solves once in three dimensions, and returns the iterations and the time. */
    static String inSpace() {
        long start = System.nanoTime();
        Ball ball = Ball.of(Point.of(0, 0, 0), 1);
        Solution u = Poisson.on(ball, p -> Math.exp(p.x()))
                .dirichlet(ball.boundary(), p -> Math.exp(p.x()))
                .solve(Spacing.uniform(0.032));
        checkState(
                u.nodes().size() >= 100_000
                        && Summary.rmsDifference(u.values(), u.nodes().map(p -> Math.exp(p.x()))) < 1e-7,
                "The solution is wrong, or has too few nodes: %s",
                u.nodes().size());
        return format("%d iterations, %.0f s", u.iterations(), (System.nanoTime() - start) / 1e9);
    }
}
