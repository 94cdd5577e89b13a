package org.rbf4j.imaging;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.support.NoticeKind;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.imaging.internal.lens.LensModel;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.raster.ImagePixels;
import org.rbf4j.imaging.internal.warp.Landmarks;
import org.rbf4j.imaging.internal.warp.MapBuilder;
import org.rbf4j.imaging.internal.warp.Remap;
import org.rbf4j.imaging.internal.warp.SourceMap;

/**
 * An immutable map from each pixel of a result to its place in a source. Build it once, and apply it
 * to any number of frames, from any number of threads. Where a lens has no formula in the direction needed, the two
 * coordinates are interpolated with RBFs, as the paper does. Pixels are sampled with a cubic spline.
 */
public final class Warp {
    private final SourceMap map;
    private final List<Notice> notices;
    private final Color fill;
    private final boolean bilinear;
    private final int threads;

    private Warp(SourceMap map, List<Notice> notices, Color fill, boolean bilinear, int threads) {
        this.map = map;
        this.notices = notices;
        this.fill = fill;
        this.bilinear = bilinear;
        this.threads = threads;
    }

    private static Warp of(int width, int height, Function<MapBuilder, SourceMap> build) {
        MapBuilder maps = new MapBuilder(width, height);
        return new Warp(build.apply(maps), maps.notices(), new Color(0, true), false, Parallel.cores());
    }

    /** Returns the warp that gives an ideal image the lens's distortion. */
    public static Warp distortion(Lens lens, int width, int height) {
        LensModel model = lens.on(width, height);
        return of(
                width, height, maps -> model.startsIdeal() ? maps.interpolated(model, true, null) : maps.direct(model));
    }

    /** Returns the warp that removes a lens's distortion. */
    public static Warp correction(Lens lens, int width, int height) {
        LensModel model = lens.on(width, height);
        return of(
                width, height, maps -> model.startsIdeal() ? maps.direct(model) : maps.interpolated(model, true, null));
    }

    /**
     * Returns the same with a method of your own. As in the paper, every fifth pixel along the rows is a control point.
     * Above 1.5 megapixels, a lattice of about 600 a side serves.
     */
    public static Warp correction(Lens lens, int width, int height, Rbf method) {
        LensModel model = lens.on(width, height);
        return of(width, height, maps -> maps.interpolated(model, !model.startsIdeal(), requireNonNull(method)));
    }

    /**
     * Returns the warp that moves measured points back to their ideal places. It needs at least six, and allows for
     * noise.
     */
    public static Warp correction(Points ideal, Points distorted, int width, int height) {
        return of(width, height, maps -> maps.measured(ideal, distorted, null));
    }

    /** Returns the same with a method of your own. */
    public static Warp correction(Points ideal, Points distorted, int width, int height, Rbf method) {
        return of(width, height, maps -> maps.measured(ideal, distorted, requireNonNull(method)));
    }

    /**
     * Returns the warp that takes each landmark of a source to its new place in a result, which may have another size.
     * One pair shifts, two give a similarity, three an affine map, and more the thin-plate spline.
     *
     * @throws org.rbf4j.shape.Motion.ConflictException if a landmark or a new place has two different partners
     */
    public static Warp bending(Points landmarks, Points places, Dimension source, Dimension result) {
        Landmarks bent = Landmarks.of(landmarks, places, source.width, source.height, result.width, result.height);
        return new Warp(bent.map(), bent.notices(), new Color(0, true), false, Parallel.cores());
    }

    /**
     * Sets the colour of pixels that have no source. The default is transparent, which is no data in an image that has
     * a code for it, and otherwise black in one without alpha.
     */
    public Warp withFill(Color fill) {
        return new Warp(map, notices, requireNonNull(fill), bilinear, threads);
    }

    /**
     * Samples bilinearly, as the paper does. It is softer, never overshoots, and finds no source beyond the centres of
     * the edge pixels.
     */
    public Warp withBilinearSampling() {
        return new Warp(map, notices, fill, true, threads);
    }

    /** Sets the number of threads that apply the warp. */
    public Warp withThreads(int threads) {
        return new Warp(map, notices, fill, bilinear, Parallel.checked(threads));
    }

    /**
     * Returns the warped image, with the source's depth, channels and profile.
     *
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public BufferedImage apply(BufferedImage image) {
        ImagePixels source = ImagePixels.of(image);
        ImagePixels target = source.blank(map.width, map.height);
        Remap.apply(source, target, map, source.samplesOf(fill), bilinear, threads);
        return target.image();
    }

    /** Returns the warped plane, with a value of its own for pixels that have no source. */
    public Plane apply(Plane plane, double fill) {
        checkArgument(Double.isFinite(fill), "The fill must be finite, but is %s.", fill);
        ArrayPixels target = ArrayPixels.blank(map.width, map.height, 1);
        Remap.apply(plane.pixels(), target, map, new double[] {fill}, bilinear, threads);
        return Plane.of(target);
    }

    /** Returns the place in the source that a pixel of the result shows, if it has one. */
    public Optional<Point> sourceOf(int x, int y) {
        double column = map.at(0, Objects.checkIndex(x, map.width), Objects.checkIndex(y, map.height));
        double row = map.at(1, x, y);
        return map.isOnSource(column, row, bilinear) ? Optional.of(Point.of(column, row)) : Optional.empty();
    }

    /** Returns what to know about the map, with any reasons for doubt, such as a fold. */
    public List<Notice> notices() {
        return notices;
    }

    /** Returns the same as text, in which a reason for doubt {@linkplain Notice#toString says so} first. */
    public List<String> notes() {
        return NoticeKind.texts(notices);
    }
}
