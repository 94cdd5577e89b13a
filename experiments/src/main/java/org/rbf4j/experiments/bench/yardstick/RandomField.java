package org.rbf4j.experiments.bench.yardstick;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;

/**
 * A draw of a field of variance 1, as a sum of waves from its spectrum. It is a Matérn field and, like most that are
 * measured, may have rough detail at a shorter range, which no single kernel matches.
 */
final class RandomField {
    private static final int WAVES = 800;
    /** Wave numbers, in inverse ranges, are spread evenly in their logarithm from here on. */
    private static final double LONGEST = 0.01;

    /** The range of the detail is this many times shorter. */
    private static final double FINER = 6;

    private final double detail;
    private final Kernel kernel;
    private final double[][] metric;
    /** Each is a wave vector, followed by a phase and an amplitude. */
    private final List<double[]> waves = new ArrayList<>();

    /**
     * Draws a field.
     *
     * @param nu the smoothness, or infinity for the Gaussian kernel
     * @param detail the share of the variance that is in the detail
     * @param metric takes an offset to the units of the kernel's radius
     */
    RandomField(double nu, double detail, double[][] metric, Random random) {
        this.metric = metric;
        kernel = Double.isInfinite(nu) ? Kernels.gaussian() : Kernels.matern(nu);
        this.detail = detail;
        addWaves(nu, 1, 1 - detail, random);
        if (detail > 0) {
            addWaves(0.5, FINER, detail, random);
        }
    }

    private void addWaves(double nu, double scale, double share, Random random) {
        double[][] own = new double[WAVES][];
        int dimension = metric.length;
        // Under 1e-4 of the roughest field's variance lies beyond this, and under 1e-12 of a smooth one's.
        double shortest = Double.isInfinite(nu) ? 12 : Math.min(2e4, Math.pow(10, 6 / nu));
        double variance = 0;
        for (int i = 0; i < WAVES; i++) {
            double k = LONGEST * Math.pow(shortest / LONGEST, (i + random.nextDouble()) / WAVES);
            double density = Double.isInfinite(nu) ? Math.exp(-k * k / 4) : Math.pow(1 + k * k, -nu - dimension / 2.0);
            double[] direction =
                    DoubleStream.generate(random::nextGaussian).limit(dimension).toArray();
            double length = Math.sqrt(Arrays.stream(direction).map(x -> x * x).sum());
            own[i] = new double[dimension + 2];
            for (int axis = 0; axis < dimension; axis++) {
                for (int row = 0; row < dimension; row++) {
                    own[i][axis] += scale * k * direction[row] / length * metric[row][axis];
                }
            }
            own[i][dimension] = 2 * Math.PI * random.nextDouble();
            own[i][dimension + 1] = Math.sqrt(density * Math.pow(k, dimension));
            variance += density * Math.pow(k, dimension) / 2;
        }
        for (double[] wave : own) {
            wave[dimension + 1] *= Math.sqrt(share / variance);
            waves.add(wave);
        }
    }

    double at(double[] x) {
        double sum = 0;
        for (double[] wave : waves) {
            double phase = wave[x.length];
            for (int axis = 0; axis < x.length; axis++) {
                phase += wave[axis] * x[axis];
            }
            sum += wave[x.length + 1] * Math.cos(phase);
        }
        return sum;
    }

    /** Returns the distance in the units of the kernel's radius. */
    double distance(double[] a, double[] b) {
        double square = 0;
        for (double[] row : metric) {
            double along = 0;
            for (int axis = 0; axis < row.length; axis++) {
                along += row[axis] * (a[axis] - b[axis]);
            }
            square += along * along;
        }
        return Math.sqrt(square);
    }

    double covariance(double[] a, double[] b) {
        double distance = distance(a, b);
        return (1 - detail) * kernel.value(distance) + detail * Math.exp(-FINER * distance);
    }
}
