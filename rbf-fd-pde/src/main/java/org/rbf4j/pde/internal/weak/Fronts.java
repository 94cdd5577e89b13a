package org.rbf4j.pde.internal.weak;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.rbf4j.pde.internal.problem.Equation;

/**
 * The error where a melting zone is thinner than a cell. The enthalpy at the nodes cannot tell where in the cell the
 * front is, so u rises in steps as it passes. The residual does not show that, since its rule misses the peak.
 */
final class Fronts {
    /** A front that is a third of a cell out of place moves u by this share of its change across the cell. */
    private static final double MISPLACED = 1 / 3.0;

    private static final int PARTS = 4;

    private Fronts() {}

    /** Returns that error at each node. */
    static double[] errors(Setting setting, double[] u) {
        double[] errors = new double[setting.size()];
        for (int cell = 0;
                setting.medium.equation.varies(Equation.Quantity.CAPACITY) && cell < setting.cells.size();
                cell++) {
            int[] corners = setting.cells.corners(cell);
            DoubleSummaryStatistics range =
                    Arrays.stream(corners).mapToDouble(node -> u[node]).summaryStatistics();
            int slot = setting.slots.at(cell, 0);
            double error =
                    across(value -> setting.potentials.enthalpy.value(slot, value), range.getMin(), range.getMax());
            Arrays.stream(corners).forEach(node -> errors[node] = Math.max(errors[node], error));
        }
        return errors;
    }

    /** The unevenness of the capacity enters by its fourth power, so a smooth one adds less than the method's error. */
    static double across(DoubleUnaryOperator enthalpy, double low, double high) {
        double part = (high - low) / PARTS;
        DoubleSummaryStatistics heats = IntStream.range(0, PARTS)
                .mapToDouble(i -> enthalpy.applyAsDouble(low + (i + 1) * part) - enthalpy.applyAsDouble(low + i * part))
                .summaryStatistics();
        return heats.getMin() > 0 ? MISPLACED * (high - low) * Math.pow(1 - heats.getMin() / heats.getMax(), 4) : 0;
    }
}
