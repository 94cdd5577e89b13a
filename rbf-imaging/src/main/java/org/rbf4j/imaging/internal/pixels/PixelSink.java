package org.rbf4j.imaging.internal.pixels;

/** Takes the samples of a result in runs along rows. Different threads may write different runs. */
@FunctionalInterface
public interface PixelSink {
    /** Writes a run from the start of each channel's array, which it may change. NaN means no data. */
    void write(int x, int y, int count, double[][] channels);
}
