package org.rbf4j.pde.internal.weak;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.form.Limits;
import org.rbf4j.pde.internal.quadratic.QuadraticSpace;
import org.rbf4j.pde.internal.quadrature.Quadrature;

/**
 * The heat that an initial function holds. Its values at the nodes do not tell where a jump lies, nor on which side a
 * node on an interface is. All is counted from the lowest of them, so that a uniform start is exact under any rule.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record InitialHeat(Setting setting, ToDoubleFunction<Point> initial, double[] samples, double level) {
    /** This is integrated once, and not at every step, so it can be held closer than a source. */
    private static final double TOLERANCE = 1e-8;

    /** An estimate needs less, and its rule must cancel the one on u wherever the function is smooth. */
    private static final double ROUGH = 1e-5;

    InitialHeat(Setting setting, ToDoubleFunction<Point> initial, double[] samples) {
        this(setting, initial, samples, Doubles.min(samples));
    }

    /** Returns whether the function gives its samples again. Noise does not, and has no values between them. */
    boolean isRepeatable() {
        return IntStream.range(0, samples.length)
                .allMatch(node ->
                        initial.applyAsDouble(Point.of(setting.cells.points().point(node))) == samples[node]);
    }

    /** A point of a straight cell can lie beyond a curved wall, where the function need have no value. */
    private double at(int cell, Quadrature point) {
        double value = initial.applyAsDouble(Point.of(point.x));
        return Double.isFinite(value)
                ? value
                : IntStream.range(0, point.hats.length)
                        .mapToDouble(corner -> point.hats[corner] * samples[setting.cells.corner(cell, corner)])
                        .sum();
    }

    /** Returns a content, less that of the level. */
    double[] above(double[] content) {
        return Vectors.plus(
                content,
                -1,
                setting.content(
                        DoubleStream.generate(() -> level).limit(samples.length).toArray()));
    }

    /** Returns the heat above the level under each test function. */
    double[] tested(@Nullable QuadraticSpace space, Limits limits) {
        DoubleAccumulator lowest = new DoubleAccumulator(Math::min, level);
        DoubleAccumulator highest = new DoubleAccumulator(Math::max, level);
        double[] heat = Sources.integrate(setting, space, space == null ? TOLERANCE : ROUGH, (cell, point) -> {
            double value = at(cell, point);
            lowest.accumulate(value);
            highest.accumulate(value);
            Local local = new Local();
            setting.read(cell, point.x, local);
            Potentials.Potential enthalpy = setting.potentials.enthalpy;
            return local.capacity * (enthalpy.at(cell, point.hats, value) - enthalpy.at(cell, point.hats, level));
        });
        limits.value(lowest.get());
        limits.value(highest.get());
        return heat;
    }

    /** Returns the integral of the function, given the weights that integrate a field. */
    double integral(double[] volumes) {
        return level * Arrays.stream(volumes).sum()
                + Arrays.stream(Sources.integrate(setting, null, TOLERANCE, (cell, point) -> at(cell, point) - level))
                        .sum();
    }
}
