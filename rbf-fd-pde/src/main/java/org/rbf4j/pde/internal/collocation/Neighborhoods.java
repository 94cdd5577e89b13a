package org.rbf4j.pde.internal.collocation;

import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.core.internal.stencil.StencilFinder;

/**
 * Chooses stencils from the unknowns, for one thread. Among even nodes a stencil is the nearest ones that no gap hides.
 * On an oblong grid, nearness is counted in cells. Where nodes crowd, those that all but repeat a nearer one are passed
 * over, since close pairs give wild weights and a matrix that no iteration can solve.
 *
 * <p>It narrows what the core's {@link Search} finds. The core's Surroundings thins too, but spreads a stencil over all
 * scales, where second derivatives need a compact one, and knows no walls or ghosts. There are no cells here to walk.
 */
final class Neighborhoods implements StencilFinder {
    /** Nodes crowd if they are closer than this share of the widest spacing in their stencil. */
    private static final double CROWDED = 0.35;
    /** Thinning then keeps them this share apart, or the first that leaves enough. */
    private static final double[] SEPARATIONS = {0.65, 0.5, CROWDED, 0.2};
    /** The candidates for thinning and for {@link Leverage}, in stencils. */
    private static final int THINNED_FROM = 6;

    private static final int CHOSEN_FROM = 2;

    private final Unknowns unknowns;
    private final Cloud cloud;
    private final int size;
    private final int degree;
    private final Search nearest;
    private final Search wider;
    private double @Nullable [][] stretch;
    private boolean crowded;

    Neighborhoods(Unknowns unknowns, int degree) {
        this.unknowns = unknowns;
        cloud = unknowns.cloud();
        size = unknowns.stencilSize;
        this.degree = degree;
        nearest = unknowns.tree.search(size);
        wider = unknowns.tree.search(THINNED_FROM * size);
    }

    @Override
    public int[] nodes(double[] target) {
        int[] nodes = nearest.nearest(target);
        double squaredReach = nearest.squaredDistance(size - 1);
        if (unknowns.hasWallWithin(target, 2 * squaredReach)) {
            squaredReach = findVisible(target, squaredReach);
        }
        // Generated nodes are even. Without a tail to serve, the method is the paper's, which takes the nearest.
        if (unknowns.generated || cloud.dimension() == 1 || degree < 1) {
            return nodes;
        }
        GridCell cell = unknowns.texture.cell(unknowns.node(nodes[0]));
        stretch = cell == null ? null : cell.stretch();
        crowded = false;
        return cell == null ? even(target, nodes, squaredReach) : complete(target, inCells(target, cell));
    }

    /** Returns whether the last stencil was thinned. */
    boolean wasCrowded() {
        return crowded;
    }

    private int[] even(double[] target, int[] nodes, double squaredReach) {
        double gap = Double.POSITIVE_INFINITY;
        double spacing = 0;
        boolean mayBeLayered = false;
        for (int k = 0; k < size; k++) {
            int node = unknowns.node(nodes[k]);
            gap = Math.min(gap, unknowns.texture.gap(node));
            spacing = Math.max(spacing, unknowns.texture.spacing(node));
            mayBeLayered |= unknowns.isOnBoundary(node);
        }
        crowded = gap < CROWDED * spacing && thin(Arrays.copyOf(nodes, size), CROWDED * spacing).length < size;
        if (!crowded && !mayBeLayered) {
            return nodes;
        }
        double squaredChoice = (1 + (crowded ? THINNED_FROM : CHOSEN_FROM)) * squaredReach;
        int[] candidates = new int[wider.find(target, squaredChoice, visible(target, squaredChoice))];
        Arrays.setAll(candidates, wider::position);
        for (int k = 0; crowded && k < SEPARATIONS.length; k++) {
            int[] thinned = thin(candidates, SEPARATIONS[k] * spacing);
            if (thinned.length >= size) {
                return complete(target, thinned);
            }
        }
        return candidates.length < size ? nodes : complete(target, candidates);
    }

