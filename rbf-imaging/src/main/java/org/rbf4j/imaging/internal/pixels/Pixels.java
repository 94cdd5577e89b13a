package org.rbf4j.imaging.internal.pixels;

import static org.rbf4j.core.internal.support.Text.badInput;

import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.work.Parallel;

/** A rectangle of samples that is read in runs along rows, by any number of threads. NaN means no data. */
public interface Pixels {
    /** The most pixels in any image, which is over twice those of the largest camera sensors. */
    long MOST = 400_000_000;

    int LONGEST_SIDE = 1_000_000;

    int width();

    int height();

    int channels();

    /** Reads a run into each channel's array, from an offset on. */
    void read(int x, int y, int count, double[][] channels, int offset);

    /** Returns whether any sample is NaN. */
    default boolean hasGaps() {
        double[][] row = new double[channels()][width()];
        for (int y = 0; y < height(); y++) {
            read(0, y, width(), row, 0);
            for (double[] channel : row) {
                for (double sample : channel) {
                    if (Double.isNaN(sample)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Returns the difference between the largest and the least sample, by which contrast is judged. */
    default double range() {
        double least = Double.POSITIVE_INFINITY;
        double largest = Double.NEGATIVE_INFINITY;
        double[][] row = new double[channels()][width()];
        for (int y = 0; y < height(); y++) {
            Parallel.checkpoint();
            read(0, y, width(), row, 0);
            for (double[] channel : row) {
                for (double sample : channel) {
                    least = sample < least ? sample : least;
                    largest = sample > largest ? sample : largest;
                }
            }
        }
        return largest - least;
    }

    static void copy(Pixels from, PixelSink to) {
        double[][] row = new double[from.channels()][from.width()];
        for (int y = 0; y < from.height(); y++) {
            from.read(0, y, from.width(), row, 0);
            to.write(0, y, from.width(), row);
        }
    }

    /** Refuses more samples than the one array of a raster can hold. */
    static void requireSamples(int width, int height, int bands) {
        if ((double) width * height * bands > Memory.LONGEST_ARRAY) {
            throw badInput(
                    "%dx%d pixels of %d bands are past the limit of two billion samples. Use a smaller"
                            + " size, or fewer bands.",
                    width, height, bands);
        }
    }

    /** Refuses a size past the limits or the heap, before anything is allocated. */
    static void requireSize(double width, double height, double bytesPerPixel, String what) {
        if (!(width * height <= MOST && Math.max(width, height) <= LONGEST_SIDE)) {
            throw badInput(
                    "%s has %.0fx%.0f pixels, past the limit of 400 million in all and a million on a "
                            + "side. Use a smaller size.",
                    what, width, height);
        }
        Memory.require(width * height * bytesPerPixel, what, "Use a smaller size");
    }
}
