package org.rbf4j.imaging.internal.examples;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.imaging.internal.area.DoublingRows;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.pixels.RangedPixels;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;
import org.rbf4j.imaging.internal.zoom.Resize;

/**
 * The parts of one picture that are kept to learn from, or to judge by. Each is the truth for its own halving.
 *
 * @param range the range of the samples, by which zooming judges contrast
 * @param stored what a value becomes as a sample of this picture
 */
public record Specimen(List<ArrayPixels> parts, double range, DoubleUnaryOperator stored) {
    /** A halving of this side is twice as wide as a stencil. */
    private static final int LEAST_SIDE = 32;

    /** A picture is cut into parts with sides of about this, and so many are kept as to hold half a megapixel. */
    private static final int SIDE = 256;

    private static final int MOST_PARTS = 8;

    /** The halvings of a part start at each of its first two columns and rows. */
    private static final int PHASES = 4;

    /** Takes parts from all over a picture, but none that is blank. */
    public static Specimen of(Pixels picture, DoubleUnaryOperator stored) {
        int width = picture.width();
        int height = picture.height();
        checkArgument(
                Math.min(width, height) >= LEAST_SIDE,
                "A picture to learn from needs %s pixels on each side, but this one has %sx%s. Use a larger one.",
                LEAST_SIDE,
                width,
                height);
        int columns = Math.max(1, Math.round((float) width / SIDE));
        int rows = Math.max(1, Math.round((float) height / SIDE));
        List<Integer> cells =
                new ArrayList<>(IntStream.range(0, columns * rows).boxed().toList());
        Collections.shuffle(cells, new Random(1));
        List<ArrayPixels> parts = cells.stream()
                .map(cell -> crop(
                        picture,
                        cell % columns * (width / columns),
                        cell / columns * (height / rows),
                        width / columns,
                        height / rows))
                .filter(Specimen::varies)
                .limit(MOST_PARTS)
                .toList();
        checkArgument(!parts.isEmpty(), "This picture is blank, so there is nothing to learn from it. Leave it out.");
        return new Specimen(parts, picture.range(), stored);
    }

    /** Returns the rounding to whole samples between two limits, in units of the larger. */
    public static DoubleUnaryOperator rounding(double least, double largest) {
        return value -> Math.max(least, Math.min(largest, Math.rint(value * largest))) / largest;
    }

    private static boolean varies(ArrayPixels part) {
        return Stream.of(part.planes())
                .anyMatch(plane -> new ArrayPixels(part.width(), part.height(), new double[][] {plane}).range() > 0);
    }

    private static ArrayPixels crop(Pixels picture, int left, int top, int width, int height) {
        Parallel.checkpoint();
        ArrayPixels part = ArrayPixels.blank(width, height, picture.channels());
        for (int y = 0; y < height; y++) {
            picture.read(left, top + y, width, part.planes(), y * width);
        }
        return part;
    }

    private static ArrayPixels even(ArrayPixels part, int phase) {
        int left = phase % 2;
        int top = phase / 2;
        return crop(part, left, top, (part.width() - left) / 2 * 2, (part.height() - top) / 2 * 2);
    }

    /** Returns the means of 2 x 2 pixels, rounded as the picture itself is. */
    private ArrayPixels halved(ArrayPixels whole) {
        int width = whole.width();
        ArrayPixels halved = ArrayPixels.blank(width / 2, whole.height() / 2, whole.channels());
        for (int c = 0; c < whole.channels(); c++) {
            double[] plane = whole.planes()[c];
            Arrays.setAll(halved.planes()[c], i -> {
                int at = 2 * (i / halved.width() * width + i % halved.width());
                double mean = (plane[at] + plane[at + 1] + plane[at + width] + plane[at + width + 1]) / 4;
                return stored.applyAsDouble(mean);
            });
        }
        return halved;
    }

    public long pixels() {
        return parts.stream()
                .mapToLong(part -> (long) part.width() * part.height())
                .sum();
    }

    public double bytes() {
        return 8.0 * pixels() * parts.get(0).channels();
    }

    /** Draws about this many examples for each pixel. */
    public List<float[]> rows(double perPixel, Random random) {
        List<float[]> rows = new ArrayList<>();
        for (ArrayPixels part : parts) {
            for (int phase = 0; phase < PHASES; phase++) {
                ArrayPixels whole = even(part, phase);
                double count = perPixel * whole.width() * whole.height() / PHASES;
                rows.addAll(DoublingRows.draw(whole, halved(whole), range, count, random));
            }
        }
        DoublingRows.balance(rows);
        return rows;
    }

    /** Returns the sum of the squared errors, in shares of the range, with which a method doubles the halved parts. */
    public double squaredError(Resize method) {
        double sum = 0;
        for (ArrayPixels part : parts) {
            ArrayPixels whole = even(part, 0);
            ArrayPixels halved = halved(whole);
            ArrayPixels doubled = ArrayPixels.blank(whole.width(), whole.height(), whole.channels());
            method.apply(
                    new RangedPixels(halved, range),
                    doubled,
                    new ZoomAxis(halved.width(), whole.width(), false),
                    new ZoomAxis(halved.height(), whole.height(), false));
            for (int c = 0; c < whole.channels(); c++) {
                double[] result = Arrays.stream(doubled.planes()[c]).map(stored).toArray();
                sum += Arrays.stream(Vectors.plus(result, -1, whole.planes()[c]))
                        .filter(Double::isFinite)
                        .map(error -> Math.pow(error / range, 2))
                        .sum();
            }
        }
        return sum;
    }
}
