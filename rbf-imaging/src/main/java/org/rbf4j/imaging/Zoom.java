package org.rbf4j.imaging;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.StencilNetwork;
import org.rbf4j.core.internal.network.Mixer;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;
import org.rbf4j.imaging.internal.raster.ImagePixels;
import org.rbf4j.imaging.internal.zoom.Resize;

/**
 * An immutable recipe for resizing. By default pixel centres are aligned, so that the two images cover the same area, a
 * pixel is the mean of the light over its square, and enlarging follows edges. An axis that shrinks is filtered against
 * aliasing, whatever the method. A result has its source's depth, channels, profile, gaps, place and physical size; a
 * palette becomes full colour. Images may have 400 million pixels.
 */
public final class Zoom {
    private static final Supplier<StencilNetwork> SHIPPED = Suppliers.memoize(Zoom::readShipped);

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

    /** Returns the network in the jar, which was trained on generated pictures and a few photographs. */
    public static StencilNetwork shippedNetwork() {
        return SHIPPED.get();
    }

    private static StencilNetwork readShipped() {
        try (InputStream stream = requireNonNull(Zoom.class.getResourceAsStream("zoom.rbfnet"))) {
            return StencilNetwork.load(stream);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the zoom by a factor. Each side is rounded to whole pixels, and has at least one. */
    public static Zoom by(double factor) {
        checkArgument(
                factor > 0 && Double.isFinite(factor),
                "The factor must be positive, such as 2 or 0.5, but is %s.",
                factor);
        return new Zoom(factor, 0, 0, false, new Resize(standardMethod(), true, true, null, note -> {}));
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
        return with(requireNonNull(method), false, false, null, resize.notices());
    }

    /**
     * Fits area means with a method. Its neighbours are rounded up to a symmetric disc, and its selector gets no
     * values.
     */
    public Zoom withAreaMethod(Rbf method) {
        return with(requireNonNull(method), true, false, null, resize.notices());
    }

    /**
     * Sets whether each pixel's stencil is stretched along the edge that it lies on. That is sharper, and is the
     * default. Without it the result is linear in the samples, as measurements may need. Setting a method turns it off.
     */
    public Zoom withEdgesFollowed(boolean follow) {
        return with(resize.method(), resize.areaMeans(), follow, null, resize.notices());
    }

    /** Lets the {@linkplain #shippedNetwork shipped network} choose each pixel's stencil. */
    public Zoom withEdgesLearned() {
        return withEdgesLearned(shippedNetwork());
    }

    /**
     * Lets a network choose each pixel's stencil, as a mixture of those that it was trained with. That is sharper than
     * following edges, and slower. It needs no PyTorch. The network doubles, and the method follows edges for what is
     * left of the factor and beside no data. Setting a method, or whether edges are followed, turns it off.
     */
    public Zoom withEdgesLearned(StencilNetwork network) {
        return with(resize.method(), resize.areaMeans(), true, Mixer.of(requireNonNull(network)), resize.notices());
    }

    /** Makes the centres of the corner pixels coincide, as the paper does. */
    public Zoom withCornersAligned() {
        return new Zoom(factor, width, height, true, resize);
    }

    /** Sets a listener for anything that is done and that the method does not say. */
    public Zoom withNotices(Consumer<Notice> notices) {
        return with(
                resize.method(), resize.areaMeans(), resize.followEdges(), resize.network(), requireNonNull(notices));
    }

    /** Sets that listener to one that takes text. */
    public Zoom withNotes(Consumer<String> notes) {
        requireNonNull(notes);
        return withNotices(notice -> notes.accept(notice.text()));
    }

    private Zoom with(
            Rbf method, boolean areaMeans, boolean followEdges, @Nullable Mixer network, Consumer<Notice> notices) {
        return new Zoom(factor, width, height, corners, new Resize(method, areaMeans, followEdges, network, notices));
    }

    /**
     * Returns the resized image. Whole samples are rounded, and kept within their range.
     *
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public BufferedImage apply(BufferedImage image) {
        ZoomAxis across = axis(image.getWidth(), image.getHeight(), 0);
        ZoomAxis down = axis(image.getWidth(), image.getHeight(), 1);
        boolean same = across.target() == across.source() && down.target() == down.source();
        // Weighting by alpha would lose the colour of transparent pixels, which a plain copy can keep.
        ImagePixels source = same ? ImagePixels.straight(image) : ImagePixels.of(image);
        ImagePixels target = source.blank(across, down);
        resize.apply(source, target, across, down);
        return target.image();
    }

    /**
     * Returns the resized plane, unrounded.
     *
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public Plane apply(Plane plane) {
        ZoomAxis across = axis(plane.width, plane.height, 0);
        ZoomAxis down = axis(plane.width, plane.height, 1);
        ArrayPixels target = ArrayPixels.blank(across.target(), down.target(), 1);
        resize.apply(plane.pixels(), target, across, down);
        return Plane.of(target);
    }

    private ZoomAxis axis(int sourceWidth, int sourceHeight, int axis) {
        double across = side(sourceWidth, width);
        double down = side(sourceHeight, height);
        Pixels.requireSize(across, down, 0, "The result");
        return axis == 0
                ? new ZoomAxis(sourceWidth, (int) across, corners)
                : new ZoomAxis(sourceHeight, (int) down, corners);
    }

    private double side(int source, int stated) {
        return factor == 0 ? stated : Math.max(1, Math.floor(factor * source + 0.5));
    }
}
