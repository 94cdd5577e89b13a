package org.rbf4j.imaging.internal.pixels;

/** A part of a picture, whose contrast is judged by the range of the whole. */
public record RangedPixels(Pixels part, double range) implements Pixels {
    @Override
    public int width() {
        return part.width();
    }

    @Override
    public int height() {
        return part.height();
    }

    @Override
    public int channels() {
        return part.channels();
    }

    @Override
    public void read(int x, int y, int count, double[][] channels, int offset) {
        part.read(x, y, count, channels, offset);
    }
}
