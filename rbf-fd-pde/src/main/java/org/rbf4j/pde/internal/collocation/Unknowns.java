package org.rbf4j.pde.internal.collocation;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Frame;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.pde.internal.geometry.Face;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.mesh.Recovery;
import org.rbf4j.pde.internal.mesh.WallNode;
import org.rbf4j.pde.internal.meshing.GrowingTree;

/**
 * The unknowns of a problem: its nodes, and a ghost outside each node that has a condition on du/dn. The ghost's extra
 * unknown lets that node carry both the equation and its condition, which keeps one-sided stencils stable. Unknowns are
 * numbered by position in a tree, so neighbours in space are near in number.
 */
final class Unknowns {
    /**
     * Distances at which to try a ghost, in local spacings. A near one dominates its condition, which the solver needs.
     * The later ones part ghosts that meet in an inner corner.
     */
    private static final double[] GHOST_DISTANCES = {0.55, 0.35, 0.8, 1.05};

    private static final double CLEARANCE = 0.3;

    final Texture texture;

    final NodeSet nodes;
    private final BitSet boundary = new BitSet();

    /** Whether a region placed the nodes, rather than the user. */
    final boolean generated;

    final KdTree tree;
    private final int[] positions;
    /** For each ghost, the node that it belongs to. */
    private final int[] owners;

    final int stencilSize;
    private final int degree;
    private final @Nullable Walls walls;

    /** Takes the indices into the boundary of the nodes that need a ghost. */
    Unknowns(NodeSet nodes, int[] haunted, Rbf method) {
        this.nodes = nodes;
        Cloud cloud = new Frame(Axes.identity(), nodes.cloud()).map(nodes.cloud());
        KdTree plain = new KdTree(cloud, method.threads());
        degree = method.degree();
        nodes.boundary().forEach(node -> boundary.set(node.index()));
        generated = nodes.boundary().stream().allMatch(node -> node.part() instanceof Face);
        texture = new Texture(plain, boundary, method.threads());
        owners =
                Arrays.stream(haunted).map(i -> nodes.boundary().get(i).index()).toArray();
        tree = haunted.length == 0
                ? plain
                : new KdTree(
                        new Cloud(cloud.dimension(), Doubles.concat(cloud.coordinates(), ghosts(plain, haunted))),
                        method.threads());
        positions = tree.positions();
        stencilSize = Pipeline.stencilSize(method, cloud.dimension(), tree.size());
        walls = Walls.find(
                        nodes,
                        nodes.boundary().stream()
                                .mapToDouble(node -> texture.spacing(node.index()))
                                .toArray(),
                        1 + Math.pow(stencilSize, 1.0 / cloud.dimension()))
                .orElse(null);
    }

    private double[] ghosts(KdTree plain, int[] haunted) {
        GrowingTree placed = new GrowingTree(nodes.cloud().bounds());
        Search search =
                plain.search(4 * plain.cloud().dimension() * plain.cloud().dimension());
        for (int i : haunted) {
            WallNode node = nodes.boundary().get(i);
            double[] x = nodes.cloud().point(node.index());
            requireOutward(node, x, search, plain);
            GridCell cell = texture.cell(node.index());
            double step = cell == null ? texture.spacing(node.index()) : 1 / cell.count(node.normal());
            double clearance = CLEARANCE * Math.min(step, 1.5 * texture.gap(node.index()));
            placed.add(Arrays.stream(GHOST_DISTANCES)
                    .mapToObj(distance -> Vectors.plus(x, distance * step, node.normal()))
                    .filter(ghost -> !placed.anyWithin(ghost, clearance, other -> true)
                            && !plain.hasWithin(ghost, clearance * clearance, 1))
                    .findFirst()
                    .orElseGet(() -> Vectors.plus(x, 0.45 * step, node.normal())));
        }
        return placed.cloud().coordinates();
    }

