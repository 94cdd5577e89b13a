package org.rbf4j.pde.internal.weak;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.stencil.Systems;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.core.internal.stencil.Tally;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.Facet;
import org.rbf4j.pde.internal.mesh.Recovery;
import org.rbf4j.pde.internal.mesh.WallNode;
import org.rbf4j.pde.internal.problem.Condition;

/** Interpolates along a smooth wall the data of a condition that are known only at its nodes. */
final class WallSampler {
    /** A wall that ends at another condition must be extrapolated, so this is generous. */
    private static final double MOST_LEBESGUE = 40;

    private static final int DEGREE = 4;

    private final Cells cells;
    private final Map<Integer, WallNode> boundary;
    private final Map<Integer, Condition> conditions;
    private final SetMultimap<Integer, Integer> links = LinkedHashMultimap.create();

    /** The weights are indexed by target and place. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Sampling(List<Point> places, double[][] weights) {}

    WallSampler(Cells cells, Map<Integer, WallNode> boundary, Map<Integer, Condition> conditions) {
        this.cells = cells;
        this.boundary = boundary;
        this.conditions = conditions;
        cells.facets().stream()
                .filter(Facet::isWall)
                .map(cells::nodes)
                .forEach(nodes -> Arrays.stream(nodes).forEach(node -> links.putAll(node, Ints.asList(nodes))));
    }

    Sampling stencil(Facet facet, Condition condition, List<Point> targets) {
        int[] corners = cells.nodes(facet);
        int along = cells.dimension() - 1;
        double[] normal = cells.normal(facet);
        List<Integer> near = near(
                corners,
                node -> condition.equals(conditions.get(node))
                        && Vectors.dot(
                                        normal,
                                        requireNonNull(boundary.get(node)).normal())
                                > Recovery.ALIGNED);
        double[][] frame = frame(corners);
        for (int degree = DEGREE; degree > 0; degree--) {
            int size = along == 1 ? degree + 2 : 2 * Tail.terms(2, degree);
            if (along > 0 && near.size() >= Tail.terms(along, degree)) {
                List<Point> places = places(near.subList(0, Math.min(size, near.size())));
                double[][] weights = weights(flattened(places, frame), flattened(targets, frame), degree);
                if (Stream.of(weights)
                        .allMatch(row -> Arrays.stream(row).map(Math::abs).sum() <= MOST_LEBESGUE)) {
                    return new Sampling(places, weights);
                }
            }
        }
        List<Integer> own = Arrays.stream(corners)
                .filter(node -> condition.equals(conditions.get(node)))
                .boxed()
                .toList();
        List<Point> places = places(!near.isEmpty() ? near.subList(0, 1) : !own.isEmpty() ? own : Ints.asList(corners));
        double[] mean = DoubleStream.generate(() -> 1.0 / places.size())
                .limit(places.size())
                .toArray();
        return new Sampling(places, Collections.nCopies(targets.size(), mean).toArray(double[][]::new));
    }

    /** Returns the nodes that can be reached from a facet through those that are admitted, nearest first. */
    private List<Integer> near(int[] corners, IntPredicate admitted) {
        double[] centre = cells.centroid(corners);
        Queue<Integer> open = new PriorityQueue<>(
                Comparator.comparingDouble(node -> cells.points().squaredDistance(node, centre)));
        Set<Integer> seen = new HashSet<>();
        Arrays.stream(corners)
                .flatMap(node -> links.get(node).stream().mapToInt(other -> other))
                .filter(admitted)
                .filter(seen::add)
                .forEach(open::add);
        List<Integer> near = new ArrayList<>();
        while (!open.isEmpty() && near.size() < 2 * Tail.terms(cells.dimension() - 1, DEGREE)) {
            near.add(open.element());
            links.get(open.remove()).stream()
                    .filter(admitted::test)
                    .filter(seen::add)
                    .forEach(open::add);
        }
        return near;
    }

    private List<Point> places(List<Integer> nodes) {
        return nodes.stream().map(node -> Point.of(cells.points().point(node))).toList();
    }

    /** Returns the facet's first corner, and unit vectors along it. */
    private double[][] frame(int[] corners) {
        double[][] frame = new double[corners.length][];
        frame[0] = cells.points().point(corners[0]);
        for (int k = 1; k < corners.length; k++) {
            double[] edge = cells.points().offset(corners[k], frame[0]);
            frame[k] = k == 1 ? edge : Vectors.plus(edge, -Vectors.dot(edge, frame[1]), frame[1]);
            Vectors.scale(frame[k], 1 / Vectors.norm(frame[k]), 0, edge.length);
        }
        return frame;
    }

    private static Points flattened(List<Point> points, double[][] frame) {
        return Points.of(points.stream()
                .map(point -> Vectors.times(
                        Arrays.copyOfRange(frame, 1, frame.length), Vectors.plus(point.toArray(), -1, frame[0])))
                .toArray(double[][]::new));
    }

    private static double[][] weights(Points places, Points targets, int degree) {
        double[][] weights = new double[targets.size()][places.size()];
        new Pipeline(
                        Rbf.of(Kernels.polyharmonic(3)).withDegree(degree).withThreads(1),
                        Cloud.of(places),
                        places.size(),
                        Tally.ofTrials())
                .runWhole("", batch -> {
                    for (int target = 0; target < weights.length; target++) {
                        batch.aim(0, targets.get(target).toArray());
                        weights[target] = Systems.read(batch.valueWeights(), 0);
                    }
                });
        return weights;
    }
}
