package org.rbf4j.pde.internal.weak;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.form.Limits;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.Facet;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.mesh.WallNode;
import org.rbf4j.pde.internal.problem.Condition;
import org.rbf4j.pde.internal.quadrature.Quadrature;

/** The conditions, as they fall on the facets and nodes of the boundary. */
final class Rim {
    final Cells cells;

    /** For each node, the condition that gives its value, or null. */
    private final @Nullable Condition[] held;

    private final Map<Integer, WallNode> boundary;
    private final Map<Facet, Wall> walls = new LinkedHashMap<>();

    /** Whether a value is held on the axis by a condition that has no wall. */
    final boolean pinsAxis;

    /** The parts whose conditions hold inside the body. */
    final Set<String> films = new LinkedHashSet<>();

    /** Takes the boundary's nodes by their number in the cells. */
    Rim(
            Cells cells,
            Map<Integer, WallNode> boundary,
            NodeSet nodes,
            List<Condition> conditions,
            Medium medium,
            Quadrature quadrature) {
        this.cells = cells;
        this.boundary = boundary;
        held = new Condition[cells.points().size()];

        Map<Integer, Condition> own = nodes.cells().isEmpty() ? byNode(nodes, conditions) : new HashMap<>();
        Map<Facet, Condition> found = new LinkedHashMap<>();
        double axis = medium.equation.axisymmetric() ? 1e-9 * nodes.extent() : Double.NEGATIVE_INFINITY;
        // A face inside the body needs no condition.
        List<Condition> optional = Stream.concat(conditions.stream(), Stream.of(Condition.INSULATED))
                .toList();
        for (Facet facet : cells.facets()) {
            int[] corners = cells.nodes(facet);
            if (facet.isWall()
                    && Arrays.stream(corners).anyMatch(node -> cells.points().coordinate(node, 0) > axis)) {
                Parallel.checkpoint();
                found.put(
                        facet,
                        nodes.cells().isEmpty()
                                ? fromCorners(facet, own)
                                : Condition.at(facet.parts(), quadrature.middle(facet), conditions));
            } else if (!facet.isWall() && !facet.parts().isEmpty()) {
                Condition inside = Condition.at(facet.parts(), quadrature.middle(facet), optional);
                if (!inside.equals(Condition.INSULATED)) {
                    found.put(facet, inside);
                    if (!inside.isContact()) {
                        films.add(inside.where());
                    }
                }
            }
        }
        if (nodes.cells().isPresent()) {
            spread(found, conditions, own);
        }
        own.forEach((node, condition) -> held[node] = condition.coefficient() == null ? condition : held[node]);
        Set<Condition> onWalls = new HashSet<>(found.values());
        pinsAxis = IntStream.range(0, held.length)
                .anyMatch(node ->
                        isHeld(node) && cells.points().coordinate(node, 0) <= axis && !onWalls.contains(held[node]));
        WallSampler sampler = new WallSampler(cells, boundary, own);
        Map<Facet, Facet> twins =
                twins(Maps.filterValues(found, Condition::isContact).keySet());
        Set<Condition> used = new HashSet<>();
        found.forEach((facet, condition) -> {
            List<Condition> exchanges = condition.coefficient() == null || !medium.equation.exchanges()
                    ? List.of()
                    : Condition.exchangesAt(facet.parts(), quadrature.middle(facet), conditions);
            checkArgument(
                    exchanges.size() < 2 || exchanges.stream().noneMatch(Condition::isContact),
                    "There is a contact on %s, which can have no other condition.",
                    condition.where());
            used.addAll(exchanges);
            walls.put(
                    facet,
                    new Wall(
                            facet,
                            condition,
                            exchanges.stream()
                                    .map(each -> requireNonNull(each.exchange()))
                                    .toList(),
                            twins.get(facet),
                            quadrature,
                            medium,
                            nodes.sampled() ? sampler : null));
        });
        Condition.requireUsed(
                conditions.stream()
                        .filter(condition -> condition.exchange() != null)
                        .toList(),
                used);
    }

    /** Pairs the facets whose corners are in the same places. */
    private Map<Facet, Facet> twins(Set<Facet> facets) {
        Map<Set<Point>, Facet> waiting = new HashMap<>();
        Map<Facet, Facet> twins = new HashMap<>();
        for (Facet facet : facets) {
            Facet twin =
                    waiting.put(Stream.of(cells.places(facet)).map(Point::of).collect(Collectors.toSet()), facet);
            if (twin != null) {
                twins.put(facet, twin);
                twins.put(twin, facet);
            }
        }
        return twins;
    }

