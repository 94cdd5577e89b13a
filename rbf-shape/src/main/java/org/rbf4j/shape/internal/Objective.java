package org.rbf4j.shape.internal;

import org.rbf4j.core.internal.stencil.Basis;
import org.rbf4j.core.internal.stencil.StencilBatch;
import org.rbf4j.core.internal.stencil.Systems;
import org.rbf4j.shape.ValueSelector;

/** What a {@link ValueSelector} minimises. Each is a logarithm, so that columns add up whatever their units. */
public enum Objective {
    /** ln of the norm of the leave-one-out errors, which are c_i / (M⁻¹)_ii for coefficients c. */
    RIPPA,
    /** (N - m) ln(f'c) + ln |det M|. */
    MLE,
    /** ln(f'c) + ln |det M|. */
    MLE_AS_PRINTED;

    /** Writes the objective of each lane at its epsilon, or infinity where the condition number exceeds 10^cap. */
    public void evaluate(StencilBatch batch, double[] epsilons, double cap, double[] results) {
        Basis bordered = batch.basis().bordered();
        batch.systems(bordered).factor(epsilons);
        batch.systems(bordered).log10Conditions(results);
        Systems systems = batch.systems(batch.basis());
        if (!bordered.equals(batch.basis())) {
            systems.factor(epsilons);
        }
        for (int lane = 0; lane < batch.size(); lane++) {
            results[lane] = Double.isFinite(results[lane]) && results[lane] <= cap && systems.isDefinite(lane)
                    ? 0
                    : Double.POSITIVE_INFINITY;
        }
        double[][] diagonal = batch.scratch(double[][].class, same -> new double[same.nodes()][same.capacity()]);
        if (this == RIPPA) {
            systems.inverseDiagonal(diagonal);
        }
        for (int column = 0; column < batch.columns(); column++) {
            double[][] coefficients = systems.coefficients(column);
            for (int lane = 0; lane < batch.size(); lane++) {
                if (Double.isFinite(results[lane])) {
                    results[lane] += term(systems, batch.values(column), coefficients, diagonal, lane);
                }
            }
        }
    }

    private double term(Systems systems, double[][] values, double[][] coefficients, double[][] diagonal, int lane) {
        double sum = 0;
        boolean constant = true;
        for (int i = 0; i < values.length; i++) {
            constant &= values[i][lane] == values[0][lane];
            if (this != RIPPA) {
                sum += values[i][lane] * coefficients[i][lane];
            } else if (diagonal[i][lane] > 0) {
                double error = coefficients[i][lane] / diagonal[i][lane];
                sum += error * error;
            }
        }
        if (constant) {
            // Every epsilon fits a constant, and its rounding errors must not outvote other columns.
            return 0;
        }
        double log = Math.log(Math.max(Math.abs(sum), Double.MIN_NORMAL));
        return switch (this) {
            case RIPPA -> log / 2;
            case MLE -> (values.length - systems.rank(lane)) * log + systems.logDeterminant(lane);
            case MLE_AS_PRINTED -> log + systems.logDeterminant(lane);
        };
    }
}
