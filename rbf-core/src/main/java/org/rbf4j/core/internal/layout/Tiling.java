package org.rbf4j.core.internal.layout;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.space.Hole;
import org.rbf4j.core.internal.space.Surroundings;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.work.Meter;
import org.rbf4j.core.internal.work.Parallel;

/**
 * Builds the cells of the blended layout. A cell is halved until its stencil holds every site in its ball, so the blend
 * interpolates, and cells are small among dense data and large in gaps.
 */
public final class Tiling {
    private static final int HIGHEST_DIMENSION = 5;
    public static final int FEWEST_NEIGHBORS = 4;
    /** Halvings per axis after which a cell is as small as coordinates can tell. */
    static final int DEEPEST = 48;

    private static final int SUBTREES = 128;

    private final Sites sites;
    private final int size;
    private final double bytesPerLeaf;
    private final AtomicInteger leaves = new AtomicInteger();

    private Tiling(Sites sites, Rbf method) {
        this.sites = sites;
        size = sites.stencilSize(method);
        bytesPerLeaf = 400
                + 4.0 * size
                + 8.0
                        * sites.cloud().values().length
                        * (size + Tail.terms(sites.frame().dimension(), method.degree()));
    }

    /** Splits the root as far as it needs, and gives each leaf its nodes. */
    static void refine(Cell root, Sites sites, Rbf method) {
        Tiling tiling = new Tiling(sites, method);
        checkArgument(
                root.centre.length <= HIGHEST_DIMENSION,
                "The blended layout serves up to %s dimensions, but the data have %s. Use the nearest layout.",
                HIGHEST_DIMENSION,
                root.centre.length);
        checkArgument(
                tiling.size >= FEWEST_NEIGHBORS,
                "The blended layout needs at least %s neighbours, but has %s.",
                FEWEST_NEIGHBORS,
                tiling.size);
        // A ball is at least this many times as large as its cell, so there are at least this many patches per
        // stencil-full of sites.
        tiling.requireMemory(Math.pow(1.6, root.centre.length) * sites.size() / tiling.size);
        Surroundings finder = new Surroundings(sites.tree(), tiling.size, true);
        Deque<Cell> open = new ArrayDeque<>(List.of(root));
        while (!open.isEmpty() && open.size() < SUBTREES) {
            open.addAll(tiling.settleOrSplit(open.removeFirst(), finder));
        }
        List<Cell> subtrees = List.copyOf(open);
        Meter meter = new Meter(method.progress(), "placing patches", subtrees.size());
        Parallel.run(subtrees.size(), method.threads(), () -> {
            Surroundings own = new Surroundings(sites.tree(), tiling.size, true);
            return i -> {
                tiling.descend(subtrees.get(i), own);
                meter.add(1);
            };
        });
    }

    private void descend(Cell cell, Surroundings finder) {
        for (Cell half : settleOrSplit(cell, finder)) {
            descend(half, finder);
        }
    }

    private List<Cell> settleOrSplit(Cell cell, Surroundings finder) {
        boolean divisible = cell.depth < DEEPEST * cell.centre.length;
        if (divisible && sites.tree().hasWithin(cell.centre, cell.squaredRadius, size + 1)) {
            return cell.split();
        }
        finder.find(cell.centre, Hole.NONE, divisible ? cell.squaredRadius : 0);
        if (divisible && cell.squaredRadius > finder.squaredReach()) {
            return cell.split();
        }
        cell.nodes = finder.nodes().clone();
        if (leaves.incrementAndGet() % 4096 == 0) {
            requireMemory(leaves.get());
        }
        return List.of();
    }

    private void requireMemory(double patches) {
        Memory.require(patches * bytesPerLeaf, "Blending " + sites.size() + " sites", "Use the nearest layout");
    }
}
