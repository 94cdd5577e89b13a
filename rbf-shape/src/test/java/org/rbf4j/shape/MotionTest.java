package org.rbf4j.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.testing.Seeded;

class MotionTest {
    private static double[] turned(double[] x, int first, int second, double angle) {
        double[] y = x.clone();
        y[first] = Math.cos(angle) * x[first] - Math.sin(angle) * x[second];
        y[second] = Math.sin(angle) * x[first] + Math.cos(angle) * x[second];
        return y;
    }

    private static double[] rigid(double[] x) {
        double[] y = turned(x.length == 3 ? turned(x, 1, 2, 0.7) : x, 0, 1, 2.5);
        y[0] += 4;
        return y;
    }

    private static void assertMoves(Motion motion, UnaryOperator<double[]> exact, double tolerance) {
        Points anywhere = Seeded.moved(
                Seeded.points(50, motion.dimension(), 9),
                x -> Arrays.stream(x).map(t -> 6 * t - 3).toArray());
        assertThat(motion.apply(anywhere).toFlatArray())
                .containsExactly(Seeded.moved(anywhere, exact).toFlatArray(), within(tolerance));
    }

    private static Points ring(double radius, int count) {
        return Seeded.moved(
                Points.onLine(Points.ticks(1, count, count)),
                k -> turned(new double[] {radius, 0}, 0, 1, 2 * Math.PI * k[0] / count));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plate", "line", "sphere", "sliver"})
    void aRigidMotionIsExactEverywhere(String kind) {
        Points sites = Seeded.moved(Seeded.points(500, 2, 1), x -> switch (kind) {
            case "plate" -> turned(new double[] {x[0], x[1], 0.2}, 0, 2, 0.4);
            case "line" -> turned(new double[] {x[0], 1}, 0, 1, 1);
            case "sliver" -> turned(new double[] {x[0], x[1], 1e-11 * Math.sin(99 * x[0])}, 0, 2, 0.4);
            default -> turned(turned(new double[] {1, 0, 0}, 0, 1, 7 * x[0]), 1, 2, 7 * x[1]);
        });
        assertMoves(Motion.of(sites, Seeded.moved(sites, MotionTest::rigid)), MotionTest::rigid, 1e-9);
    }

    @Test
    void aPlateFromARoundedTableStillTurnsWhatIsBesideIt() {
        UnaryOperator<double[]> rounded =
                x -> Arrays.stream(x).map(t -> Math.rint(1e6 * t) / 1e6).toArray();
        Points plate = Seeded.moved(Seeded.points(300, 2, 1), x -> turned(new double[] {x[0], x[1], 0}, 0, 2, 0.4));
        assertMoves(
                Motion.of(Seeded.moved(plate, rounded), Seeded.moved(Seeded.moved(plate, MotionTest::rigid), rounded)),
                MotionTest::rigid,
                1e-4);
    }

    @Test
    void aLineInSpaceTurnsNoMoreThanItMust() {
        Points line = Seeded.moved(Seeded.points(9, 1, 1), t -> new double[] {t[0], t[0], 0});
        assertMoves(Motion.of(line, Seeded.moved(line, x -> turned(x, 0, 1, 2))), x -> turned(x, 0, 1, 2), 1e-12);
    }

    @Test
    void aStrongShearIsExactAndAStretchedLineDoesNotWiden() {
        UnaryOperator<double[]> shear = x -> new double[] {x[0] + 3 * x[1], 1 - 0.5 * x[1]};
        assertMoves(Motion.of(ring(1, 40), Seeded.moved(ring(1, 40), shear)), shear, 1e-12);
        Points two = Points.flat(2, new double[] {0, 0, 1, 0});
        Points apart = Points.flat(2, new double[] {0, 0, 0, 2});
        assertMoves(Motion.of(two, apart), x -> new double[] {-x[1], 2 * x[0]}, 1e-12);
        assertMoves(Motion.ofLandmarks(two, apart), x -> new double[] {-2 * x[1], 2 * x[0]}, 1e-12);
        assertMoves(Motion.ofLandmarks(two.select(1), apart.select(1)), x -> new double[] {x[0] - 1, x[1] + 2}, 1e-12);
    }

    @Test
    void landmarksGiveTheThinPlateSplineAndThoseInLineDoNotTiltIt() {
        UnaryOperator<double[]> bend = x -> new double[] {x[0] + 0.1 * Math.sin(5 * x[1]), x[1] + 0.2 * x[0] * x[0]};
        Points sites = Seeded.points(30, 2, 1);
        Points targets = Seeded.moved(sites, bend);
        Interpolant dense = Rbf.of(Kernels.thinPlate()).fit(sites, targets.map(Point::x), targets.map(Point::y));
        assertMoves(Motion.ofLandmarks(sites, sites).to(targets), dense::columnsAt, 1e-9);

        Points line = Seeded.moved(Points.onLine(Points.ticks(-1, 1, 7)), t -> new double[] {1e-3 * t[0], t[0]});
        Motion motion =
                Motion.ofLandmarks(line, Seeded.moved(line, x -> new double[] {x[0] + 0.1 * x[1] * x[1], x[1]}));
        Points beside = motion.apply(Points.flat(2, new double[] {-0.5, 0, 0.5, 0, 1e-3, 1}));
        assertThat(beside.coordinate(1, 0) - beside.coordinate(0, 0)).isCloseTo(1, within(1e-3));
        assertThat(beside.coordinate(2, 0)).isCloseTo(0.101, within(1e-9));
    }

    /** Turning a disc within a fixed ring changes no radius. One step would take the middle in by cos(angle / 2). */
    @ParameterizedTest
    @ValueSource(doubles = {90, 180, -150})
    void aLargeTurnDoesNotShrinkWhatLiesBetween(double degrees) {
        Points sites = Points.flat(
                2, Doubles.concat(ring(1, 60).toFlatArray(), ring(5, 60).toFlatArray()));
        Points targets = Seeded.moved(
                sites, x -> rigid(Math.hypot(x[0], x[1]) < 2 ? turned(x, 0, 1, Math.toRadians(degrees)) : x));
        Motion motion = Motion.of(sites, targets);
        assertThat(motion.apply(sites).toFlatArray()).containsExactly(targets.toFlatArray(), within(1e-8));
        assertThat(motion.apply(ring(3, 7)).map(p -> Math.hypot(p.x() - 4, p.y())))
                .containsExactly(DoubleStream.generate(() -> 3).limit(7).toArray(), within(0.25));
        assertThat(motion.notices()).map(Notice::kind).containsExactly("in-steps");
    }

    @Test
    void repeatsAreOneSiteUnlessTheyDisagree() {
        Points sites = Points.onLine(0, 1, 3, 1);
        assertThat(Motion.of(sites, Points.onLine(0, 2, 3, 2))
                        .apply(Points.onLine(2))
                        .coordinate(0, 0))
                .isCloseTo(2.5, within(1e-12));
        assertThatThrownBy(() -> Motion.of(sites, Points.onLine(0, 2, 3, 1)))
                .isInstanceOfSatisfying(
                        Motion.ConflictException.class,
                        conflict -> assertThat(conflict.rows()).containsExactly(1, 3));
    }
}
