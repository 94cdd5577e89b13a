package org.rbf4j.shape.internal.tuning;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import org.rbf4j.core.Kernel;

/**
 * A random field with noise, in the terms in which it is searched for. All parameters are free of units.
 *
 * @param shape ln(epsilon × the usual stencil radius)
 * @param noise ln of the ratio of the noise to the field's change across a stencil, or minus infinity for none
 * @param stretch the parameters of a {@link Stretch}
 */
record Model(Kernel kernel, int degree, double shape, double noise, List<Double> stretch) {
    static Model start(Kernel kernel, int degree) {
        return new Model(kernel, degree, -1, Double.NEGATIVE_INFINITY, List.of());
    }

    Model withDegree(int degree) {
        return new Model(kernel, degree, shape, noise, stretch);
    }

    Model withShape(double shape) {
        return new Model(kernel, degree, shape, noise, stretch);
    }

    Model withNoise(double noise) {
        return new Model(kernel, degree, shape, noise, stretch);
    }

    Model withStretch(List<Double> stretch) {
        return new Model(kernel, degree, shape, noise, List.copyOf(stretch));
    }

    /** Returns the same with more parameters of stretch, which start at zero. */
    Model withStretchOf(int parameters) {
        return withStretch(Doubles.asList(Arrays.copyOf(Doubles.toArray(stretch), parameters)));
    }
}
