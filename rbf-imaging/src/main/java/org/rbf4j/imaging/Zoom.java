package org.rbf4j.imaging;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.awt.image.BufferedImage;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Rbf;
import org.rbf4j.imaging.internal.Axis;
import org.rbf4j.imaging.internal.ImagePixels;
import org.rbf4j.imaging.internal.Pixels;
import org.rbf4j.imaging.internal.Resize;

/**
 * An immutable recipe for resizing. By default pixel centres are aligned, so that the two images cover the same area,
 * and a pixel is the mean of the light over its square. An axis that shrinks is filtered against aliasing, whatever the
 * method. A result has its source's depth, channels and profile; a palette becomes full colour. Images may have 400
 * million pixels.
 */
public final class Zoom {
    private final double factor;
    private final int width;
    private final int height;
    private final boolean corners;
    private final Resize resize;

    private Zoom(double factor, int width, int height, boolean corners, Resize resize) {
        this.factor = factor;
        this.width = width;
        this.height = height;
        this.corners = corners;
        this.resize = resize;
    }

    /** Returns the default method: r^1.5, whose roughness is that of natural images, on a disc of 37 pixels. */
    public static Rbf standardMethod() {
        return Rbf.of(Kernels.polyharmonic(1.5)).withNeighbors(37);
    }

    /** Returns the zoom by a factor. Each side is rounded to whole pixels, and has at least one. */
    public static Zoom by(double factor) {
        checkArgument(
                factor > 0 && Double.isFinite(factor),
                "The factor must be positive, such as 2 or 0.5, but is %s.",
                factor);
        return new Zoom(factor, 0, 0, false, new Resize(standardMethod(), true, note -> {}));
    }

    /** Returns the zoom to a size. */
    public static Zoom to(int width, int height) {
        checkArgument(
                width > 0 && height > 0, "The size must be positive, such as 800x600, but is %sx%s.", width, height);
        return new Zoom(0, width, height, false, by(1).resize);
    }

    /**
     * Interpolates between pixel centres with a method, as the paper does. A selector that reads values runs for each
     * pixel.
     */
    public Zoom withMethod(Rbf method) {
        return new Zoom(factor, width, height, corners, new Resize(requireNonNull(method), false, resize.notes()));
    }

    /**
     * Fits area means with a method. Its neighbours are rounded up to a symmetric disc, and its selector gets no
     * values.
     */
    public Zoom withAreaMethod(Rbf method) {
        return new Zoom(factor, width, height, corners, new Resize(requireNonNull(method), true, resize.notes()));
    }

    /** Makes the centres of the corner pixels coincide, as the paper does. */
    public Zoom withCornersAligned() {
        return new Zoom(factor, width, height, true, resize);
    }

    /** Sets a listener for anything that is done and that the method does not say. */
    public Zoom withNotes(Consumer<String> notes) {
        return new Zoom(
                factor, width, height, corners, new Resize(resize.method(), resize.areaMeans(), requireNonNull(notes)));
    }

    /**
     * Returns the resized image. Whole samples are rounded, and kept within their range.
     *
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public BufferedImage apply(BufferedImage image) {
        boolean same = side(image.getWidth(), width) == image.getWidth()
                && side(image.getHeight(), height) == image.getHeight();
        // Weighting by alpha would lose the colour of transparent pixels, which a plain copy can keep.
        return ((ImagePixels) apply(same ? ImagePixels.straight(image) : ImagePixels.of(image))).image();
    }

    /**
     * Returns the resized plane, unrounded.
     *
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public Plane apply(Plane plane) {
        return Plane.of(apply(plane.pixels()));
    }

    private Pixels apply(Pixels source) {
        double across = side(source.width(), width);
        double down = side(source.height(), height);
        Pixels.requireSize(across, down, 0, "The result");
        return resize.apply(
                source,
                new Axis(source.width(), (int) across, corners),
                new Axis(source.height(), (int) down, corners));
    }

    private double side(int source, int stated) {
        return factor == 0 ? stated : Math.max(1, Math.floor(factor * source + 0.5));
    }
}
