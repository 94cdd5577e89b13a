package org.rbf4j.shape.internal.tuning;

import java.util.function.ToDoubleFunction;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/** Minimises a function of a few parameters of like scale, within bounds and a budget, without derivatives. */
final class Minimiser {
    private static final double FIRST_STEP = 0.6;
    private static final double LAST_STEP = 0.06;

    private final ToDoubleFunction<double[]> function;
    private double[] best;
    private double least = Double.POSITIVE_INFINITY;

    private Minimiser(ToDoubleFunction<double[]> function, double[] start) {
        this.function = function;
        best = start;
    }

    /** Returns the best point found. The function may be infinite in places. */
    static double[] minimise(ToDoubleFunction<double[]> function, double[] start, double[] low, double[] high) {
        Minimiser minimiser = new Minimiser(function, start);
        MaxEval budget = new MaxEval(Math.min(400, 10 + 16 * start.length));
        try {
            if (start.length == 1) {
                SearchInterval interval =
                        new SearchInterval(Math.max(low[0], start[0] - 2), Math.min(high[0], start[0] + 2), start[0]);
                new BrentOptimizer(1e-9, LAST_STEP)
                        .optimize(
                                budget,
                                new UnivariateObjectiveFunction(x -> minimiser.value(new double[] {x})),
                                GoalType.MINIMIZE,
                                interval);
            } else if (start.length > 1) {
                new BOBYQAOptimizer(2 * start.length + 1, FIRST_STEP, LAST_STEP)
                        .optimize(
                                budget,
                                new ObjectiveFunction(minimiser::value),
                                GoalType.MINIMIZE,
                                new InitialGuess(start),
                                new SimpleBounds(low, high));
            }
            return minimiser.best;
        } catch (MathIllegalStateException budgetSpentOrStalled) {
            return minimiser.best;
        }
    }

    private double value(double[] point) {
        double value = function.applyAsDouble(point);
        if (value < least) {
            least = value;
            best = point.clone();
        }
        // A wall of finite height keeps the optimiser's quadratic model usable.
        return Math.min(value, Math.min(least, 1e3) + 2);
    }
}
