package org.rbf4j.imaging;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import org.rbf4j.core.internal.algebra.Statistics;

/** The paper's measures of how far one plane is from another. */
public final class Measures {
    private Measures() {}

    /** Returns the mean squared difference. */
    public static double mse(Plane original, Plane approximation) {
        checkArgument(
                original.width == approximation.width && original.height == approximation.height,
                "A %s cannot be compared with a %s. Give two of the same size.",
                original,
                approximation);
        return Math.pow(Statistics.rmsDifference(original.values, approximation.values), 2);
    }

    /**
     * Returns 10 log10(peak² / MSE) in decibels, where the peak is the original's largest value. Equal planes give
     * infinity.
     */
    public static double psnr(Plane original, Plane approximation) {
        double mse = mse(original, approximation);
        return mse == 0 ? Double.POSITIVE_INFINITY : 10 * Math.log10(Math.pow(Doubles.max(original.values), 2) / mse);
    }
}
