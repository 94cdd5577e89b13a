package org.rbf4j.core.internal.algebra;

import java.util.Arrays;

/** Summaries that neither overflow nor underflow, whatever the units. */
public final class Statistics {
    private Statistics() {}

    public static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += (value - values[0]) / values.length;
        }
        return values[0] + sum;
    }

    public static double rms(double[] values) {
        return rmsAbout(values, 0);
    }

    /** Returns the RMS distance from the mean. */
    public static double deviation(double[] values) {
        return rmsAbout(values, mean(values));
    }

    private static double rmsAbout(double[] values, double centre) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value - centre));
        }
        if (largest == 0) {
            return 0;
        }
        double sum = 0;
        for (double value : values) {
            double scaled = (value - centre) / largest;
            sum += scaled * scaled;
        }
        return largest * Math.sqrt(sum / values.length);
    }

    /** Returns the RMS difference between two arrays of one length. */
    public static double rmsDifference(double[] first, double[] second) {
        double[] differences = new double[first.length];
        Arrays.setAll(differences, i -> first[i] - second[i]);
        return rms(differences);
    }

    /** Returns the value below which the given share of them lie. */
    public static double quantile(double[] values, double share) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(int) Math.round(share * (sorted.length - 1))];
    }
}
