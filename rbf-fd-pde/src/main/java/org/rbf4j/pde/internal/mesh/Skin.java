package org.rbf4j.pde.internal.mesh;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.algebra.Vectors;

/** The names of a mesh's faces and the curves of its edges, kept by their nodes so that they outlast the cells. */
public final class Skin {
    private final int dimension;
    private final List<?> unnamed;
    private final Map<List<Integer>, List<?>> parts = new HashMap<>();

    /** For each edge that is not straight, the way from the middle of its chord to its own. */
    private final Map<List<Integer>, double[]> bends = new HashMap<>();

    /** Takes the parts of a wall that is given none. */
    public Skin(int dimension, List<?> unnamed) {
        this.dimension = dimension;
        this.unnamed = unnamed;
    }

    /** Returns what is the same for a side or an edge, in whatever order its nodes come. */
    public static List<Integer> key(int... nodes) {
        int[] sorted = nodes.clone();
        Arrays.sort(sorted);
        return Ints.asList(sorted);
    }

    /** Returns the skin of cells whose walls are at most quadratic. It knows all their facets. */
    static Skin of(Cells cells) {
        Skin skin = new Skin(cells.dimension(), List.of());
        for (Facet facet : cells.facets()) {
            int[] side = cells.nodes(facet);
            skin.name(side, facet.parts());
            for (int i = 0; facet.bulge().isCurved() && i < side.length; i++) {
                for (int j = 0; j < i; j++) {
                    double[] shares = new double[side.length];
                    shares[i] = 0.5;
                    shares[j] = 0.5;
                    double[] bend = new double[side.length];
                    facet.bulge().evaluate(shares, bend, new double[side.length - 1][side.length]);
                    skin.bend(side[i], side[j], bend);
                }
            }
        }
        return skin;
    }

    /** Halves a side, if it is known, at a new node on the curve between two of its own. Its shape stays as it was. */
    void split(int[] side, int from, int to, int middle) {
        List<?> names = parts.remove(key(side));
        if (names == null) {
            return;
        }
        double[] whole = bend(from, to);
        for (int end : new int[] {from, to}) {
            name(Arrays.stream(side).map(node -> node == end ? middle : node).toArray(), names);
        }
        for (int node : bends.isEmpty() ? new int[0] : side) {
            double[] bend = new double[dimension];
            boolean along = node == from || node == to;
            Arrays.setAll(
                    bend,
                    axis -> along
                            ? whole[axis] / 4
                            : (bend(from, node)[axis] + bend(to, node)[axis]) / 2 - whole[axis] / 4);
            bend(node, middle, bend);
        }
    }

    public void name(int[] side, List<?> names) {
        parts.put(key(side), names);
    }

    public void bend(int from, int to, double[] bend) {
        bends.put(key(from, to), bend);
    }

    public double[] bend(int from, int to) {
        return bends.getOrDefault(key(from, to), new double[dimension]);
    }

    /** Returns the cells with a facet on each wall, each interface and each named side. */
    public Cells on(Cells cells) {
        BitSet named = new BitSet();
        parts.keySet().forEach(side -> side.forEach(named::set));
        List<Facet> facets = new ArrayList<>();
        for (Facet border : cells.borders((cell, opposite) -> isNamed(cells, cell, opposite, named))) {
            List<?> names = parts.getOrDefault(key(cells.nodes(border)), border.isWall() ? unnamed : List.of());
            facets.add(new Facet(border.cell(), border.opposite(), names, bulge(cells, border), border.isWall()));
        }
        return cells.with(facets);
    }

    private boolean isNamed(Cells cells, int cell, int opposite, BitSet named) {
        for (int corner = 0; corner <= dimension; corner++) {
            if (corner != opposite && !named.get(cells.corner(cell, corner))) {
                return false;
            }
        }
        return parts.containsKey(key(cells.side(cell, opposite)));
    }

    /** The lattice of a quadratic is the middles of the facet's edges. */
    private Bulge bulge(Cells cells, Facet facet) {
        if (bends.isEmpty()) {
            return Bulge.NONE;
        }
        int[] corners = cells.nodes(facet);
        return Bulge.of(cells.places(facet), 2, (shares, flat) -> {
            int[] ends = IntStream.range(0, shares.length)
                    .filter(k -> shares[k] > 0)
                    .map(k -> corners[k])
                    .toArray();
            return Vectors.plus(flat, 1, bend(ends[0], ends[1]));
        });
    }
}
