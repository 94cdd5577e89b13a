package org.rbf4j.pde.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.Text.badInput;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Point;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Frame;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.pde.internal.geometry.Face;
import org.rbf4j.pde.internal.geometry.GrowingTree;
import org.rbf4j.pde.internal.geometry.Node;
import org.rbf4j.pde.internal.geometry.NodeSet;

/**
 * The unknowns of a problem: its nodes, and a ghost outside each node that has a condition on du/dn. The ghost's extra
 * unknown lets that node carry both the equation and its condition, which keeps one-sided stencils stable. Unknowns are
 * numbered by position in a tree, so neighbours in space are near in number.
 */
final class Mesh {
    /**
     * Distances at which to try a ghost, in local spacings. A near one dominates its condition, which the solver needs.
     * The later ones part ghosts that meet in an inner corner.
     */
    private static final double[] GHOST_DISTANCES = {0.55, 0.35, 0.8, 1.05};

    private static final double CLEARANCE = 0.3;

    private final NodeSet nodes;
    private final KdTree tree;
    private final int[] positions;
    /** For each ghost, the node that it belongs to. */
    private final int[] owners;

    private final int size;
    private final @Nullable Walls walls;

    /** Takes the indices into the boundary of the nodes that need a ghost. */
    Mesh(NodeSet nodes, int[] haunted, Rbf method) {
        this.nodes = nodes;
        Cloud cloud = new Frame(Axes.identity(), nodes.cloud()).map(nodes.cloud());
        KdTree plain = new KdTree(cloud, method.threads());
        double[] spacings = spacings(plain);
        owners =
                Arrays.stream(haunted).map(i -> nodes.boundary().get(i).index()).toArray();
        tree = haunted.length == 0
                ? plain
                : new KdTree(
                        new Cloud(
                                cloud.dimension(),
                                Doubles.concat(cloud.coordinates(), ghosts(plain, haunted, spacings))),
                        method.threads());
        positions = tree.positions();
        size = Pipeline.stencilSize(method, cloud.dimension(), tree.size());
        walls = Walls.find(nodes, spacings, 1 + Math.pow(size, 1.0 / cloud.dimension()))
                .orElse(null);
    }

    /**
     * Returns the distance from each boundary node to its neighbours, skipping the one that a slit may put very near.
     */
    private double[] spacings(KdTree plain) {
        int rank = Math.min(
                plain.size() - 1,
                nodes.cloud().dimension() == 1 ? 1 : nodes.cloud().dimension() + 1);
        Search search = plain.search(rank + 1);
        return nodes.boundary().stream()
                .mapToDouble(node -> {
                    search.nearest(nodes.cloud().point(node.index()));
                    return Math.sqrt(search.squaredDistance(rank));
                })
                .toArray();
    }

    private double[] ghosts(KdTree plain, int[] haunted, double[] spacings) {
        GrowingTree placed = new GrowingTree(nodes.cloud().bounds());
        Search search = plain.search(Math.min(size(plain), plain.size()));
        for (int i : haunted) {
            Node node = nodes.boundary().get(i);
            double[] x = nodes.cloud().point(node.index());
            requireOutward(node, x, search, plain);
            double clearance = CLEARANCE * spacings[i];
            placed.add(Arrays.stream(GHOST_DISTANCES)
                    .mapToObj(distance -> Vectors.plus(x, distance * spacings[i], node.normal()))
                    .filter(ghost -> !placed.anyWithin(ghost, clearance, other -> true)
                            && !plain.hasWithin(ghost, clearance * clearance, 1))
                    .findFirst()
                    .orElseGet(() -> Vectors.plus(x, 0.45 * spacings[i], node.normal())));
        }
        return placed.cloud().coordinates();
    }

    private static int size(KdTree plain) {
        return 4 * plain.cloud().dimension() * plain.cloud().dimension();
    }

    /** Refuses a normal of the user's that has all the neighbours ahead of it, and none behind. */
    private static void requireOutward(Node node, double[] x, Search search, KdTree plain) {
        if (node.part() instanceof Face) {
            return;
        }
        double ahead = 0;
        double behind = 0;
        for (int position : Arrays.copyOf(search.nearest(x), Math.min(size(plain), plain.size()))) {
            double height =
                    Vectors.dot(node.normal(), Vectors.plus(plain.cloud().point(position), -1, x));
            ahead += Math.max(0, height);
            behind += Math.max(0, -height);
        }
        checkArgument(
                behind >= 0.1 * ahead,
                "The normal at %s points into the region. Normals must point outward, so reverse it.",
                Point.of(x));
    }

    NodeSet nodes() {
        return nodes;
    }

    /** Returns the unknowns' places, by position. */
    Cloud cloud() {
        return tree.cloud();
    }

    int stencilSize() {
        return size;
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

    /** Returns a finder of the nearest unknowns that no gap hides from a point, for one thread. */
    Function<double[], int[]> stencils() {
        Search search = tree.search(size);
        return point -> {
            int[] nearest = search.nearest(point);
            double squaredReach = search.squaredDistance(size - 1);
            if (walls == null || !walls.anyWithin(point, 2 * squaredReach)) {
                return nearest;
            }
            for (int doubling = 0; doubling < 4; doubling++) {
                squaredReach *= 4;
                Predicate<double[]> visible = walls.viewFrom(point, squaredReach);
                if (search.find(point, squaredReach, position -> visible.test(cloud().point(owner(position))))
                        == size) {
                    return nearest;
                }
            }
            throw badInput(
                    "Fewer than %d nodes can be reached from %s without crossing a gap. Use a finer "
                            + "spacing there, or fewer neighbours.",
                    size, Point.of(point));
        };
    }
}
