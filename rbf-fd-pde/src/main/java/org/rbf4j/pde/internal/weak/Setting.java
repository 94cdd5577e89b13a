package org.rbf4j.pde.internal.weak;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.ZOrder;
import org.rbf4j.pde.internal.form.Limits;
import org.rbf4j.pde.internal.geometry.Face;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.mesh.WallNode;
import org.rbf4j.pde.internal.problem.Condition;
import org.rbf4j.pde.internal.quadrature.Quadrature;

/** A problem laid on its cells: all that the matrices are made from, and all that a solution keeps. */
final class Setting {
    /** The nodes are in Z-order, so that neighbours in space are near in number. */
    final Cells cells;

    /** The number here of each of the problem's nodes. */
    final int[] places;

    /** Whether the data are known at the nodes alone. */
    final boolean sampled;

    final Medium medium;
    final Rim rim;
    final Transport transport;
    final Slots slots;
    final SlotStencils stencils;
    final Potentials potentials;
    final Supplier<KdTree> tree;

    /**
     * Whether the matrices have a column for each slot, since a potential jumps at an interface. Otherwise it is each
     * node.
     */
    final boolean bySlot;

    /**
     * The slots whose nodes may be uneven. Generated ones are so only near a border, and a bold attempt trusts others
     * that look even.
     */
    final int[] suspects;

    /** The Gauss points along the side of a cell. */
    final int order;

    /** Whether conduction alone meets a quadratic tail in space, so that few points of a cell will do. */
    final boolean modest;

    Setting(NodeSet nodes, Cells unsorted, List<Condition> conditions, Medium medium, Rbf method, boolean bold) {
        this.medium = medium;
        sampled = nodes.sampled();
        int[] originals = ZOrder.of(nodes.cloud());
        cells = unsorted.on(originals);
        places = Cells.placesOf(originals, originals.length);
        Map<Integer, WallNode> boundary = new TreeMap<>();
        nodes.boundary().forEach(node -> boundary.put(places[node.index()], node));
        // The rule is exact for the tail's gradient. Where more is integrated it gains a point, if that is cheap.
        modest = cells.dimension() == 3 && method.degree() <= 2 && !medium.flows && !medium.reacts && !sampled;
        order = Math.max(2, (method.degree() + 1) / 2)
                + (cells.dimension() < 3 && !(medium.isPlain() && medium.equation.steady()) ? 1 : 0);
        rim = new Rim(cells, boundary, nodes, conditions, medium, quadrature());
        transport = new Transport(rim, medium, bold);
        slots = new Slots(
                cells,
                rim.walls().stream()
                        .map(wall -> wall.facet)
                        .filter(facet -> !facet.isWall())
                        .toList(),
                method.threads());
        BitSet border = new BitSet();
        cells.facets().forEach(facet -> Arrays.stream(cells.nodes(facet)).forEach(border::set));
        boolean even = cells.facets().stream()
                .allMatch(facet -> !facet.isWall() || facet.parts().get(0) instanceof Face);
        BitSet doubted = new BitSet();
        IntStream.range(0, slots.size())
                .filter(slot -> border.get(slots.node(slot)) || (!even && (!bold || slots.isUneven(slot))))
                .flatMap(slot -> Arrays.stream(slots.ring(slot)))
                .forEach(doubted::set);
        suspects = doubted.stream().toArray();
        stencils = new SlotStencils(slots, method, transport::isOutlet, doubted::get, bold);
        potentials = new Potentials(slots, medium);
        bySlot = medium.hasLaws();
        tree = Suppliers.memoize(() -> new KdTree(cells.points(), method.threads()));
    }

    /** Reads the coefficients at a point of a cell. */
    void read(int cell, double[] x, Local into) {
        medium.read(cells.material(cell), x, into);
    }

    /** Returns the source over the capacity at each node. One that is known only there is interpolated as u is. */
    double[] sampledRates(double time, Limits limits) {
        Local local = new Local();
        double[] rates = new double[size()];
        for (int node = 0; node < rates.length; node++) {
            double[] x = cells.points().point(node);
            medium.read(0, x, local);
            rates[node] = medium.source(0, x, time) / local.capacity;
            limits.source(rates[node] * local.capacity);
        }
        return rates;
    }

    /** Reads them where the solution is u. */
    void read(int cell, double[] x, double u, Local into) {
        if (bySlot) {
            medium.read(cells.material(cell), x, u, into);
        } else {
            read(cell, x, into);
        }
    }

    int node(int column) {
        return bySlot ? slots.node(column) : column;
    }

    /** Returns what M multiplies: the enthalpy at each slot, or with no laws u itself. */
    double[] content(double[] u) {
        return bySlot ? potentials.enthalpy.values(u) : u;
    }

    int size() {
        return places.length;
    }

    int threads() {
        return stencils.method.threads();
    }

    Quadrature quadrature() {
        return quadrature(order);
    }

    Quadrature quadrature(int order) {
        return new Quadrature(
                cells,
                order,
                modest ? order : Quadrature.usualOnSide(cells.dimension(), order),
                medium.equation.axisymmetric());
    }
}
