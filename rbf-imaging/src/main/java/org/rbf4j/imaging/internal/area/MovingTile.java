package org.rbf4j.imaging.internal.area;

import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.pixels.PixelSink;
import org.rbf4j.imaging.internal.pixels.Pixels;

/** An image of which only one rectangle is held at a time. It carries a tile from a doubling to the next stage. */
final class MovingTile implements Pixels, PixelSink {
    private final int width;
    private final int height;
    private final ArrayPixels held;
    private int left;
    private int top;

    MovingTile(int width, int height, ArrayPixels held) {
        this.width = width;
        this.height = height;
        this.held = held;
    }

    void moveTo(int left, int top) {
        this.left = left;
        this.top = top;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return height;
    }

    @Override
    public int channels() {
        return held.channels();
    }

    @Override
    public void read(int x, int y, int count, double[][] channels, int offset) {
        held.read(x - left, y - top, count, channels, offset);
    }

    @Override
    public void write(int x, int y, int count, double[][] channels) {
        held.write(x - left, y - top, count, channels);
    }
}
