package org.rbf4j.imaging.internal.area;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.stencil.Basis;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.imaging.internal.sampling.Disc;
import org.rbf4j.imaging.internal.sampling.PixelPoints;

/**
 * The functions that make a {@link PixelSurface}.
 *
 * @param transposedMeans the mean of each function over each pixel of the disc, then any side conditions
 * @param inside the functions' values at the central pixel's fine places
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record MeanBasis(double[][] transposedMeans, double[][] inside) {

    /** Returns the pipeline's cardinal functions on the pixels' centres. */
    static MeanBasis centred(Rbf method, Disc disc) {
        int size = disc.size();
        int centre = size / 2;
        // A half turn maps the disc onto itself under any axes, so the pixels up to the centre give all the means.
        DoubleStream.Builder targets = DoubleStream.builder();
        for (int i = 0; i <= centre; i++) {
            for (int place = 0; place < PixelRule.FINE.size; place++) {
                targets.add(disc.dx[i] + PixelRule.FINE.x[place]).add(disc.dy[i] + PixelRule.FINE.y[place]);
            }
        }
        double[][] cardinals = PixelPoints.dense(method.withLayout(Layout.GLOBAL)
                .withProgress(Progress.none())
                .weights(
                        Operator.value(),
                        disc.points(),
                        Points.flat(2, targets.build().toArray())));
        double[][] means = new double[size][size];
        for (int i = 0; i <= centre; i++) {
            double[] mean = PixelRule.FINE.moments(cardinals, i * PixelRule.FINE.size, 0, 0);
            for (int j = 0; j < size; j++) {
                means[j][i] = mean[j];
                means[size - 1 - j][size - 1 - i] = mean[j];
            }
        }
        return new MeanBasis(means, Arrays.copyOfRange(cardinals, centre * PixelRule.FINE.size, cardinals.length));
    }

    /**
     * Returns the kernel's means over each pixel, and the tail. A stretched kernel needs these: on centres its ridges
     * pass between the pixels, and the system turns singular at aspects from about three. This one stays definite.
     */
    static MeanBasis spread(Rbf method, Disc disc) {
        Spread kernel = new Spread(method, disc);
        Tail tail = Tail.of(2, method.degree());
        int size = disc.size();
        double[][] matrix = new double[size + tail.size()][size + tail.size()];
        // The mean of one pixel's kernel over another depends only on the step between them.
        int side = 4 * disc.reach + 1;
        double[] bySteps = new double[side * side];
        for (int step = 0; step <= bySteps.length / 2; step++) {
            int dx = step % side - 2 * disc.reach;
            int dy = step / side - 2 * disc.reach;
            for (int place = 0; place < PixelRule.COARSE.size; place++) {
                bySteps[step] += PixelRule.COARSE.weights[place]
                        * kernel.at(dx + PixelRule.COARSE.x[place], dy + PixelRule.COARSE.y[place]);
            }
            bySteps[bySteps.length - 1 - step] = bySteps[step];
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix[i][j] = bySteps[bySteps.length / 2 + (disc.dy[i] - disc.dy[j]) * side + disc.dx[i] - disc.dx[j]];
            }
            matrix[i][i] += method.smoothing();
            double[] means =
                    PixelRule.COARSE.moments(monomials(tail, PixelRule.COARSE, disc.dx[i], disc.dy[i]), 0, 0, 0);
            for (int k = 0; k < means.length; k++) {
                matrix[i][size + k] = means[k];
                matrix[size + k][i] = means[k];
            }
        }
        double[][] inside = monomials(tail, PixelRule.FINE, 0, 0);
        for (int place = 0; place < inside.length; place++) {
            double[] values = new double[size];
            for (int j = 0; j < size; j++) {
                values[j] = place < inside.length / 2
                        ? kernel.at(PixelRule.FINE.x[place] - disc.dx[j], PixelRule.FINE.y[place] - disc.dy[j])
                        : inside[inside.length - 1 - place][size - 1 - j];
            }
            inside[place] = Doubles.concat(values, inside[place]);
        }
        return new MeanBasis(matrix, inside);
    }

    /** Returns the basis of a stencil that lacks some pixels of the disc, and so gives them no weight. */
    MeanBasis without(int[] pixels) {
        double[][] matrix = Stream.of(transposedMeans).map(double[]::clone).toArray(double[][]::new);
        double[][] values = Stream.of(inside).map(double[]::clone).toArray(double[][]::new);
        for (int pixel : pixels) {
            Stream.concat(Stream.of(matrix), Stream.of(values)).forEach(row -> row[pixel] = 0);
            Arrays.fill(matrix[pixel], 0);
            matrix[pixel][pixel] = 1;
        }
        return new MeanBasis(matrix, values);
    }

    private static double[][] monomials(Tail tail, PixelRule rule, int dx, int dy) {
        double[][] values = new double[rule.size][tail.size()];
        for (int place = 0; place < rule.size; place++) {
            tail.evaluate(new double[] {dx + rule.x[place], dy + rule.y[place]}, values[place]);
        }
        return values;
    }

    /** A method's kernel, averaged over a pixel at the origin. */
    private static final class Spread {
        private final Kernel kernel;
        private final double[][] axes;
        private final double[] squares = new double[PixelRule.COARSE.size];

        Spread(Rbf method, Disc disc) {
            kernel = Basis.of(method).positiveKernel();
            axes = method.axes().matrix(2);
            double epsilon = kernel.hasShape()
                    ? method.shapes(
                                    disc.points(),
                                    List.of(IntStream.range(0, disc.size()).toArray()))
                            .epsilon(0)
                    : 1;
            Stream.of(axes).forEach(row -> Vectors.scale(row, epsilon, 0, 2));
        }

        double at(double x, double y) {
            for (int i = 0; i < squares.length; i++) {
                double u = axes[0][0] * (x - PixelRule.COARSE.x[i]) + axes[0][1] * (y - PixelRule.COARSE.y[i]);
                double v = axes[1][0] * (x - PixelRule.COARSE.x[i]) + axes[1][1] * (y - PixelRule.COARSE.y[i]);
                squares[i] = u * u + v * v;
            }
            kernel.valuesOfSquares(squares, squares.length);
            return Vectors.dot(squares, PixelRule.COARSE.weights);
        }
    }
}
