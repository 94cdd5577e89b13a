package org.rbf4j.shape;

import java.util.concurrent.CancellationException;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Points;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.Slopes;
import org.rbf4j.shape.internal.tuning.Pins;
import org.rbf4j.shape.internal.tuning.Survey;

/**
 * Interpolation with no choices to make. Kernel, shape, tail, smoothing, axes and layout are chosen from the data
 * alone, deterministically, and repeated sites are merged. {@link Interpolant#report} says what was chosen.
 */
public final class AutoRbf {
    private AutoRbf() {}

    /**
     * Fits one or more columns of values. Each gets a method that suits it, and those that are alike share one.
     *
     * @throws SingularSystemException if a system cannot be solved
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public static Interpolant fit(Points sites, double[]... values) {
        return tuner().fit(sites, values);
    }

    /**
     * Fits one column of values together with slopes. One value is enough.
     *
     * @throws IllegalArgumentException if the slopes are in another dimension than the sites, or a value is not finite
     */
    public static Interpolant fit(Points sites, double[] values, Slopes slopes) {
        return tuner().fit(sites, values, slopes);
    }

    /** Returns the tuner behind {@link #fit}, in which single choices can be pinned. */
    public static Tuner tuner() {
        return new Tuner(Pins.none(), Survey.PLAIN);
    }
}
