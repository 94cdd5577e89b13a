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
