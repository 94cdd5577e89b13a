package org.rbf4j.imaging.internal.zoom;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.network.Mixer;
import org.rbf4j.imaging.internal.area.AreaZoom;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.pixels.PixelSink;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;
import org.rbf4j.imaging.internal.sampling.Gaps;

/** Reduces along the axes that shrink, and then enlarges along those that grow. */
public record Resize(
        Rbf method,
        boolean areaMeans,
        boolean followEdges,
        @Nullable Mixer network,
        Consumer<Notice> notices) {
    public void apply(Pixels source, PixelSink target, ZoomAxis across, ZoomAxis down) {
        checkArgument(
                !followEdges || (areaMeans && method.axes().equals(Axes.identity())),
                "Following edges chooses the axes of area means, so it cannot go with pixels as points or with axes of"
                        + " your own. Ignore edges, or leave those out.");
        boolean shrinks = across.target() < across.source() || down.target() < down.source();
        boolean grows = across.target() > across.source() || down.target() > down.source();
        if (shrinks && grows) {
            ArrayPixels reduced = ArrayPixels.blank(
                    across.reduction().target(), down.reduction().target(), source.channels());
            apply(source, reduced, across.reduction(), down.reduction());
            enlarge(reduced, target, across.enlargement(), down.enlargement());
        } else if (shrinks) {
            Reduction.apply(source, target, across, down, method.threads(), method.progress());
        } else if (grows) {
            enlarge(source, target, across, down);
        } else {
            Pixels.copy(source, target);
        }
    }

    private void enlarge(Pixels source, PixelSink given, ZoomAxis across, ZoomAxis down) {
        Gaps gaps = source.hasGaps()
                ? new Gaps(source, areaMeans ? AreaZoom.reach(method, network != null) : 0, method.threads())
                : null;
        PixelSink target = gaps == null ? given : gaps.masked(given, across, down);
        if (areaMeans) {
            // A linear tail keeps ramps exact, whatever shapes their pixels get.
            Rbf sloped = followEdges && method.degree() < 1 ? method.withDegree(1) : method;
            Pixels bridged = gaps == null ? source : gaps;
            if (network == null) {
                AreaZoom.apply(bridged, target, across, down, sloped, followEdges);
            } else {
                AreaZoom.apply(bridged, target, across, down, sloped, network);
            }
        } else {
            PointZoom.apply(source, target, across, down, method, notices);
        }
    }
}