    /** Returns the corner of a contact's other cell that is where one of its own is. */
    int twinCorner(Wall wall, int corner) {
        Facet twin = requireNonNull(wall.twin);
        double[] x = cells.points().point(cells.corner(wall.facet.cell(), corner));
        return IntStream.rangeClosed(0, cells.dimension())
                .filter(other -> cells.points().squaredDistance(cells.corner(twin.cell(), other), x) == 0)
                .findFirst()
                .orElse(twin.opposite());
    }

    /**
     * Returns whether a wall is the side from which its contact is integrated. One face's facets all lead the same way.
     */
    boolean leads(Wall wall) {
        if (wall.twin == null) {
            return false;
        }
        int order = Integer.compare(cells.material(wall.facet.cell()), cells.material(wall.twin.cell()));
        return order != 0 ? order < 0 : Vectors.dot(cells.normal(wall.facet), new double[] {1, Math.E, Math.PI}) > 0;
    }

    private Map<Integer, Condition> byNode(NodeSet nodes, List<Condition> conditions) {
        List<Condition> assigned = Condition.assign(nodes, conditions);
        Map<Integer, Condition> byIndex = new HashMap<>();
        IntStream.range(0, assigned.size())
                .forEach(i -> byIndex.put(nodes.boundary().get(i).index(), assigned.get(i)));
        return new HashMap<>(Maps.transformValues(boundary, node -> requireNonNull(byIndex.get(node.index()))));
    }

    /** A facet takes the flux of a corner whose normal is its own. Failing that, it belongs with a held corner. */
    private Condition fromCorners(Facet facet, Map<Integer, Condition> own) {
        double[] normal = cells.normal(facet);
        return Arrays.stream(cells.nodes(facet))
                .boxed()
                .max(Comparator.comparingDouble(node -> requireNonNull(own.get(node))
                                        .coefficient()
                                == null
                        ? 0.5
                        : Vectors.dot(normal, requireNonNull(boundary.get(node)).normal())))
                .map(own::get)
                .orElseThrow();
    }

    /** Gives the facets' conditions to their nodes. A value beats a flux, and may also be for a lone node. */
    private void spread(Map<Facet, Condition> found, List<Condition> conditions, Map<Integer, Condition> own) {
        found.forEach((facet, condition) -> Arrays.stream(cells.nodes(facet)).forEach(node -> {
            if (held[node] == null && condition.coefficient() == null) {
                held[node] = condition;
            }
            if (facet.isWall()
                    && facet.parts().contains(requireNonNull(boundary.get(node)).part())
                    && condition.coefficient() != null) {
                own.putIfAbsent(node, condition);
            }
        }));
        Set<Condition> used = new HashSet<>(found.values());
        conditions.stream()
                .filter(condition -> condition.coefficient() == null && !used.contains(condition))
                .toList()
                .forEach(pin -> boundary.forEach((index, node) -> {
                    if (pin.holds()
                            .test(List.of(node.part()), Point.of(cells.points().point(index)))) {
                        held[index] = pin;
                        used.add(pin);
                    }
                }));
        Condition.requireUsed(
                conditions.stream()
                        .filter(condition -> condition.exchange() == null)
                        .toList(),
                used);
    }

    List<?> partsOf(int node) {
        return List.of(requireNonNull(boundary.get(node)).part());
    }

    boolean isHeld(int node) {
        return held[node] != null;
    }

    Collection<Wall> walls() {
        return walls.values();
    }

    List<Wall> walls(int cell) {
        return cells.facets(cell).isEmpty()
                ? List.of()
                : cells.facets(cell).stream()
                        .map(walls::get)
                        .filter(Objects::nonNull)
                        .toList();
    }

    /** Returns whether a wall is held but has a corner that is not, so that the flux through it is an unknown. */
    boolean isOpen(Wall wall) {
        return wall.isHeld() && !Arrays.stream(cells.nodes(wall.facet)).allMatch(this::isHeld);
    }

    /** Returns whether a wall is held at all its corners, so that its flux is their reactions. */
    boolean isClosed(Wall wall) {
        return wall.isHeld() && !isOpen(wall);
    }

    /** Adds to each node's entry the heat that the conditions bring in, apart from what depends on u. */
    void addLoads(double time, double[] b, Limits limits) {
        for (Wall wall : walls()) {
            double[] loads = wall.integrals(wall.values(time, limits));
            for (int corner = 0; corner < loads.length; corner++) {
                b[cells.corner(wall.facet.cell(), corner)] += loads[corner];
            }
        }
    }

    /** Puts the held values in place of their nodes' entries. */
    void hold(double time, double[] b, Limits limits) {
        for (int node = 0; node < b.length; node++) {
            Condition condition = held[node];
            if (condition != null) {
                b[node] = condition.valueAt(Point.of(cells.points().point(node)), time);
                limits.value(b[node]);
            }
        }
    }
}
