package org.rbf4j.imaging.internal.pixels;

/** Unrounded samples, with an array for each channel. */
public final class ArrayPixels implements Pixels, PixelSink {
    private final int width;
    private final int height;
    private final double[][] planes;

    public ArrayPixels(int width, int height, double[][] planes) {
        this.width = width;
        this.height = height;
        this.planes = planes;
    }

    public static ArrayPixels blank(int width, int height, int channels) {
        Pixels.requireSize(width, height, 8.0 * channels, "The result");
        return new ArrayPixels(width, height, new double[channels][width * height]);
    }

    public static ArrayPixels copyOf(Pixels pixels) {
        ArrayPixels copy = blank(pixels.width(), pixels.height(), pixels.channels());
        Pixels.copy(pixels, copy);
        return copy;
    }

    public double[][] planes() {
        return planes;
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
        return planes.length;
    }

    @Override
    public void read(int x, int y, int count, double[][] channels, int offset) {
        for (int c = 0; c < planes.length; c++) {
            System.arraycopy(planes[c], y * width + x, channels[c], offset, count);
        }
    }

    @Override
    public void write(int x, int y, int count, double[][] channels) {
        for (int c = 0; c < planes.length; c++) {
            System.arraycopy(channels[c], 0, planes[c], y * width + x, count);
        }
    }
}
