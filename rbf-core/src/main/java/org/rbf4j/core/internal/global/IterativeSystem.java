package org.rbf4j.core.internal.global;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Gmres;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.stencil.Basis;
import org.rbf4j.core.internal.work.Meter;
import org.rbf4j.core.internal.work.Parallel;

/**
 * Solves the global system by GMRES, with a {@link FastSum} for its products and {@link Cardinals} for its
 * preconditioner. Those keep the coefficients orthogonal to the tail, so the iteration ignores polynomials, and the
 * tail is the trend of what it leaves. Once set up, it solves for any values, on any thread.
 */
public final class IterativeSystem {
    /** Up to so many sites, factorising is about as fast and exact. */
    public static final int LARGEST_DENSE = 4000;

    /** The most that a fit may miss a value by, as a share of the largest distance of any from the trend. */
    public static final double TOLERANCE = 1e-6;

    /** Where a stencil predicts sites very well, the fit aims at this share of its error, down to the last. */
    private static final double NEGLIGIBLE = 0.01;

    private static final double FINEST = 1e-13;
    /** A cycle aims to gain at most this factor, with products that are as accurate. */
    private static final double GAIN = 1e-3;

    private static final int RESTART = 60;
    private static final int MOST_ITERATIONS = 300;

    /** So many columns share the kernel's values in a product, and a Krylov space. */
    private static final int TOGETHER = 8;

    private final Rbf method;
    private final KdTree sites;
    private final Kernel kernel;
    private final Trend trend;
    private final Cardinals cardinals;
    private final double negligible;
    public final double epsilon;

    /**
     * A solution.
     *
     * @param coefficients for each column, those of the kernels by position, and then those of the monomials
     * @param residual the largest, in the terms of {@link #TOLERANCE}
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Result(double[][] coefficients, int iterations, double residual) {}

    /** Takes a method with no selector or a fixed one, and sites to which its axes have been applied. */
    public IterativeSystem(Rbf method, KdTree sites) {
        this(method, sites, NEGLIGIBLE);
    }

    /** Returns a system that stops at the tolerance, however well the values could be predicted. */
    public static IterativeSystem toTolerance(Rbf method, KdTree sites) {
        return new IterativeSystem(method, sites, Double.MAX_VALUE);
    }

    private IterativeSystem(Rbf method, KdTree sites, double negligible) {
        this.negligible = negligible;
        this.method = method;
        this.sites = sites;
        kernel = Basis.of(method).positiveKernel();
        trend = new Trend(sites.cloud(), method.degree());
        epsilon = method.selector()
                .map(fixed -> fixed.fixedEpsilon().orElseThrow())
                .orElse(method.smoothing() > 0 ? 1 : 1 / trend.radius);
        cardinals = new Cardinals(method, epsilon, sites);
    }

    /** Returns whether a global fit is solved in this way. A selector would have to see the whole matrix. */
    public static boolean suits(Rbf method, int sites) {
        return method.layout() == Layout.GLOBAL
                && sites > LARGEST_DENSE
                && method.selector()
                        .map(selector -> selector.fixedEpsilon().isPresent())
                        .orElse(true);
    }

    /** Returns the origin of the monomials. */
    public double[] centre() {
        return trend.centre;
    }

    /** Returns their unit of length. */
    public double radius() {
        return trend.radius;
    }

    /** Takes values by column and position. A residual above the tolerance, or NaN, means that it stalled. */
    public Result solve(double[][] values) {
        List<Result> parts = Lists.partition(List.of(values), TOGETHER).stream()
                .map(part -> new Run(part).finish())
                .toList();
        return new Result(
                parts.stream().flatMap(part -> Stream.of(part.coefficients)).toArray(double[][]::new),
                parts.stream().mapToInt(Result::iterations).max().orElseThrow(),
                parts.stream().mapToDouble(Result::residual).max().orElseThrow());
    }

    /** Some columns laid end to end, each without its trend and in units of its own tolerance. */
    private final class Run {
        private final int n = sites.size();
        private final List<double[]> values;
        private final double[] sizes;
        private final double[] units;
        private final double[] right;
        private FastSum sum = FastSum.roughly(kernel, epsilon, sites);

