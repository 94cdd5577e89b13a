package org.rbf4j.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class PiecewiseTest {
    @Test
    void aFunctionWithABranchPointAtZeroIsRightToRoundingAtEveryScale() {
        DoubleUnaryOperator function = x -> Math.exp(-Math.pow(x, 0.3));
        Piecewise table = new Piecewise(function);
        DoubleStream.concat(
                        new Random(1).doubles(20_000, -110, 14).map(e -> Math.pow(2, e)),
                        DoubleStream.of(0, 1, Math.nextDown(1.0), 0x1p12))
                .forEach(x -> assertThat(table.at(x)).isCloseTo(function.applyAsDouble(x), within(8e-16)));
    }

    @Test
    void aPieceIsMadeOnce() {
        AtomicInteger calls = new AtomicInteger();
        Piecewise table = new Piecewise(x -> calls.incrementAndGet());
        new Random(1).doubles(1000, 2, 4).forEach(table::at);
        assertThat(calls).hasValue(16 * 10);
    }
}
