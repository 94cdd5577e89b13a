package org.rbf4j.shape;

import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Points;
import org.rbf4j.shape.internal.tuning.Pins;

/**
 * Interpolation with no choices to make. Kernel, shape, tail, smoothing, axes and layout are chosen from the data
 * alone, deterministically, and repeated sites are merged. {@link Interpolant#report} says what was chosen.
 */
public final class AutoRbf {
    private AutoRbf() {}

    /** Fits one or more columns of values. All columns share one method; fit them apart if they differ in kind. */
    public static Interpolant fit(Points sites, double[]... values) {
        return tuner().fit(sites, values);
    }

    /** Returns the tuner behind {@link #fit}, in which single choices can be pinned. */
    public static Tuner tuner() {
        return new Tuner(Pins.none());
    }
}
