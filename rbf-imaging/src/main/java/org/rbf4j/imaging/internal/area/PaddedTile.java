package org.rbf4j.imaging.internal.area;

import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;

/** One thread's copy of a rectangle of a source, with a margin that is continued past the source's edges. */
final class PaddedTile {
    final double[][] channels;
    final int stride;

    private final Pixels source;
    private final int margin;
    private final boolean keepsSlope;
    private int width;
    private int height;

    /** Past an edge the source is mirrored. To keep its slope, it is also turned over about the edge pixel's value. */
    PaddedTile(Pixels source, int widest, int tallest, int margin, boolean keepsSlope) {
        this.source = source;
        this.margin = margin;
        this.keepsSlope = keepsSlope;
        stride = widest + 2 * margin;
        channels = new double[source.channels()][stride * (tallest + 2 * margin)];
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    /** Returns where a pixel stands in each channel, counting from the rectangle's corner. */
    int index(int x, int y) {
        return (y + margin) * stride + x + margin;
    }

    void load(int left, int top, int width, int height) {
        this.width = width;
        this.height = height;
        int from = Math.max(0, left - margin);
        int to = Math.min(source.width(), left + width + margin);
        for (int y = Math.max(0, top - margin); y < Math.min(source.height(), top + height + margin); y++) {
            source.read(from, y, to - from, channels, index(from - left, y - top));
            extend(index(-left, y - top), 1, source.width(), left - margin, left + width + margin);
        }
        for (int x = -margin; x < width + margin; x++) {
            extend(index(x, -top), stride, source.height(), top - margin, top + height + margin);
        }
    }

    /** Fills the places of a line, from one up to another, that lie outside the source's. */
    private void extend(int origin, int step, int size, int from, int to) {
        for (int i = from; i < 0; i++) {
            continued(origin, step, size, -i);
        }
        for (int i = size; i < to; i++) {
            continued(origin + (size - 1) * step, -step, size, i - size + 1);
        }
    }

    private void continued(int edge, int inward, int size, int distance) {
        int inner = keepsSlope ? Math.min(Math.min(distance, margin), size - 1) : ZoomAxis.mirrored(-distance, size);
        for (double[] samples : channels) {
            double inside = samples[edge + inner * inward];
            samples[edge - distance * inward] =
                    keepsSlope && inner > 0 ? samples[edge] + (samples[edge] - inside) * distance / inner : inside;
        }
    }
}
