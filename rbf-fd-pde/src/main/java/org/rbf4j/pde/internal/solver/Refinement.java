package org.rbf4j.pde.internal.solver;

import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.internal.PdeNotices;
import org.rbf4j.pde.internal.form.Discretisation;
import org.rbf4j.pde.internal.form.Estimate;
import org.rbf4j.pde.internal.geometry.Body;
import org.rbf4j.pde.internal.mesh.Bisection;
import org.rbf4j.pde.internal.mesh.NodeSet;

/** Solves again and again, each time with a spacing that shares the error evenly, until it is within a tolerance. */
public final class Refinement {
    private static final int MOST_NODES = 200_000;
    private static final int MOST_ROUNDS = 14;

    /** By dimension: the first spacing and the finest, as shares of the extent, and how fast the spacing may grow. */
    private static final double[] FIRST = {0.02, 0.03, 0.06};

    private static final double[] FINEST = {3e-8, 3e-8, 1e-4};
    private static final double[] GRADE = {0.15, 0.2, 0.3};

    /** A cell that is split stays split, so a mesh's round leaves alone all errors below this share of the worst. */
    private static final double MARKED = 0.15;

    /** One round divides a spacing by at most these, at a singularity and elsewhere. */
    private static final double SHARPEST = 12;

    private static final double GENTLEST = 3;

    private final double tolerance;
    private final double extent;
    private final int dimension;

    /** New nodes bring new chance errors, so each round that nearly succeeds makes the next aim lower. */
    private double aim = 0.3;

    private Refinement(double tolerance, double extent, int dimension) {
        this.tolerance = tolerance;
        this.extent = extent;
        this.dimension = dimension;
    }

    /** Fills a region anew in each round. */
    public static Solution ofRegion(
            Body body,
            double tolerance,
            Function<ToDoubleFunction<Point>, SolvedField> round,
            @Nullable Function<ToDoubleFunction<Point>, SolvedField> last) {
        Refinement refinement = new Refinement(tolerance, body.extent, body.dimension());
        return refinement.run(point -> FIRST[body.dimension() - 1] * body.extent, refinement::finer, round, last);
    }

    /** Splits a mesh's cells further in each round. */
    public static Solution ofMesh(
            NodeSet mesh,
            double tolerance,
            Function<NodeSet, SolvedField> round,
            @Nullable Function<NodeSet, SolvedField> last) {
        Refinement refinement =
                new Refinement(tolerance, mesh.extent(), mesh.cloud().dimension());
        return refinement.run(mesh, refinement::split, round, last);
    }

    /** Halves the cells round the nodes at which most error arises, or returns nothing if none can be. */
    private Optional<NodeSet> split(Estimate estimate, double allowed, NodeSet mesh) {
        double[][] columns = estimate.nodes().values();
        double worst = Doubles.max(columns[1]);
        double least = worst * Math.max(MARKED, 0.7 * allowed / estimate.largest());
        Set<Point> marked = IntStream.range(0, columns[1].length)
                .filter(node -> columns[1][node] >= least && columns[0][node] > FINEST[dimension - 1] * extent)
                .mapToObj(node -> Point.of(estimate.nodes().point(node)))
                .collect(Collectors.toSet());
        NodeSet finer = Bisection.refine(
                mesh, node -> marked.contains(Point.of(mesh.cloud().point(node))), MOST_NODES);
        return finer.cloud().size() > mesh.cloud().size() ? Optional.of(finer) : Optional.empty();
    }

    /** Gives the next round's nodes, or the spacing for them. */
    private interface Finer<T> {
        Optional<T> than(Estimate estimate, double allowed, T now);
    }

    /** If the result of a round will not do as the last, the last solver repeats it. */
    private <T> Solution run(
            T first, Finer<T> finer, Function<T, SolvedField> round, @Nullable Function<T, SolvedField> last) {
        T now = first;
        SolvedField solution = round.apply(now);
        int rounds = 1;
        for (; rounds < MOST_ROUNDS; rounds++) {
            Estimate estimate = solution.measured().estimate();
            double allowed = tolerance * solution.scale();
            allowed -= Math.min(allowed / 2, solution.errorEstimate() - estimate.largest());
            Optional<T> next = estimate.largest() <= allowed ? Optional.empty() : finer.than(estimate, allowed, now);
            if (next.isEmpty()) {
                break;
            }
            now = next.get();
            solution = round.apply(now);
        }
        solution = last == null ? solution : last.apply(now);
        return solution.noting(verdict(solution, rounds));
    }

