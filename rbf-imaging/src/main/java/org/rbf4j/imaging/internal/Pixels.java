package org.rbf4j.imaging.internal;

import static org.rbf4j.core.internal.support.Text.badInput;

import org.rbf4j.core.internal.support.Memory;

/** A rectangle of samples that is read and written in runs along rows. Different threads may work on different runs. */
public interface Pixels {
    /** The most pixels in any image, which is over twice those of the largest camera sensors. */
    long MOST = 400_000_000;

    int LONGEST_SIDE = 1_000_000;

    int width();

    int height();

    int channels();

    /** Reads a run into each channel's array, from an offset on. */
    void read(int x, int y, int count, double[][] channels, int offset);

    /** Writes a run from the start of each channel's array, which it may change. */
    void write(int x, int y, int count, double[][] channels);

    /** Returns blank pixels of the same kind. */
    Pixels blank(int width, int height);

    static void copy(Pixels from, Pixels to) {
        double[][] row = new double[from.channels()][from.width()];
        for (int y = 0; y < from.height(); y++) {
            from.read(0, y, from.width(), row, 0);
            to.write(0, y, from.width(), row);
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
