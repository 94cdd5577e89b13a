package org.rbf4j.pde.internal.weak;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.Facet;
import org.rbf4j.pde.internal.mesh.Incidence;

/**
 * A slot is a node as it is seen from one side, so a node on an interface has several. Each gets a stencil, since the
 * gradient jumps there.
 */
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
    private final BitSet onFilm = new BitSet();

    /** Takes the faces inside the body that have a condition, which part the slots as interfaces do. */
    Slots(Cells cells, List<Facet> films, int threads) {
        this.cells = cells;
        width = cells.dimension() + 1;
        ofCorners = new int[cells.size() * width];
        firsts = new int[cells.points().size() + 1];
        IntStream.Builder owners = IntStream.builder();
        BitSet cuts = new BitSet();

        for (Facet film : films) {
            cuts.set(film.cell() * width + film.opposite());
            Arrays.stream(cells.nodes(film)).forEach(onFilm::set);
        }
        int count = 0;
        for (int node = 0; node < cells.points().size(); node++) {
            int[] sides = onFilm.get(node)
                    ? cells.sidesAround(
                            node,
                            (cell, opposite) -> cuts.get(cell * width + opposite)
                                    || cells.material(cell) != cells.material(cells.neighbor(cell, opposite)))
                    : materialsAround(node);
            int[] known = new int[sides.length];
            for (int k = 0; k < sides.length; k++) {
                int first = Ints.indexOf(sides, sides[k]);
                if (first == k) {
                    known[k] = count++;
                    owners.add(node);
                }
                int cell = cells.around().get(node, k);
                ofCorners[cell * width + cells.placeOf(node, cell)] = known[first];
            }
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

    private int[] materialsAround(int node) {
        Incidence around = cells.around();
        int[] materials = new int[around.count(node)];
        for (int k = 0; k < materials.length; k++) {
            materials[k] = cells.material(around.get(node, k));
        }
        return materials;
    }

    /** Returns whether a slot lies on an inner face with a condition, so that a path may meet its place twice. */
    boolean isOnFilm(int slot) {
        return onFilm.get(nodes[slot]);
    }

    int material(int slot) {
        return cells.material(around.get(slot, 0));
    }

    Point point(int slot) {
        return Point.of(cells.points().point(nodes[slot]));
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
        if (size() == cells.points().size()) {
            return slots;
        }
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
