package org.rbf4j.pde.internal.problem;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.rbf4j.core.Point;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.Facet;
import org.rbf4j.pde.internal.mesh.NodeSet;

/** Cuts a body along its contacts, so that a node there has a value on each side. */
public final class Contacts {
    private Contacts() {}

    /** The part that is made of the faces at which a material meets others. */
    public record Border(Object material) {
        @Override
        public String toString() {
            return "the border of " + material;
        }
    }

    /** Returns the nodes with a copy of each that is cut, for every side but its first. The copies come last. */
    public static NodeSet cut(NodeSet nodes, List<Condition> conditions) {
        if (nodes.cells().isEmpty() || conditions.stream().noneMatch(Condition::isContact)) {
            return nodes;
        }
        Cells cells = nodes.cells().get();
        int width = cells.dimension() + 1;
        List<Facet> facets = cells.facets().stream()
                .map(facet -> withBorders(facet, cells, nodes))
                .toList();
        BitSet cuts = new BitSet();
        BitSet touched = new BitSet();
        for (Facet facet : facets) {
            Point middle = Point.of(cells.centroid(cells.nodes(facet)));
            for (Condition contact : conditions) {
                if (contact.isContact() && contact.holds().test(facet.parts(), middle)) {
                    checkArgument(
                            !facet.isWall(),
                            "A contact joins two materials, but %s is on the outside of the body at %s."
                                    + " Name the face between them.",
                            contact.where(),
                            middle);
                    cuts.set(facet.cell() * width + facet.opposite());
                    Arrays.stream(cells.nodes(facet)).forEach(touched::set);
                }
            }
        }
        int[] corners = IntStream.range(0, cells.size())
                .flatMap(cell -> Arrays.stream(cells.corners(cell)))
                .toArray();
        List<Integer> originals = new ArrayList<>(
                IntStream.range(0, cells.points().size()).boxed().toList());
        touched.stream().forEach(node -> {
            int[] sides = cells.sidesAround(node, (cell, opposite) -> cuts.get(cell * width + opposite));
            Map<Integer, Integer> copies = new HashMap<>(Map.of(sides[0], node));
            for (int k = 0; k < sides.length; k++) {
                if (copies.putIfAbsent(sides[k], originals.size()) == null) {
                    originals.add(node);
                }
                int cell = cells.around().get(node, k);
                corners[cell * width + cells.placeOf(node, cell)] = requireNonNull(copies.get(sides[k]));
            }
        });
        Cells cut = new Cells(
                cells.points().select(Ints.toArray(originals)),
                corners,
                IntStream.range(0, cells.size()).map(cells::material).toArray(),
                facets);
        return NodeSet.of(cut, (facet, node) -> cut.normal(facet), nodes.materials())
                .noting(nodes.notices());
    }

    private static Facet withBorders(Facet facet, Cells cells, NodeSet nodes) {
        if (facet.isWall()) {
            return facet;
        }
        Set<?> own = nodes.materials().apply(cells.material(facet.cell()));
        Set<?> other = nodes.materials().apply(cells.material(cells.neighbor(facet.cell(), facet.opposite())));
        List<Object> parts = new ArrayList<>(facet.parts());
        Sets.<Object>symmetricDifference(own, other).forEach(material -> parts.add(new Border(material)));
        return new Facet(facet.cell(), facet.opposite(), parts, facet.bulge(), false);
    }
}
