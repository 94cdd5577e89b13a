package org.rbf4j.shape.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.testing.Seeded;

class EnclosingBallTest {
    private static Stencil stencil(Points nodes) {
        return Stencil.of(Kernels.gaussian(), nodes);
    }

    /** In the plane, the smallest circle is the largest of those around three of the nodes. */
    private static double diameterByTriangles(Stencil stencil) {
        return IntStream.range(0, 343)
                .mapToDouble(i -> {
                    double[] s = DoubleStream.of(
                                    stencil.distance(i % 7, i / 7 % 7),
                                    stencil.distance(i / 7 % 7, i / 49),
                                    stencil.distance(i / 49, i % 7))
                            .sorted()
                            .toArray();
                    double cosine = (s[0] * s[0] + s[1] * s[1] - s[2] * s[2]) / (2 * s[0] * s[1]);
                    return cosine > 0 ? s[2] / Math.sqrt(1 - cosine * cosine) : s[2];
                })
                .max()
                .orElseThrow();
    }

    @Test
    void inThePlaneItIsTheLargestCircleOfThreeNodes() {
        EnclosingBall ball = new EnclosingBall(2);
        for (int seed = 0; seed < 300; seed++) {
            Stencil stencil = stencil(Seeded.points(7, 2, seed));
            assertThat(ball.diameter(stencil)).isCloseTo(diameterByTriangles(stencil), within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 7})
    void nodesOnASphereThatSurroundItsCentreGiveThatSphere(int d) {
        // The unit vectors and their opposites fix the unit ball, and the other nodes are just inside it.
        Points inside = Seeded.moved(Seeded.points(15, d, d), x -> {
            double[] direction = Arrays.stream(x).map(t -> t - 0.5).toArray();
            return Vectors.plus(new double[d], (1 - x[0] / 100) / Vectors.norm(direction), direction);
        });
        double[] poles = IntStream.range(0, 2 * d * d)
                .mapToDouble(i -> i % d == i / d % d ? i < d * d ? 1 : -1 : 0)
                .toArray();
        assertThat(new EnclosingBall(d).diameter(stencil(Points.flat(d, Doubles.concat(inside.toFlatArray(), poles)))))
                .isCloseTo(2, within(1e-12));
    }

    @Test
    void theFormulasOnARightTriangle() {
        Stencil triangle = stencil(Points.flat(2, new double[] {0, 0, 3, 0, 0, 4}));
        assertThat(Stream.of(Formula.HARDY, Formula.FRANKE, Formula.MODIFIED_FRANKE)
                        .mapToDouble(formula -> formula.epsilon(triangle))
                        .toArray())
                .containsExactly(new double[] {3 / 8.15, 0.16 * Math.sqrt(3), 0.16 * Math.pow(3, 0.25)}, within(1e-15));
        assertThat(Formula.FRANKE.epsilon(stencil(Points.onLine(4)))).isOne();
    }
}