    @Override
    public double @Nullable [][] stretch() {
        return stretch;
    }

    /** Searches again, among the nodes that no gap hides, and returns the squared distance of the farthest. */
    private double findVisible(double[] target, double squaredGuess) {
        for (int doubling = 1; doubling <= 4; doubling++) {
            double squaredReach = Math.scalb(squaredGuess, 2 * doubling);
            if (nearest.find(target, squaredReach, visible(target, squaredReach)) == size) {
                return nearest.squaredDistance(size - 1);
            }
        }
        throw cutOff(target);
    }

    private IllegalArgumentException cutOff(double[] target) {
        return badInput(
                "Fewer than %d nodes can be reached from %s without crossing a gap. Use a finer "
                        + "spacing there, or fewer neighbours.",
                size, Point.of(target));
    }

    private IntPredicate visible(double[] target, double squaredReach) {
        Predicate<double[]> view = unknowns.viewFrom(target, squaredReach);
        return view == null ? position -> true : position -> view.test(cloud.point(unknowns.owner(position)));
    }

    /** Returns the candidates that are fewest cells away, nearest first. */
    private int[] inCells(double[] target, GridCell cell) {
        record Candidate(int position, double cells) {}
        List<Candidate> found = new ArrayList<>();
        double cells = Math.pow(size, 1.0 / target.length) / 1.5;
        for (int tries = 0; tries < 40 && found.size() < Math.min(CHOSEN_FROM * size, cloud.size()); tries++) {
            cells *= 1.3;
            double most = cells;
            double squaredReach = Math.pow(cells * cell.longest(), 2);
            IntPredicate visible = visible(target, squaredReach);
            found.clear();
            // Admitting none makes the search visit the whole ball.
            wider.find(target, squaredReach, position -> {
                double count = cell.count(cloud.offset(position, target));
                if (count <= most && visible.test(position)) {
                    // Rounding would break a whole row of ties the same way, and their errors would add up.
                    found.add(
                            new Candidate(position, count * (1 + 1e-6 * new SplittableRandom(position).nextDouble())));
                }
                return false;
            });
        }
        if (found.size() < size) {
            throw cutOff(target);
        }
        return found.stream()
                .sorted(Comparator.comparingDouble(Candidate::cells))
                .mapToInt(Candidate::position)
                .toArray();
    }

    /** Passes over each candidate that is too near an earlier one. A ghost shares the fate of its node. */
    private int[] thin(int[] candidates, double separation) {
        int[] kept = new int[CHOSEN_FROM * size];
        int count = 0;
        for (int i = 0; i < candidates.length && count < kept.length; i++) {
            if (unknowns.texture.gap(unknowns.node(candidates[i])) >= separation
                    || isClear(unknowns.owner(candidates[i]), kept, count, separation)) {
                kept[count++] = candidates[i];
            }
        }
        return Arrays.copyOf(kept, count);
    }

    private boolean isClear(int position, int[] kept, int count, double separation) {
        double[] x = cloud.point(position);
        // An interior node must not hide the boundary beside it, or its stencil would no longer surround it.
        boolean flanks = count > 0
                && unknowns.isOnBoundary(unknowns.node(position))
                && !unknowns.isOnBoundary(unknowns.node(kept[0]));
        for (int k = flanks ? 1 : 0; k < count; k++) {
            int other = unknowns.owner(kept[k]);
            if (other != position && cloud.squaredDistance(other, x) < separation * separation) {
                return false;
            }
        }
        return true;
    }

    private int[] complete(double[] target, int[] candidates) {
        double[][] matrix = stretch;
        double[][] offsets = Arrays.stream(candidates)
                .limit((long) CHOSEN_FROM * size)
                .mapToObj(position -> cloud.offset(position, target))
                .map(offset -> matrix == null ? offset : Vectors.times(matrix, offset))
                .toArray(double[][]::new);
        return Arrays.stream(Leverage.choose(offsets, size, degree))
                .map(rank -> candidates[rank])
                .toArray();
    }
}
