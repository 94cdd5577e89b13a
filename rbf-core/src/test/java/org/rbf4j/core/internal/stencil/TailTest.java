package org.rbf4j.core.internal.stencil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;

class TailTest {
    private static final double[] X = {2, 3, 5};

    /** Returns a derivative of a monomial by the power rule. Powers of small primes are exact. */
    private static double derivative(Tail tail, int k, int... axes) {
        double product = 1;
        for (int axis = 0; axis < X.length; axis++) {
            int power = tail.exponent(k, axis);
            for (int along : axes) {
                product *= along == axis ? power-- : 1;
            }
            product *= Math.pow(X[axis], power);
        }
        return Math.abs(product);
    }

    @Test
    void eachMonomialComesOnceWithItsDerivatives() {
        Tail tail = Tail.of(3, 4);
        double[] values = new double[tail.size()];
        tail.evaluate(X, values);
        assertThat(values)
                .hasSize(35)
                .doesNotHaveDuplicates()
                .startsWith(1, 2, 3, 5, 4, 6, 10, 9, 15, 25)
                .endsWith(625);
        for (int k = 0; k < values.length; k++) {
            assertThat(values[k]).isEqualTo(derivative(tail, k));
            for (int a = 0; a < 3; a++) {
                assertThat(tail.derivative(k, a, values)).isEqualTo(derivative(tail, k, a));
                for (int b = 0; b < 3; b++) {
                    assertThat(tail.derivative(k, a, b, values)).isEqualTo(derivative(tail, k, a, b));
                }
            }
        }
    }

    @Test
    void termsAreBinomialsAndADegreeLeavesNodesToSpare() {
        assertThat(IntStream.rangeClosed(-1, 4).map(degree -> Tail.terms(2, degree)))
                .containsExactly(0, 1, 3, 6, 10, 15);
        assertThat(Tail.ampleNodes(3, 2)).isEqualTo(20);
        assertThat(IntStream.of(2, 16, 17, 99).map(nodes -> Tail.degreeFor(2, 4, 1, nodes)))
                .containsExactly(1, 2, 3, 4);
        assertThatThrownBy(() -> Tail.terms(10, 7)).hasMessageContaining("more than 10000 terms");
    }

    @Test
    void aKernelIsTurnedOnlyIfItsDifferencesHaveNegativeVariance() {
        // The second difference of r³ has the form 6·0 - 8·1 + 2·8, times the step cubed.
        assertThat(Negated.roughness(Kernels.polyharmonic(3), 2, 2)).isEqualTo(64);
        for (Kernel kernel : List.of(Kernels.gaussian(), Kernels.multiquadric(), Kernels.polyharmonic(7))) {
            Kernel turned = new Negated(kernel);
            assertThat(Negated.ifNegative(kernel, 3)).isSameAs(kernel);
            assertThat(new double[] {turned.value(2), turned.slopeOverR(2), turned.curvature(2)})
                    .containsExactly(-kernel.value(2), -kernel.slopeOverR(2), -kernel.curvature(2));
        }
        assertThat(Negated.ifNegative(new Negated(Kernels.gaussian()), 0).value(0))
                .isOne();
    }
}
