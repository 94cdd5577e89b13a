package org.rbf4j.imaging.internal.area;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.imaging.testing.Samples.noise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;

class ModesTest {
    @Test
    void legendrePolynomialsHaveTheirClosedForms() {
        double x = 0.3;
        assertThat(IntStream.range(0, 5).mapToDouble(n -> Modes.legendre(n, x)).toArray())
                .containsExactly(
                        new double[] {
                            1, x, (3 * x * x - 1) / 2, (5 * x * x - 3) * x / 2, ((35 * x * x - 30) * x * x + 3) / 8
                        },
                        within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"5,10,2", "5,8,4", "3,13,4", "4,4,1"})
    void aNewPixelIsTheMeanOfThePolynomialsUnderIt(int source, int target, int count) {
        Modes modes = new Modes(new ZoomAxis(source, target, false), 4);
        assertThat(modes.count).isEqualTo(count);
        double[][] coefficients = noise(source + 1, 1, count).planes();
        double[] expected = new double[target];
        // On a ruler that both sizes divide, two Gauss points a mark are exact for cubics.
        for (int i = 0; i < 2 * source * target; i++) {
            int mark = i / 2;
            double x = (mark + 0.5 + (i % 2 - 0.5) / Math.sqrt(3)) / target;
            for (int mode = 0; mode < count; mode++) {
                expected[mark / source] +=
                        coefficients[mode][(int) x] * Modes.legendre(mode, 2 * (x % 1) - 1) / (2 * source);
            }
        }
        double[] means = new double[target];
        Arrays.fill(means, 9);
        modes.spread(coefficients, 0, target, means);
        assertThat(means).containsExactly(expected, within(1e-14));
    }

    @Test
    void overHalvesOddPolynomialsFoldIntoTheSlope() {
        // From 0 to 1 the means of P1, P3 and P5 are 1/2, -1/8 and 1/16.
        Modes halves = new Modes(new ZoomAxis(3, 6, false), 6);
        assertThat(IntStream.range(0, 6)
                        .mapToDouble(degree -> halves.fold(degree, 1))
                        .toArray())
                .containsExactly(new double[] {0, 1, 0, -0.25, 0, 0.125}, within(1e-15));
    }

    @Test
    void gaussRulesRecoverTheCoefficientsOfAPolynomial() {
        for (PixelRule rule : List.of(PixelRule.COARSE, PixelRule.FINE)) {
            double[][] values = IntStream.range(0, rule.size)
                    .mapToObj(i -> new double[] {3 + 2 * rule.x[i] * rule.y[i], rule.x[i] * rule.x[i]})
                    .toArray(double[][]::new);
            assertThat(rule.moments(values, 0, 0, 0)).containsExactly(new double[] {3, 1.0 / 12}, within(1e-14));
            assertThat(rule.moments(values, 0, 1, 1)).containsExactly(new double[] {0.5, 0}, within(1e-14));
        }
    }
}
