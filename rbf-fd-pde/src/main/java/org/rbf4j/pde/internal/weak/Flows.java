package org.rbf4j.pde.internal.weak;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.rbf4j.core.Point;
import org.rbf4j.pde.internal.mesh.Facet;
import org.rbf4j.pde.internal.quadrature.Quadrature;

/** The heat that enters through each wall and at each held node, or the error in it. */
final class Flows {
    private final Setting setting;
    private final Map<Wall, Double> walls = new LinkedHashMap<>();

    /** What crosses each contact, to the side that leads. It stays in the body. */
    private final Map<Wall, Double> contacts = new LinkedHashMap<>();

    /** What enters at held nodes, as far as no wall has taken it. */
    private final Map<Integer, Double> nodes = new TreeMap<>();

    Flows(Setting setting) {
        this.setting = setting;
    }

    void add(Wall wall, double heat) {
        if (wall.twin == null || setting.rim.leads(wall)) {
            (wall.twin == null ? walls : contacts).merge(wall, heat, Double::sum);
        }
    }

    void add(int node, double heat) {
        nodes.merge(node, heat, Double::sum);
    }

    /** Hands the heat of each node to the held walls around it, by area. A node on no such wall keeps it. */
    void share() {
        List<Wall> held =
                setting.rim.walls().stream().filter(setting.rim::isClosed).toList();
        double[] areas = new double[setting.size()];
        held.forEach(wall -> Arrays.stream(setting.cells.nodes(wall.facet)).forEach(node -> areas[node] += wall.area));
        for (Wall wall : held) {
            for (int node : setting.cells.nodes(wall.facet)) {
                add(wall, nodes.getOrDefault(node, 0.0) * wall.area / areas[node]);
            }
        }
        nodes.keySet().removeIf(node -> areas[node] > 0);
    }

    DoubleStream all() {
        return Stream.concat(walls.values().stream(), nodes.values().stream()).mapToDouble(heat -> heat);
    }

    double through(BiPredicate<List<?>, Point> part) {
        Quadrature at = setting.quadrature();
        Predicate<Facet> on = facet -> !facet.parts().isEmpty() && part.test(facet.parts(), at.middle(facet));
        Map<Integer, Double> lone = Maps.filterKeys(
                nodes,
                node -> part.test(
                        setting.rim.partsOf(node),
                        Point.of(setting.cells.points().point(node))));
        checkArgument(
                !lone.isEmpty() || setting.cells.facets().stream().anyMatch(on),
                "That part holds none of this solution's boundary. Take it from the region or the nodes of "
                        + "the problem.");
        return Stream.concat(
                                Maps.filterKeys(walls, wall -> on.test(wall.facet)).values().stream(),
                                lone.values().stream())
                        .mapToDouble(heat -> heat)
                        .sum()
                + Math.abs(Maps.filterKeys(contacts, wall -> on.test(wall.facet)).values().stream()
                        .mapToDouble(heat -> heat)
                        .sum());
    }
}
