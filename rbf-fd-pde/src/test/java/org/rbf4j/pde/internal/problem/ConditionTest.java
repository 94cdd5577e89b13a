package org.rbf4j.pde.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rbf4j.pde.internal.testing.Checks.refuses;
import static org.rbf4j.pde.internal.testing.Problems.bare;
import static org.rbf4j.pde.internal.testing.Problems.held;
import static org.rbf4j.pde.internal.testing.Problems.wall;
import static org.rbf4j.pde.internal.testing.Problems.with;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.mesh.WallNode;
import org.rbf4j.pde.internal.problem.Equation.Quantity;

class ConditionTest {
    private static final NodeSet ROD = bare(Points.onLine(0, 0.5, 1));
    private static final Condition LEFT = held(p -> p.x() == 0, (p, t) -> 3 + t);
    private static final Condition RIGHT = wall(p -> p.x() == 1, 2, (p, t) -> 1 / t);

    @Test
    void eachNodeGetsItsOneCondition() {
        assertThat(Condition.assign(ROD, List.of(RIGHT, LEFT))).containsExactly(LEFT, RIGHT);
        assertThat(Condition.assign(ROD, List.of(Condition.INSULATED, LEFT)))
                .containsExactly(LEFT, Condition.INSULATED);
        assertThat(Condition.assign(ROD, List.of(Condition.INSULATED, LEFT, RIGHT)))
                .containsExactly(LEFT, RIGHT);
        assertThat(LEFT.valueAt(Point.of(0), 2)).isEqualTo(5);
        assertThat(RIGHT.coefficientAt(Point.of(1))).isEqualTo(2);
    }

    @Test
    void aMissingDoubleOrIdleConditionIsNamed() {
        refuses("no condition at", () -> Condition.assign(ROD, List.of(LEFT)));
        refuses(
                "one on the held part, and one on the wall",
                () -> Condition.assign(ROD, List.of(held(p -> true, (p, t) -> 0), RIGHT)));
        refuses(
                "No node lies on the wall",
                () -> Condition.assign(ROD, List.of(LEFT, RIGHT, wall(p -> false, 0, (p, t) -> 0))));
        refuses(
                "No node is on the boundary",
                () -> Condition.assign(NodeSet.bare(ROD.cloud(), List.of()), List.of(LEFT)));
        NodeSet blind = NodeSet.bare(ROD.cloud(), List.of(new WallNode(2, "the end", new double[0])));
        refuses("Give the end its outward normals", () -> Condition.assign(blind, List.of(RIGHT)));
        refuses("boundary value is Infinity", () -> RIGHT.valueAt(Point.of(1), 0));
    }

    @Test
    void theLatestCoefficientOfAMaterialHolds() {
        Equation plain = with(Equation.of(true, 1), Quantity.SOURCE, (p, t) -> 1);
        Equation mixed = plain.with(new Equation.Coefficient(Quantity.SOURCE, "steel", (p, t) -> 2));
        assertThat(mixed.term(Quantity.SOURCE, Set.of("steel")).orElseThrow().at(Point.of(0), 0))
                .isEqualTo(2);
        assertThat(mixed.term(Quantity.SOURCE, Set.of("wool")).orElseThrow().at(Point.of(0), 0))
                .isEqualTo(1);
        assertThat(mixed.term(Quantity.CAPACITY, Set.of("steel"))).isEmpty();
        assertThat(mixed.materials()).containsExactly("steel");
        assertThat(Stream.of(Quantity.values()).filter(mixed::has)).containsExactly(Quantity.SOURCE);
        assertThat(List.of(plain, plain.withOperator(p -> Operator.laplacian())))
                .noneMatch(Equation::isPhysical);
        assertThat(List.of(
                        mixed, plain.turned(), plain.withVelocity(p -> p), with(plain, Quantity.REACTION, (p, t) -> 0)))
                .allMatch(Equation::isPhysical);
    }
}
