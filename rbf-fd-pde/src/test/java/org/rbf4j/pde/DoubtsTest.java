package org.rbf4j.pde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.testing.Seeded;

/** What a solution says when the problem is likely not the one that was meant, or the steps miss something. */
class DoubtsTest {
    private static final Interval ROD = Interval.of(0, 1);

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 1, 1.01, 1.09})
    void theEstimateSeesAHeaterThatIsSwitchedOff(double off) {
        Solution u = Heat.on(ROD, 1, p -> 0)
                .neumann(ROD.left(), (p, t) -> t < off ? 1 : 0)
                .insulatedElsewhere()
                .solve(Spacing.uniform(0.05), 0.1, 5);
        // The heat that came in has spread evenly.
        assertThat(u.errorEstimate() / Math.abs(u.at(0.5) - off)).isBetween(0.5, 2.0);
    }

    @Test
    void theEstimateSeesTheFirstStepUnderARisingSource() {
        Solution u = Heat.on(ROD, 1, p -> 0)
                .withSource((p, t) -> 2 * t)
                .insulatedElsewhere()
                .solve(Spacing.uniform(0.05), 0.01, 1);
        assertThat(u.errorEstimate() / Math.abs(u.at(0.5) - 1)).isBetween(0.8, 1.3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {19.6, 19.73, 19.75})
    void theEstimateGrowsTowardAResonance(double rate) {
        Box box = ConservationTest.box(0, 0, 1, 1);
        Solution u = Poisson.on(box, p -> Math.sin(Math.PI * p.x()) * Math.sin(Math.PI * p.y()))
                .withReaction(p -> rate)
                .dirichlet(box.boundary(), p -> 0)
                .solve(Spacing.uniform(0.1));
        double error = Math.abs(u.at(0.5, 0.5) - 1 / (rate - 2 * Math.PI * Math.PI));
        assertThat(u.errorEstimate() / error).isBetween(0.7, 3.0);
    }

    @Test
    void aValueHeldOnTheAxisAloneIsWarnedOf() {
        Box rod = ConservationTest.box(0, 0, 1, 1);
        Poisson problem = Poisson.on(rod, p -> -1).axisymmetric().insulatedElsewhere();
        assertThat(problem.dirichlet(rod.lower(0), p -> 0)
                        .solve(Spacing.uniform(0.1))
                        .notes())
                .anyMatch(note -> note.startsWith("Warning: u is held on the axis"));
        assertThat(problem.dirichlet(rod.boundary(), p -> 0)
                        .solve(Spacing.uniform(0.1))
                        .notes())
                .noneMatch(note -> note.contains("axis"));
    }

    @Test
    void aBodyThatHasEvenedOutRaisesNoAlarm() {
        Solution u = Heat.on(
                        ConservationTest.box(0, 0, 2, 1),
                        1,
                        p -> 100 * Math.exp(-500 * (Math.pow(p.x() - 1.23, 2) + Math.pow(p.y() - 0.47, 2))))
                .insulatedElsewhere()
                .solve(Spacing.uniform(0.1), 0.5, 100);
        assertThat(u.at(1, 0.5)).isCloseTo(Math.PI / 10, within(1e-4));
        assertThat(u.notes()).noneMatch(note -> note.startsWith("Warning"));
        assertThat(u.imbalance()).isLessThan(1e-5);
    }

    @Test
    void separateBodiesAndANegativeFilmAreNamed() {
        Region two = ROD.plus(Interval.of(2, 3));
        Solution u =
                Poisson.on(two, p -> 0).robin(two.boundary(), p -> -0.5, p -> 1).solve(Spacing.uniform(0.05));
        assertThat(u.notes())
                .anyMatch(note -> note.contains("2 separate bodies"))
                .anyMatch(note -> note.contains("negative"));
    }

    @Test
    void aBodyAtRestBalances() {
        Box box = Box.of(Point.of(0, 0), Point.of(1, 1));
        assertThat(Poisson.on(box, p -> 0)
                        .dirichlet(box.lower(0), p -> 293.15)
                        .insulatedElsewhere()
                        .solve(Spacing.uniform(0.1))
                        .imbalance())
                .isLessThan(1e-8);
    }

    @Test
    void onePointAtATimeGivesWhatAListDoes() {
        Ball disc = Ball.of(Point.of(0.5, 0.5), 0.6);
        Poisson problem = Poisson.on(disc, p -> Math.exp(p.x())).dirichlet(disc.boundary(), Point::y);
        Solution u = problem.solve(Spacing.uniform(0.03));
        Points points = Seeded.points(500, 2, 1);
        assertThat(points.map(p -> u.at(p.toArray())))
                .isEqualTo(problem.solve(Spacing.uniform(0.03)).at(points));
        assertThatIllegalArgumentException().isThrownBy(() -> u.at(0.5, Double.NaN));
    }
}
