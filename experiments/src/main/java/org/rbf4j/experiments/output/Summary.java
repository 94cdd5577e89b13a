package org.rbf4j.experiments.output;

import com.google.common.math.Quantiles;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** The figures that reports give for a list of numbers. */
public final class Summary {
    private Summary() {}

    /** Returns the root mean square, which neither overflows nor underflows. */
    public static double rms(double[] values) {
        return MathArrays.safeNorm(values) / Math.sqrt(values.length);
    }

    public static double rmsDifference(double[] first, double[] second) {
        return rms(MathArrays.ebeSubtract(first, second));
    }

    public static double median(double[] values) {
        return Quantiles.median().compute(values);
    }

    /** Returns all the indices below a size or, if those are too many, a fixed random choice. */
    public static int[] sample(int size, int most) {
        return size <= most
                ? IntStream.range(0, size).toArray()
                : new Random(1).ints(most, 0, size).toArray();
    }
}
