package org.rbf4j.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Kernels;

/** A flat kernel's matrix magnifies every bit that its entries lose. */
class MaternRoundingTest {
    private static final MathContext DIGITS = new MathContext(40);

    private static double exact(double nu, double square) {
        BigDecimal r = new BigDecimal(square).sqrt(DIGITS);
        BigDecimal growth = BigDecimal.ZERO;
        BigDecimal factor = BigDecimal.ZERO;
        BigDecimal term = BigDecimal.ONE;
        for (int k = 0; k < 40; k++) {
            growth = growth.add(term, DIGITS);
            // 1 + r + r²/3, as far as nu goes
            if (k < nu) {
                factor = factor.add(r.pow(k).divide(BigDecimal.valueOf(k == 2 ? 3 : 1), DIGITS));
            }
            term = term.multiply(r).divide(BigDecimal.valueOf(k + 1), DIGITS);
        }
        return factor.divide(growth, DIGITS).doubleValue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1.5, 2.5})
    void bulkValuesAreRightToRoundingAtSmallDistances(double nu) {
        double[] squares = new Random(1)
                .doubles(2000, -5, 0)
                .map(power -> Math.pow(10, power))
                .toArray();
        double[] values = squares.clone();
        Kernels.matern(nu).valuesOfSquares(values, values.length);
        for (int i = 0; i < values.length; i++) {
            assertThat(values[i]).isCloseTo(exact(nu, squares[i]), within(2 * Math.ulp(1.0)));
        }
    }
}