    public static Discretisation requireEstimate(Discretisation system) {
        system.obstacle().ifPresent(obstacle -> {
            throw badInput(
                    "A tolerance needs an error estimate, so give a spacing. %s",
                    obstacle.notice().text());
        });
        return system;
    }

    private Notice verdict(SolvedField solution, int rounds) {
        double allowed = tolerance * solution.scale();
        if (solution.errorEstimate() <= allowed) {
            return PdeNotices.TOLERANCE_REACHED.with(rounds);
        }
        Estimate estimate = solution.measured().estimate();
        double share = Text.rounded(solution.errorEstimate() / solution.range(), 2);
        if (estimate.largest() <= allowed) {
            return PdeNotices.MISSED_BY_STEP.with(share);
        }
        return rounds == MOST_ROUNDS
                ? PdeNotices.OUT_OF_ROUNDS.with(share, rounds, estimate.source())
                : PdeNotices.OUT_OF_NODES.with(share, MOST_NODES, estimate.source());
    }

    /** Returns the next spacing, or nothing if the solution can be made no better. */
    private Optional<ToDoubleFunction<Point>> finer(
            Estimate estimate, double allowed, ToDoubleFunction<Point> spacing) {
        aim *= estimate.largest() < 3 * allowed ? 0.7 : 1;
        double[][] columns = estimate.nodes().values();
        // Small features have closer nodes than were asked for.
        double[] asked = estimate.nodes().points().map(spacing);
        Arrays.setAll(asked, node -> Math.min(asked[node], columns[0][node]));
        double worst = Doubles.max(columns[1]);
        // Most of the error may be what spreads from the nodes, so each gets that much less room.

        for (double target = aim * allowed * worst / estimate.largest(); target < worst / 1.5; target *= 1.5) {
            double[] spacings = new double[columns[0].length];
            double count = 0;
            boolean gains = false;
            for (int node = 0; node < spacings.length; node++) {
                double order = columns[2][node];
                double now = asked[node];
                double factor = Math.min(
                        order == 1 ? SHARPEST : GENTLEST, Math.max(1, Math.pow(columns[1][node] / target, 1 / order)));
                spacings[node] = Math.max(FINEST[dimension - 1] * extent, now / factor);
                count += Math.pow(Math.min(GENTLEST, now / spacings[node]), dimension);
                gains |= columns[1][node] > worst / 2 && now > 1.5 * FINEST[dimension - 1] * extent;
            }
            if (count <= MOST_NODES / 1.3) {
                return gains ? Optional.of(graded(estimate.nodes().withValues(spacings))) : Optional.empty();
            }
        }
        return Optional.empty();
    }

    /**
     * Returns the greatest function that is near the nodes' spacings and grows no faster than the grade. For one
     * thread.
     */
    private ToDoubleFunction<Point> graded(Cloud nodes) {
        KdTree tree = new KdTree(nodes, 1);
        double[] spacings = tree.cloud().values()[0];
        double grade = GRADE[dimension - 1];
        Search search = tree.search(Math.min(tree.size(), 5 * dimension));
        record Cone(int position, double spacing) {}
        Queue<Cone> open = new PriorityQueue<>(Comparator.comparingDouble(Cone::spacing));
        IntStream.range(0, spacings.length).forEach(position -> open.add(new Cone(position, spacings[position])));
        while (!open.isEmpty()) {
            Parallel.checkpoint();
            Cone cone = open.remove();
            int found = cone.spacing > spacings[cone.position]
                    ? 0
                    : search.find(tree.cloud().point(cone.position), Double.POSITIVE_INFINITY, null);
            for (int rank = 0; rank < found; rank++) {
                double reached = cone.spacing + grade * Math.sqrt(search.squaredDistance(rank));
                if (reached < spacings[search.position(rank)]) {
                    spacings[search.position(rank)] = reached;
                    open.add(new Cone(search.position(rank), reached));
                }
            }
        }
        Search near = tree.search(Math.min(tree.size(), 2 * dimension));
        return point -> {
            double cone = Double.POSITIVE_INFINITY;
            double widest = 0;
            for (int rank = near.find(point.toArray(), Double.POSITIVE_INFINITY, null) - 1; rank >= 0; rank--) {
                cone = Math.min(cone, spacings[near.position(rank)] + grade * Math.sqrt(near.squaredDistance(rank)));
                widest = Math.max(widest, spacings[near.position(rank)]);
            }
            return Math.min(cone, widest);
        };
    }
}
