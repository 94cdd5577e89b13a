package org.rbf4j.imaging.internal.examples;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.raster.ImagePixels;

/** Generated pictures: what a {@link Painter} paints, with texture, as a noisy {@link Camera} records it. */
public final class Scenes {
    private static final int SIDE = 128;

    private static final DoubleUnaryOperator BYTES = Specimen.rounding(0, 255);

    /** The strongest texture on a painted surface, and a sensor's strongest noise, as shares of the range. */
    private static final double ROUGHEST = 0.1;

    private static final double NOISIEST = 0.015;

    private Scenes() {}

    /** What a scene shows. */
    private enum Subject {
        LEAVES,
        LINES,
        TEXT,
        WAVES,
        NOISE
    }

    /** The subjects come in this order, over and over. */
    private static Subject subjectOf(int number) {
        return switch (number % 32) {
            case 3, 19 -> Subject.LINES;
            case 7, 23 -> Subject.TEXT;
            case 11 -> Subject.WAVES;
            case 31 -> Subject.NOISE;
            default -> Subject.LEAVES;
        };
    }

    /** Returns the scene with a number, from the series that a seed names. */
    public static Specimen scene(int number, long seed) {
        Random random = new Random(new SplittableRandom(seed * Integer.MAX_VALUE + number).nextLong());
        Subject subject = subjectOf(number);
        double[][] planes =
                switch (subject) {
                    case LEAVES -> painted(Painter::leaves, random);
                    case LINES -> painted(Painter::lines, random);
                    case TEXT -> painted(Painter::text, random);
                    case WAVES -> waves(random.nextInt(1, 4), random);
                    case NOISE -> waves(0, random);
                };
        boolean drawn = subject != Subject.LEAVES && random.nextBoolean();
        Camera camera = drawn ? Camera.PERFECT : Camera.random(random);
        double roughness = drawn ? 0 : ROUGHEST * Math.pow(random.nextDouble(), 2);
        double noise = subject == Subject.NOISE
                ? 0.01 * Math.pow(30, random.nextDouble())
                : drawn ? 0 : NOISIEST * Math.pow(random.nextDouble(), 3);

        double[] texture = texture(random);
        SplittableRandom grains = new SplittableRandom(random.nextLong());
        double[] grain =
                DoubleStream.generate(grains::nextGaussian).limit(SIDE * SIDE).toArray();
        for (int c = 0; c < planes.length; c++) {
            double[] light = camera.record(Vectors.plus(planes[c], roughness, texture), SIDE);
            // Most of a sensor's noise is common to its channels.
            Arrays.setAll(light, i -> {
                double sample = light[i] + noise * (0.9 * grain[i] + 0.4 * grains.nextGaussian());
                return BYTES.applyAsDouble(sample);
            });
            planes[c] = light;
        }
        return new Specimen(List.of(new ArrayPixels(SIDE, SIDE, planes)), 1, BYTES);
    }

    private static double[][] painted(Consumer<Painter> subject, Random random) {
        BufferedImage image = new BufferedImage(Camera.FINE * SIDE, Camera.FINE * SIDE, BufferedImage.TYPE_3BYTE_BGR);
        Painter painter = new Painter(image, SIDE, random);
        subject.accept(painter);
        painter.finish();
        return Arrays.copyOf(ArrayPixels.copyOf(ImagePixels.of(image)).planes(), painter.isGrey() ? 1 : 3);
    }

    /**
     * Returns sine waves about a middle grey, whose lengths drift. Without them a network sharpens any wave into bars.
     */
    private static double[][] waves(int count, Random random) {
        int side = Camera.FINE * SIDE;
        double[] sum = new double[side * side];
        Arrays.fill(sum, 0.5);
        double amplitude = random.nextDouble(0.1, 0.5) / Math.max(1, count);
        // In radians to a fine pixel. A halved picture can show up to π / 4.
        double fastest = random.nextDouble(0.05, 0.4);
        for (int wave = 0; wave < count; wave++) {

            double[] rates = random.doubles(2, -fastest, fastest).toArray();
            double drift = random.nextDouble(fastest) / side;
            for (int i = 0; i < sum.length; i++) {
                int x = i % side - side / 2;
                int y = i / side - side / 2;
                sum[i] += amplitude * Math.sin(rates[0] * x + rates[1] * y + drift * (x * x + y * y));
            }
        }
        return new double[][] {sum};
    }

    /** Returns noise with about the same strength at each scale from one fine pixel to 16. */
    private static double[] texture(Random random) {
        int side = Camera.FINE * SIDE;
        double[] sum = new double[side * side];
        double slope = random.nextDouble(-0.3, 0.5);
        for (int cell = 1; cell <= 16; cell *= 2) {
            int nodes = side / cell + 2;
            double[] values = new SplittableRandom(random.nextLong())
                    .doubles((long) nodes * nodes, -1, 1)
                    .toArray();
            double[] line = new double[nodes];
            double width = 1.0 / cell;
            double strength = Math.pow(cell / 4.0, slope);
            for (int y = 0; y < side; y++) {
                double v = (y + 0.25) * width % 1;
                int above = y / cell * nodes;
                Arrays.setAll(line, x -> strength * ((1 - v) * values[above + x] + v * values[above + nodes + x]));
                for (int x = 0; x < side; x++) {
                    double place = (x + 0.25) * width;
                    int left = (int) place;
                    sum[y * side + x] += line[left] + (place - left) * (line[left + 1] - line[left]);
                }
            }
        }
        return sum;
    }
}
