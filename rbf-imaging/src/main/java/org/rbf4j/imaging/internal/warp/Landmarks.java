package org.rbf4j.imaging.internal.warp;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Repeats;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.imaging.internal.ImagingNotices;
import org.rbf4j.shape.Motion;

/** The source map that takes landmarks to new places. A pixel asks where it comes from, so the motion runs backward. */
public record Landmarks(SourceMap map, List<Notice> notices) {
    /** The most pixels by which the lattice may miss the motion at a landmark, where that bends most. */
    private static final double TOLERANCE = 0.02;

    public static Landmarks of(Points from, Points to, int sourceWidth, int sourceHeight, int width, int height) {
        checkArgument(
                from.dimension() == 2 && to.dimension() == 2 && from.size() == to.size(),
                "Landmarks come in pairs in the plane, but there are %s and %s.",
                from,
                to);
        requireOneTarget(from, to);
        Motion back = Motion.ofLandmarks(to, from);
        int step = SourceMap.usualStep(width, height);
        while (step > 1 && miss(back, from, to, step) > TOLERANCE) {
            step = step * 2 / 3;
        }
        SourceMap map = new SourceMap(
                sourceWidth,
                sourceHeight,
                width,
                height,
                step,
                points -> Cloud.of(back.apply(points)).byAxis());
        // A mirror image is no fold, so the rarer sense is the wrong one.
        long kept = map.turning(1).count();
        long reversed = map.turning(-1).count();
        Stream<Notice> fold = map.turning(reversed > kept ? 1 : -1)
                .limit(1)
                .map(place ->
                        ImagingNotices.WARP_FOLDS.with(100.0 * Math.min(kept, reversed) / (kept + reversed), place));
        return new Landmarks(
                map,
                Stream.of(
                                back.notices().stream(),
                                fold,
                                Stream.of(ImagingNotices.WARP_EMPTY.with()).filter(any -> kept + reversed == 0))
                        .flatMap(notices -> notices)
                        .toList());
    }

    /** The backward motion could show one place twice, but nobody means that. */
    private static void requireOneTarget(Points from, Points to) {
        int[] firsts = Repeats.firsts(Cloud.of(from));
        Cloud targets = Cloud.of(to);
        for (int row = 0; row < firsts.length; row++) {
            if (targets.squaredDistance(row, targets.point(firsts[row])) > 0) {
                throw new Motion.ConflictException(
                        Text.format(
                                "The landmark %s is sent to both %s and %s. Keep one of the two pairs.",
                                from.get(row), to.get(firsts[row]), to.get(row)),
                        firsts[row],
                        row);
            }
        }
    }

    /** Returns the most by which the mean of a cell's corners misses a landmark at its centre. */
    private static double miss(Motion back, Points from, Points to, int step) {
        double[] misses = from.toFlatArray();
        for (int corner = 0; corner < 4; corner++) {
            double[] flat = to.toFlatArray();
            int own = corner;
            Arrays.setAll(flat, at -> flat[at] + step * (((own >> (at % 2)) & 1) - 0.5));
            Vectors.subtract(misses, 0.25, back.apply(Points.flat(2, flat)).toFlatArray(), 0, misses.length);
        }
        return Vectors.largest(misses);
    }
}
