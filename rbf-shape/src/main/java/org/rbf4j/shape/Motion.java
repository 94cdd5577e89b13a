package org.rbf4j.shape;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Repeats;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.shape.internal.motion.Anchors;
import org.rbf4j.shape.internal.motion.MotionNotices;

/**
 * One smooth field that takes some sites to their targets, and all of space with them. It is immutable and thread-safe.
 *
 * <p>Each site arrives to within a millionth of what an affine map would leave. A rigid or affine motion is exact
 * everywhere. Where the sites lie on a line or a plane, the rotation that fits best stands in for what they cannot
 * determine. Time and memory grow about linearly with the sites and with the points that are moved.
 */
public final class Motion {
    private final Points sites;

    /** For each site, the first at its place. */
    private final int[] firsts;

    private final Anchors anchors;
    private final List<Anchors.Step> steps;

    /** Says that some rows ask for what cannot all be done. */
    public static final class ConflictException extends IllegalArgumentException {
        private static final long serialVersionUID = 1;
        private final int[] rows;

        public ConflictException(String message, int... rows) {
            super(message);
            this.rows = rows.clone();
        }

        /** Returns the rows, counting from 0. */
        public int[] rows() {
            return rows.clone();
        }
    }

    private Motion(Points sites, int[] firsts, Anchors anchors, Points targets) {
        checkArgument(
                targets.size() == sites.size() && targets.dimension() == sites.dimension(),
                "Each site needs one target, but there are %s and %s.",
                sites,
                targets);
        Cloud all = Cloud.of(targets);
        for (int row = 0; row < firsts.length; row++) {
            if (all.squaredDistance(row, all.point(firsts[row])) > 0) {
                throw new ConflictException(
                        Text.format(
                                "The point %s is paired with both %s and %s. Keep one of the two pairs.",
                                sites.get(row), targets.get(firsts[row]), targets.get(row)),
                        firsts[row],
                        row);
            }
        }
        this.sites = sites;
        this.firsts = firsts;
        this.anchors = anchors;
        steps = anchors.stepsTo(all.select(distinct(firsts)));
    }

    /**
     * Returns the motion for a mesh, in up to three dimensions. Its kernel is r, which overshoots least. Where a body
     * turns by over 44 degrees against its surroundings, it goes in steps, so that what lies between does not shrink.
     *
     * @throws ConflictException if a site is there twice, with different targets
     * @throws org.rbf4j.core.SingularSystemException if sites are too close together to be told apart
     */
    public static Motion of(Points sites, Points targets) {
        return of(sites, targets, false);
    }

    /**
     * Returns the motion for a picture: the thin-plate spline, which bends least. One pair gives a shift, and two a
     * similarity.
     *
     * @throws ConflictException if a landmark is there twice, with different targets
     */
    public static Motion ofLandmarks(Points landmarks, Points targets) {
        return of(landmarks, targets, true);
    }

    private static Motion of(Points sites, Points targets, boolean landmarks) {
        checkArgument(
                sites.dimension() <= 3, "A motion has up to 3 dimensions, but the sites have %s.", sites.dimension());
        Cloud all = Cloud.of(sites);
        int[] firsts = Repeats.firsts(all);
        return new Motion(sites, firsts, new Anchors(all.select(distinct(firsts)), landmarks), targets);
    }

    private static int[] distinct(int[] firsts) {
        return IntStream.range(0, firsts.length)
                .filter(row -> firsts[row] == row)
                .toArray();
    }

    /** Returns the motion of the same sites to other targets. It shares this one's set-up, but for any later steps. */
    public Motion to(Points targets) {
        return new Motion(sites, firsts, anchors, targets);
    }

    public int dimension() {
        return sites.dimension();
    }

    /**
     * Returns where some points go. Many in one call are far cheaper than one at a time.
     *
     * @throws IllegalArgumentException if the points have another dimension than the sites
     */
    public Points apply(Points points) {
        checkArgument(
                points.dimension() == sites.dimension(),
                "The motion has %s dimensions, but the points have %s.",
                sites.dimension(),
                points.dimension());
        if (points.size() == 0) {
            return points;
        }
        Cloud moved = Cloud.of(points);
        for (Anchors.Step step : steps) {
            moved = step.map().apply(moved);
        }
        return moved.points();
    }

    /** Returns how the motion was found. */
    public List<Notice> notices() {
        List<Notice> last = steps.get(steps.size() - 1).notices();
        return steps.size() > 1
                ? List.of(MotionNotices.IN_STEPS.with(steps.size()))
                : last.isEmpty() ? List.of(MotionNotices.AFFINE.with(sites.size())) : last;
    }
}
