package org.rbf4j.core.internal.testing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rbf4j.core.Points;

/** The gradient of {@link Seeded#smooth}, in closed form. */
public final class Gradients {
    private Gradients() {}

    public static double[][] ofSmooth(Points points) {
        return IntStream.range(0, points.size())
                .mapToObj(points::get)
                .map(p -> {
                    double[] gradient = new double[points.dimension()];
                    Arrays.fill(
                            gradient,
                            2
                                    * Math.exp(p.x())
                                    * Math.cos(
                                            1 + 2 * Arrays.stream(p.toArray()).sum()));
                    gradient[0] += Seeded.smooth(p);
                    return gradient;
                })
                .toArray(double[][]::new);
    }
}
