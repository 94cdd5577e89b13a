package org.rbf4j.pde.internal.weak;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.Incidence;

/** A slot is a node as one of its materials sees it, so a node on an interface has several. Each gets a stencil. */
final class Slots {
    private static final double UNEVEN = 0.4;

    final Cells cells;
    private final int width;
    private final int[] ofCorners;
    private final int[] nodes;
    private final int[] firsts;

    /** The cells around each slot. */
    final Incidence around;

    private final int[][] rings;

    Slots(Cells cells, int threads) {
        this.cells = cells;
        width = cells.dimension() + 1;
        ofCorners = new int[cells.size() * width];
        firsts = new int[cells.points().size() + 1];
        IntStream.Builder owners = IntStream.builder();
        int count = 0;
        for (int node = 0; node < cells.points().size(); node++) {
            List<Integer> materials = new ArrayList<>(2);
            for (int k = 0; k < cells.around().count(node); k++) {
                int cell = cells.around().get(node, k);
                if (!materials.contains(cells.material(cell))) {
                    materials.add(cells.material(cell));
                    owners.add(node);
                }
                ofCorners[cell * width + cells.placeOf(node, cell)] = count + materials.indexOf(cells.material(cell));
            }
            count += materials.size();
            firsts[node + 1] = count;
        }
        nodes = owners.build().toArray();
        around = new Incidence(ofCorners, width, count);
        rings = new int[count][];
        Parallel.ranges(
                count,
                4096,
                threads,
                () -> (from, to) -> IntStream.range(from, to).forEach(slot -> rings[slot] = findRing(slot)));
    }

    private int[] findRing(int slot) {
        int[] ring = new int[1 + around.count(slot) * width];
        ring[0] = slot;
        int size = 1;
        for (int at = 0; at < ring.length - 1; at++) {
            ring[size] = at(around.get(slot, at / width), at % width);
            size += Ints.indexOf(ring, ring[size]) == size ? 1 : 0;
        }
        return Arrays.copyOf(ring, size);
    }

    int size() {
        return nodes.length;
    }

    /** Returns a slot's node. Slots rise with their nodes. */
    int node(int slot) {
        return nodes[slot];
    }

    /** Returns a node's slots. */
    IntStream of(int node) {
        return IntStream.range(firsts[node], firsts[node + 1]);
    }

    int at(int cell, int corner) {
        return ofCorners[cell * width + corner];
    }

    /** Returns a slot, and then those that share a cell with it. */
    int[] ring(int slot) {
        return rings[slot];
    }

    int[] nodes(int[] slots) {
        int[] found = new int[slots.length];
        Arrays.setAll(found, k -> nodes[slots[k]]);
        return found;
    }

    /** Returns whether some neighbour is much nearer than the others. */
    boolean isUneven(int slot) {
        double[] x = cells.points().point(nodes[slot]);
        double least = Double.POSITIVE_INFINITY;
        double sum = 0;
        for (int k = 1; k < rings[slot].length; k++) {
            double square = cells.points().squaredDistance(nodes[rings[slot][k]], x);
            least = Math.min(least, square);
            sum += square;
        }
        return least < UNEVEN * UNEVEN * sum / (rings[slot].length - 1);
    }
}
