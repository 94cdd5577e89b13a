package org.rbf4j.shape.internal.tuning;

import com.google.common.primitives.Doubles;
import java.util.List;
import org.rbf4j.core.Kernel;

/**
 * A random field with noise, in the terms in which it is searched for. All parameters are free of units.
 *
 * @param parameters ln(epsilon × the usual stencil radius); ln of the ratio of the noise to the field's change across a
 *     stencil, which is minus infinity for none; and then those of a {@link Stretch}
 */
record Model(Kernel kernel, int degree, List<Double> parameters) {
    static final int SHAPE = 0;
    static final int NOISE = 1;
    static final int STRETCH = 2;

    static Model start(Kernel kernel, int degree) {
        return new Model(kernel, degree, List.of(-1.0, Double.NEGATIVE_INFINITY));
    }

    double get(int parameter) {
        return parameters.get(parameter);
    }

    double[] stretch() {
        return Doubles.toArray(parameters.subList(STRETCH, parameters.size()));
    }

    Model with(int parameter, double value) {
        double[] changed = Doubles.toArray(parameters);
        changed[parameter] = value;
        return new Model(kernel, degree, Doubles.asList(changed));
    }

    Model withDegree(int degree) {
        return new Model(kernel, degree, parameters);
    }

    Model withStretch(double[] stretch) {
        return new Model(
                kernel, degree, Doubles.asList(Doubles.concat(new double[] {get(SHAPE), get(NOISE)}, stretch)));
    }
}
