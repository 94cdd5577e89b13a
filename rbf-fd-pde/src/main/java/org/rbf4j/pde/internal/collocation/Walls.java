package org.rbf4j.pde.internal.collocation;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.pde.internal.mesh.NodeSet;

/**
 * The walls of slits and thin gaps, found from the boundary's normals: nodes that face another across less than a
 * stencil. Each stands for a small disc of wall. A line of sight is blocked if it leaves through one disc and enters
 * through another that faces it, so a stencil may still reach round a hole or a corner.
 */
final class Walls {
    /** Normals face each other if their dot product is below this. */
    private static final double OPPOSED = -0.5;

    private static final int MOST_DISCS = 400;

    private final KdTree tree;
    private final List<WallDisc> discs;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record WallDisc(double[] centre, double[] normal, double radius) {

        /** Returns whether the line from a point inside the wall to one beyond it passes through this disc. */
        boolean isLeftBy(double[] from, double[] to) {
            double start = height(from);
            double end = height(to);
            // A curved wall strays from its discs, so a start a little beyond one still counts as inside.
            if (start > 0.05 * radius || end <= Math.max(start, 0) + 1e-9 * radius) {
                return false;
            }
            double share = Math.max(0, start / (start - end));
            double square = 0;
            for (int axis = 0; axis < centre.length; axis++) {
                double offset = from[axis] + share * (to[axis] - from[axis]) - centre[axis];
                square += offset * offset;
            }
            return square <= radius * radius;
        }

        double height(double[] x) {
            double height = 0;
            for (int axis = 0; axis < centre.length; axis++) {
                height += normal[axis] * (x[axis] - centre[axis]);
            }
            return height;
        }
    }

    private Walls(List<WallDisc> found) {
        tree = treeOf(found);
        discs = found;
    }

    private static KdTree treeOf(List<WallDisc> discs) {
        return new KdTree(
                Cloud.of(Points.of(discs.stream().map(WallDisc::centre).toArray(double[][]::new))), 1);
    }

    /** Takes the local spacing at each boundary node, and the reach of a stencil in spacings. */
    static Optional<Walls> find(NodeSet nodes, double[] spacings, double reach) {
        List<WallDisc> all = IntStream.range(0, spacings.length)
                .filter(i -> nodes.boundary().get(i).hasNormal())
                .mapToObj(i -> new WallDisc(
                        nodes.cloud().point(nodes.boundary().get(i).index()),
                        nodes.boundary().get(i).normal(),
                        spacings[i]))
                .toList();
        if (all.isEmpty()) {
            return Optional.empty();
        }
        KdTree tree = treeOf(all);
        Search search = tree.search(1);
        List<WallDisc> facing = all.stream()
                .filter(disc -> search.find(disc.centre, Math.pow(reach * disc.radius, 2), position -> {
                            WallDisc other = all.get(tree.index(position));
                            return Vectors.dot(disc.normal, other.normal) < OPPOSED
                                    && disc.height(other.centre) > 0
                                    && other.height(disc.centre) > 0;
                        })
                        > 0)
                .toList();
        return facing.isEmpty() ? Optional.empty() : Optional.of(new Walls(facing));
    }

    boolean anyWithin(double[] point, double squaredReach) {
        return tree.hasWithin(point, squaredReach, 1);
    }

    /** Returns a test of which points within a reach can be seen from this one. */
    Predicate<double[]> viewFrom(double[] eye, double squaredReach) {
        Search search = tree.search(Math.min(MOST_DISCS, discs.size()));
        List<WallDisc> near = IntStream.range(0, search.find(eye, 1.5 * squaredReach, null))
                .mapToObj(rank -> discs.get(tree.index(search.position(rank))))
                .toList();
        return target -> {
            for (WallDisc exit : near) {
                if (exit.isLeftBy(eye, target)
                        && near.stream()
                                .anyMatch(entry -> Vectors.dot(exit.normal, entry.normal) < OPPOSED
                                        && entry.isLeftBy(target, eye))) {
                    return false;
                }
            }
            return true;
        };
    }
}
