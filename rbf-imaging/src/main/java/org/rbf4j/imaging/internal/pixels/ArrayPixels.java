package org.rbf4j.imaging.internal.pixels;

/** Unrounded samples, with an array for each channel. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record ArrayPixels(int width, int height, double[][] planes) implements Pixels, PixelSink {

    public static ArrayPixels blank(int width, int height, int channels) {
        Pixels.requireSize(width, height, 8.0 * channels, "The result");
        return new ArrayPixels(width, height, new double[channels][width * height]);
    }

    public static ArrayPixels copyOf(Pixels pixels) {
        ArrayPixels copy = blank(pixels.width(), pixels.height(), pixels.channels());
        Pixels.copy(pixels, copy);
        return copy;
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
