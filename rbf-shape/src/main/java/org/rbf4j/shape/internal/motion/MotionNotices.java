package org.rbf4j.shape.internal.motion;

import static org.rbf4j.core.internal.support.NoticeKind.note;

import org.rbf4j.core.internal.support.NoticeKind;

/** All that a motion can say. */
public final class MotionNotices {
    public static final NoticeKind AFFINE =
            note("affine", "The motion of the {sites:site} is affine, and so is that of all space.");
    public static final NoticeKind IN_STEPS =
            note("in-steps", "Some sites turn far against the others, so the motion is taken in {steps:step}.");

    private MotionNotices() {}
}
