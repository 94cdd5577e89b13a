package org.rbf4j.experiments.paper;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;

/** The paper's test functions. */
public final class Functions {
    private Functions() {}

    public static double f1(Point p) {
        return Math.exp(Math.sin(Math.PI * p.x()));
    }

    static double f2(Point p) {
        return 1 / (16 * p.x() * p.x() + 1);
    }

    static double f3(Point p) {
        return p.x() > 0.5 ? 1 : 0;
    }

    /** Franke's function as the paper has it, which squares 9y + 1 where the classic one does not. */
    public static double f4(Point p) {
        double x = 9 * p.x();
        double y = 9 * p.y();
        return 0.75 * Math.exp(-(square(x - 2) + square(y - 2)) / 4)
                + 0.75 * Math.exp(-square(x + 1) / 49 - square(y + 1) / 10)
                + 0.5 * Math.exp(-(square(x - 7) + square(y - 3)) / 4)
                - 0.2 * Math.exp(-square(x - 4) - square(y - 7));
    }

    static ToDoubleFunction<Point> f5(double kappa) {
        DoubleUnaryOperator layer = t -> 1 + Math.exp(-1 / kappa) - Math.exp(-t / kappa) - Math.exp((t - 1) / kappa);
        return p -> layer.applyAsDouble(p.x()) * layer.applyAsDouble(p.y());
    }

    /** The function of section 3 and appendix B, one period long on [0, delta]. */
    static ToDoubleFunction<Point> wave(double delta) {
        return p -> Math.cos(2 * Math.PI * p.x() / delta) + square(p.x()) + p.x();
    }

    public static double poissonSolution(Point p) {
        return Math.sin(2 * Math.PI * p.x() * p.y());
    }

    public static double poissonSource(Point p) {
        return -4 * square(Math.PI) * poissonSolution(p) * (square(p.x()) + square(p.y()));
    }

    /** Returns points drawn uniformly from the unit cube. */
    public static Points random(int count, int dimension, long seed) {
        return Points.flat(
                dimension,
                new SplittableRandom(seed).doubles((long) count * dimension).toArray());
    }

    private static double square(double x) {
        return x * x;
    }
}