    /** Refuses a normal of the user's that has the nearest interior nodes ahead of it, and none behind. */
    private void requireOutward(WallNode node, double[] x, Search search, KdTree plain) {
        if (generated) {
            return;
        }
        double ahead = 0;
        double behind = 0;
        int found = search.find(x, Double.POSITIVE_INFINITY, position -> !boundary.get(plain.index(position)));
        for (int rank = 0; rank < found; rank++) {
            double height = Vectors.dot(node.normal(), plain.cloud().offset(search.position(rank), x));
            ahead += Math.max(0, height);
            behind += Math.max(0, -height);
        }
        checkArgument(
                behind >= 0.1 * ahead,
                "The normal at %s points into the region. Normals must point outward, so reverse it.",
                Point.of(x));
    }

    /** Returns the unknowns' places, by position. */
    Cloud cloud() {
        return tree.cloud();
    }

    int positionOfNode(int node) {
        return positions[node];
    }

    int positionOfGhost(int ghost) {
        return positions[nodes.cloud().size() + ghost];
    }

    boolean isGhost(int position) {
        return tree.index(position) >= nodes.cloud().size();
    }

    /** Returns a ghost's own node, and any other position itself. */
    int owner(int position) {
        return isGhost(position)
                ? positions[owners[tree.index(position) - nodes.cloud().size()]]
                : position;
    }

    /** Returns the index in the problem of the node at a position, or of the node that a ghost there belongs to. */
    int node(int position) {
        return tree.index(owner(position));
    }

    boolean isOnBoundary(int node) {
        return boundary.get(node);
    }

    boolean hasWallWithin(double[] point, double squaredReach) {
        return walls != null && walls.anyWithin(point, squaredReach);
    }

    /** Returns a test of which points within a reach no gap hides from this one, or null if there is no gap so near. */
    @Nullable
    Predicate<double[]> viewFrom(double[] point, double squaredReach) {
        return walls == null || !hasWallWithin(point, 2 * squaredReach) ? null : walls.viewFrom(point, squaredReach);
    }

    /** Returns a finder of stencils, for one thread. */
    Neighborhoods stencils() {
        return new Neighborhoods(this, degree);
    }

    /** Returns a function at the nodes. It may be unknown outside, so the ghosts get what the nodes suggest. */
    double[] sample(ToDoubleFunction<Point> function, Rbf method) {
        Points points = nodes.cloud().points();
        double[] values = points.map(function);
        int[] ghosts =
                IntStream.range(0, owners.length).map(this::positionOfGhost).toArray();
        double[] all = ghosts.length == 0
                ? values
                : Doubles.concat(
                        values,
                        method.withProgress(Progress.none())
                                .fit(points, values)
                                .at(cloud().select(ghosts).points()));
        return IntStream.range(0, all.length)
                .mapToDouble(position -> all[tree.index(position)])
                .toArray();
    }

    /** Returns a node with a ghost at which the wall turns sharply inward, if there is one. */
    Optional<Point> innerCorner() {
        List<WallNode> walls =
                nodes.boundary().stream().filter(WallNode::hasNormal).toList();
        if (owners.length == 0) {
            return Optional.empty();
        }
        KdTree near = new KdTree(
                nodes.cloud().select(walls.stream().mapToInt(WallNode::index).toArray()), 1);
        Search search = near.search(Math.min(walls.size(), 2 * cloud().dimension() - 1));
        Set<Integer> haunted = Set.copyOf(Ints.asList(owners));
        return walls.stream()
                .filter(node -> haunted.contains(node.index()))
                .filter(node -> {
                    double[] x = nodes.cloud().point(node.index());
                    return IntStream.range(0, search.find(x, Double.POSITIVE_INFINITY, null))
                            .map(search::position)
                            .mapToObj(position -> walls.get(near.index(position)))
                            .anyMatch(other -> Math.abs(Vectors.dot(node.normal(), other.normal())) < Recovery.ALIGNED
                                    && Vectors.dot(
                                                    nodes.cloud().offset(other.index(), x),
                                                    Vectors.plus(node.normal(), -1, other.normal()))
                                            > 0);
                })
                .findFirst()
                .map(node -> Point.of(nodes.cloud().point(node.index())));
    }
}
