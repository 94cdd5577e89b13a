package org.rbf4j.experiments.paper;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Points;
import org.rbf4j.imaging.Plane;
import org.rbf4j.imaging.Zoom;

/** The paper's checkerboard, and a second image to stand for its photograph. */
final class TestImages {
    private TestImages() {}

    static Plane of(int side, DoubleBinaryOperator shade) {
        return Plane.of(
                side,
                side,
                Points.grid(Points.ticks(0, 1, side), Points.ticks(0, 1, side))
                        .map(p -> shade.applyAsDouble(p.x(), p.y())));
    }

    static Plane checkerboard(int side) {
        return of(side, (x, y) -> (Math.floor(10 * x) + Math.floor(10 * y)) % 2);
    }

    /**
     * Returns the photograph in grey with its longer side reduced to a size, or else a scene of smooth shade, edges and
     * ripples.
     */
    static Plane second(@Nullable BufferedImage photograph, int side) {
        if (photograph == null) {
            return Zoom.by(0.25).apply(of(4 * side, TestImages::scene));
        }
        List<Plane> channels = Plane.channelsOf(Zoom.by(
                        Math.min(1, (double) side / Math.max(photograph.getWidth(), photograph.getHeight())))
                .apply(photograph));
        List<Plane> colours = channels.subList(0, channels.size() < 3 ? 1 : 3);
        int width = channels.get(0).width();
        int height = channels.get(0).height();
        checkArgument(
                Math.min(width, height) >= 16,
                "The photograph is too small or too narrow. Give one of at least 16 pixels on each side.");
        return Plane.of(
                width,
                height,
                IntStream.range(0, width * height)
                        .mapToDouble(i -> colours.stream()
                                .mapToDouble(plane -> plane.at(i % width, i / width))
                                .average()
                                .orElseThrow())
                        .toArray());
    }

    private static double scene(double x, double y) {
        double ridge = 0.5 + 0.08 * Math.sin(7 * x + 1) + 0.03 * Math.sin(23 * x);
        if (Math.abs(x - 0.25) < 0.07 && y > 0.3 && y < 0.72) {
            return Math.sin(140 * x) > 0.2 && Math.sin(90 * y) > 0.2 ? 0.85 : 0.15;
        }
        if (y > 0.72) {
            return 0.45 + 0.2 * Math.sin(14 / (y - 0.58) + 3 * Math.sin(12 * x));
        }
        if (y > ridge) {
            return 0.3 + 0.3 * (y - ridge) + 0.05 * Math.sin(60 * x + 40 * y);
        }
        return Math.hypot(x - 0.72, y - 0.22) < 0.09 ? 0.95 : 0.55 + 0.5 * y;
    }

    /** Blurs with a Gaussian of deviation 1/2, and takes the mean of each 2 x 2 block, as the paper does. */
    static Plane halved(Plane plane) {
        double[] blur = IntStream.rangeClosed(-2, 2)
                .mapToDouble(d -> Math.exp(-2.0 * d * d))
                .toArray();
        double[] taps = MathArrays.ebeAdd(Doubles.concat(blur, new double[1]), Doubles.concat(new double[1], blur));
        MathArrays.scaleInPlace(1 / Arrays.stream(taps).sum(), taps);
        int width = plane.width() / 2;
        return Plane.of(
                width,
                plane.height() / 2,
                IntStream.range(0, width * (plane.height() / 2))
                        .mapToDouble(i -> IntStream.range(0, 36)
                                .mapToDouble(k -> taps[k % 6]
                                        * taps[k / 6]
                                        * plane.at(
                                                Ints.constrainToRange(
                                                        2 * (i % width) + k % 6 - 2, 0, plane.width() - 1),
                                                Ints.constrainToRange(
                                                        2 * (i / width) + k / 6 - 2, 0, plane.height() - 1)))
                                .sum())
                        .toArray());
    }
}
