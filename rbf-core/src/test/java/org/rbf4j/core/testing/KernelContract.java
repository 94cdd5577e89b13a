package org.rbf4j.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;

/**
 * What every kernel must satisfy. Extend this class in your own tests, and return your kernel. It needs JUnit 5 and
 * AssertJ. Derivatives are checked against finite differences of {@link Kernel#value}.
 */
public abstract class KernelContract {
    private static final double[] RADII = {0.07, 0.31, 0.62, 0.9, 1.7, 4.3};
    private static final double STEP = 1e-3;

    /** Returns the kernel under test. */
    protected abstract Kernel kernel();

    @Test
    public void slopeOverRMatchesTheValue() {
        for (double r : RADII) {
            DoubleUnaryOperator f = t -> kernel().value(r + t * STEP);
            double slope = (8 * (f.applyAsDouble(1) - f.applyAsDouble(-1)) - f.applyAsDouble(2) + f.applyAsDouble(-2))
                    / (12 * STEP);
            assertClose(kernel().slopeOverR(r) * r, slope, r);
        }
    }

    @Test
    public void curvatureMatchesTheValue() {
        for (double r : RADII) {
            assertClose(kernel().curvature(r), secondDerivative(t -> kernel().value(r + t)), r);
        }
    }

    @Test
    public void laplacianIsRightInOneTwoAndThreeDimensions() {
        for (int dimension = 1; dimension <= 3; dimension++) {
            for (double r : RADII) {
                // At a point on the diagonal, every axis contributes the same.
                double x = r / Math.sqrt(dimension);
                double alongOneAxis = secondDerivative(t -> kernel().value(Math.sqrt(r * r + 2 * x * t + t * t)));
                assertClose(
                        kernel().curvature(r) + (dimension - 1) * kernel().slopeOverR(r), dimension * alongOneAxis, r);
            }
        }
    }

    @Test
    public void originIsTheLimit() {
        assertThat(kernel().value(0)).isCloseTo(kernel().value(1e-60), within(1e-6));
        double slope = kernel().slopeOverR(0);
        assertThat(slope).isNotNaN();
        if (Double.isFinite(slope)) {
            assertThat(slope).isCloseTo(kernel().slopeOverR(1e-30), within(1e-4 * (1 + Math.abs(slope))));
            assertThat(kernel().curvature(0)).isCloseTo(slope, within(1e-9 * (1 + Math.abs(slope))));
        }
    }

    @Test
    public void bulkValuesMatchSingleOnes() {
        double[] squares = {0, 0.01, 0.5, 2, 30, -7};
        double[] values = squares.clone();
        kernel().valuesOfSquares(values, 5);
        for (int i = 0; i < 5; i++) {
            assertThat(values[i])
                    .isCloseTo(kernel().value(Math.sqrt(squares[i])), within(1e-13 * (1 + Math.abs(values[i]))));
        }
        assertThat(values[5]).as("the entry past the count").isEqualTo(-7);
    }

    @Test
    public void bulkSlopesMatchSingleOnes() {
        double[] squares = {0.01, 0.5, 2, 30, -7};
        double[] slopes = squares.clone();
        kernel().slopesOfSquares(slopes, 4);
        for (int i = 0; i < 4; i++) {
            assertThat(slopes[i])
                    .isCloseTo(kernel().slopeOverR(Math.sqrt(squares[i])), within(1e-13 * (1 + Math.abs(slopes[i]))));
        }
        assertThat(slopes[4]).as("the entry past the count").isEqualTo(-7);
    }

    @Test
    public void isDefiniteAndInterpolates() {
        for (int dimension = 1; dimension <= 3; dimension++) {
            Points nodes = Points.flat(
                    dimension, new Random(dimension).doubles(24L * dimension).toArray());
            double[] values = nodes.map(p -> Math.sin(3 * p.x()));
            Rbf method = kernel().hasShape()
                    ? Rbf.of(kernel(), ShapeSelector.fixed(dimension == 1 ? 60 : 6))
                    : Rbf.of(kernel());
            Interpolant fit = method.fit(nodes, values);
            assertThat(fit.at(nodes)).containsExactly(values, within(1e-6));
            assertThat(fit.report().largestLog10Condition())
                    .as("finite only if the kernel is definite with its minimum degree")
                    .isFinite();
        }
    }

    @Test
    public void hasANameFitForACommandLine() {
        assertThat(kernel().name()).matches("[\\w.:+-]+");
    }

    private static double secondDerivative(DoubleUnaryOperator f) {
        return (16 * (f.applyAsDouble(STEP) + f.applyAsDouble(-STEP))
                        - f.applyAsDouble(2 * STEP)
                        - f.applyAsDouble(-2 * STEP)
                        - 30 * f.applyAsDouble(0))
                / (12 * STEP * STEP);
    }

    private void assertClose(double actual, double expected, double r) {
        assertThat(actual)
                .as("at r = %s", r)
                .isCloseTo(expected, within(1e-5 * Math.abs(expected) + 1e-7 * (1 + Math.abs(kernel().value(r)))));
    }
}
