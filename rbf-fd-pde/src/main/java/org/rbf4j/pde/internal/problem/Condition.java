package org.rbf4j.pde.internal.problem;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.pde.TimeFunction;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.mesh.WallNode;

/**
 * The condition du/dn + coefficient × u = value or, with no coefficient, u = value. One with an exchange has no other
 * part.
 */
public record Condition(
        String where,
        BiPredicate<List<?>, Point> holds,
        @Nullable ToDoubleFunction<Point> coefficient,
        TimeFunction value,
        @Nullable Exchange exchange) {
    public Condition(
            String where,
            BiPredicate<List<?>, Point> holds,
            @Nullable ToDoubleFunction<Point> coefficient,
            TimeFunction value) {
        this(where, holds, coefficient, value, null);
    }

    public Condition(String where, BiPredicate<List<?>, Point> holds, Exchange exchange) {
        this(where, holds, point -> 0, (point, time) -> 0, exchange);
    }

    /** Among a problem's conditions, this one holds wherever no other does. */
    public static final Condition INSULATED =
            new Condition("the rest", (parts, point) -> false, point -> 0, (point, time) -> 0);

    /** Returns the one condition of each boundary node, in order. */
    public static List<Condition> assign(NodeSet nodes, List<Condition> conditions) {
        checkArgument(
                !nodes.boundary().isEmpty(),
                "No node is on the boundary. Mark those that are, and give them a condition.");
        List<Condition> assigned = new ArrayList<>();
        for (WallNode node : nodes.boundary()) {
            Point point = Point.of(nodes.cloud().point(node.index()));
            Condition found = at(List.of(node.part()), point, conditions);
            checkArgument(
                    found.coefficient == null || node.hasNormal(),
                    "The node at %s has a condition on du/dn but no normal. Give %s its outward normals.",
                    point,
                    node.part());
            assigned.add(found);
        }
        requireUsed(
                conditions.stream()
                        .filter(condition -> condition.exchange == null)
                        .toList(),
                new HashSet<>(assigned));
        return assigned;
    }

    /** Returns the exchanges at a point that lies on some parts. */
    public static List<Condition> exchangesAt(List<?> parts, Point point, List<Condition> conditions) {
        return conditions.stream()
                .filter(condition -> condition.exchange != null && condition.holds.test(parts, point))
                .toList();
    }

    public boolean isContact() {
        return exchange != null && exchange.kind() == Exchange.Kind.CONTACT;
    }

    /**
     * Returns the one condition at a point that lies on some parts. An exchange counts only where there is no other.
     */
    public static Condition at(List<?> parts, Point point, List<Condition> conditions) {
        List<Condition> found = conditions.stream()
                .filter(condition -> condition.exchange == null && condition.holds.test(parts, point))
                .toList();
        List<Condition> exchanges = exchangesAt(parts, point, conditions);
        if (!exchanges.isEmpty() && found.isEmpty()) {
            return exchanges.get(0);
        }
        if (!exchanges.isEmpty()
                && (found.get(0).coefficient == null || exchanges.stream().anyMatch(Condition::isContact))) {
            found = List.of(found.get(0), exchanges.get(0));
        }
        if (found.isEmpty() && conditions.contains(INSULATED)) {
            return INSULATED;
        }
        checkArgument(
                !found.isEmpty(),
                "There is no condition at %s, on %s. Give it a Dirichlet, Neumann or Robin one.",
                point,
                parts.get(0));
        if (found.size() > 1) {
            throw badInput(
                    "There are two conditions at %s: one on %s, and one on %s. Take one part out of the other "
                            + "with minus.",
                    point, found.get(0).where, found.get(1).where);
        }
        return found.get(0);
    }

    public static void requireUsed(List<Condition> conditions, Set<Condition> used) {
        conditions.forEach(condition -> checkArgument(
                used.contains(condition) || condition.equals(INSULATED),
                "No node lies on %s, so its condition would have no effect. Remove the condition, or use "
                        + "a finer spacing.",
                condition.where));
    }

    /** Returns a value that a user's function gave, if it is finite. */
    public static double finite(double value, String what, Point point) {
        if (!Double.isFinite(value)) {
            throw badInput("The %s is %s at %s. It must be finite everywhere.", what, value, point);
        }
        return value;
    }

    public double valueAt(Point point, double time) {
        return finite(value.at(point, time), "boundary value", point);
    }

    public double coefficientAt(Point point) {
        return finite(requireNonNull(coefficient).applyAsDouble(point), "Robin coefficient", point);
    }
}
