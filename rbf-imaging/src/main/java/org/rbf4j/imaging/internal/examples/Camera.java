package org.rbf4j.imaging.internal.examples;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;

/**
 * How a scene becomes pixels: a lens blurs it, each pixel takes the mean over its square, and software sharpens that.
 *
 * @param blur the deviation of the lens's Gaussian, in pixels
 * @param sharpening the strength of an unsharp mask, which leaves the halos that most photographs have
 */
record Camera(double blur, double sharpening) {
    /** A scene is painted this many times finer than it is recorded. */
    static final int FINE = 2;

    static final Camera PERFECT = new Camera(0, 0);

    /** The unsharp mask takes away the picture as blurred by this many pixels more. */
    private static final double HALO = 0.8;

    /** Most cameras are nearly sharp, and a few are far out of focus. */
    static Camera random(Random random) {
        return new Camera(0.2 + Math.pow(random.nextDouble(), 2), 1.5 * random.nextDouble());
    }

    /** Returns the pixels, with this many on a side, of a square scene. */
    double[] record(double[] scene, int side) {
        double wide = Math.hypot(blur, HALO);
        int reach = (int) Math.ceil(3 * FINE * (sharpening == 0 ? blur : wide));
        double[] sharp = taps(blur, reach);
        double[] taps = Vectors.plus(sharp, sharpening, Vectors.plus(sharp, -1, taps(wide, reach)));
        return narrowedAndTurned(narrowedAndTurned(scene, side, taps), side, taps);
    }

    private static double[] taps(double deviation, int reach) {
        double[] taps = new double[2 * reach + FINE];
        for (int i = -reach; i <= reach; i++) {
            for (int k = 0; k < FINE; k++) {
                taps[i + reach + k] += i == 0 ? 1 : Math.exp(-Math.pow(i / (FINE * deviation), 2) / 2);
            }
        }
        Vectors.scale(taps, 1 / Arrays.stream(taps).sum(), 0, taps.length);
        return taps;
    }

    private static double[] narrowedAndTurned(double[] fine, int side, double[] taps) {
        int width = FINE * side;
        int rows = fine.length / width;
        int reach = (taps.length - FINE) / 2;
        int[] columns = IntStream.range(-reach, width + reach)
                .map(x -> ZoomAxis.mirrored(x, width))
                .toArray();
        double[] result = new double[side * rows];
        for (int y = 0; y < rows; y++) {
            for (int x = 0; x < side; x++) {
                double sum = 0;
                for (int k = 0; k < taps.length; k++) {
                    sum += taps[k] * fine[y * width + columns[FINE * x + k]];
                }
                result[x * rows + y] = sum;
            }
        }
        return result;
    }
}