        /** A cycle only corrects, so its products need no more digits than it gains. They cost far less. */
        private FastSum rough = sum;

        Run(List<double[]> values) {
            this.values = values;
            sizes = new double[values.size()];
            units = new double[values.size()];
            right = new double[n * values.size()];
            for (int column = 0; column < units.length; column++) {
                double[] rest = values.get(column).clone();
                // Values far from zero are rounded more coarsely than their variation would be.
                double rounding = FINEST * Vectors.largest(rest) + Double.MIN_NORMAL;
                trend.remove(rest);
                sizes[column] = Math.max(Vectors.largest(rest), rounding / TOLERANCE);
                units[column] = Doubles.constrainToRange(
                        negligible * cardinals.usualError(rest),
                        Math.min(rounding, TOLERANCE * sizes[column] / 2),
                        TOLERANCE * sizes[column] / 2);
                Vectors.scale(rest, 1 / units[column], 0, n);
                System.arraycopy(rest, 0, right, column * n, n);
            }
        }

        Result finish() {
            double[] x = new double[right.length];
            precondition(right, x);
            double[] ones = DoubleStream.generate(() -> 1).limit(units.length).toArray();
            Meter meter = new Meter(method.progress(), "solving", MOST_ITERATIONS);
            Gmres gmres = new Gmres(x.length, RESTART, this::multiply, this::precondition);
            int iterations = 0;
            for (double before = Double.POSITIVE_INFINITY; ; ) {
                sum = sum.within(split(x), ones, method.threads());
                double[][] products = products(sum, x);
                double[] residual = Vectors.plus(right, -1, withoutTrend(products));
                double worst = Vectors.largest(residual);
                if (worst <= 1 || !(worst < before / 2) || iterations >= MOST_ITERATIONS) {
                    meter.add(Math.max(0, MOST_ITERATIONS - iterations));
                    return result(split(x), products, split(residual), iterations);
                }
                before = worst;
                double aim = Math.max(1, GAIN * worst);
                double[] step = new double[x.length];
                precondition(residual, step);
                rough = rough.within(split(step), Vectors.scaled(ones, aim), method.threads());
                // The residual gets flatter or more peaked as it falls, and a restart costs more than a step.
                iterations += gmres.cycle(residual, x, aim * Vectors.norm(residual) / worst / 4, any -> meter.add(1));
            }
        }

        private Result result(double[][] weights, double[][] products, double[][] residuals, int iterations) {
            double[][] coefficients = new double[units.length][];
            double worst = 0;
            for (int column = 0; column < units.length; column++) {
                Vectors.scale(weights[column], units[column], 0, n);
                coefficients[column] = Doubles.concat(
                        weights[column],
                        trend.remove(Vectors.plus(values.get(column), -units[column], products[column])));
                worst = Math.max(worst, Vectors.largest(residuals[column]) * units[column] / sizes[column]);
            }
            return new Result(coefficients, iterations, worst);
        }

        private double[][] split(double[] x) {
            return IntStream.range(0, units.length)
                    .mapToObj(column -> Arrays.copyOfRange(x, column * n, (column + 1) * n))
                    .toArray(double[][]::new);
        }

        private double[][] products(FastSum by, double[] x) {
            double[][] weights = split(x);
            double[][] sums = by.atSites(weights, method.threads());
            for (int column = 0; column < sums.length; column++) {
                for (int site = 0; site < n; site++) {
                    sums[column][site] += method.smoothing() * sites.cloud().noise(site) * weights[column][site];
                }
            }
            return sums;
        }

        private double[] withoutTrend(double[][] columns) {
            double[][] copies = Stream.of(columns).map(double[]::clone).toArray(double[][]::new);
            Stream.of(copies).forEach(trend::remove);
            return Doubles.concat(copies);
        }

        private void multiply(double[] x, double[] y) {
            System.arraycopy(withoutTrend(products(rough, x)), 0, y, 0, y.length);
        }

        private void precondition(double[] x, double[] y) {
            double[][] columns = split(x);
            Parallel.run(
                    columns.length,
                    method.threads(),
                    () -> column -> System.arraycopy(cardinals.solve(columns[column]), 0, y, column * n, n));
        }
    }
}
