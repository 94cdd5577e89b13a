package org.rbf4j.shape.internal.scan;

import org.rbf4j.core.internal.support.NoticeKind;

/** All that a reconstruction can say. */
public final class ScanNotices {
    public static final NoticeKind FLIPPED = NoticeKind.warning(
            "flipped-normals",
            "The normals of {count:point} face against their neighbours', and were turned round. The "
                    + "first are in the rows {rows}, counting from 1.");
    public static final NoticeKind ALONE = NoticeKind.warning(
            "stray-points",
            "Left out {count:lone point} far outside the rest. The first are in the rows {rows}, counting from 1.");
    public static final NoticeKind INWARD =
            NoticeKind.warning("inward-normals", "The normals face inward. The surface was turned to face outward.");
    public static final NoticeKind OPEN = NoticeKind.warning(
            "open-surface",
            "The surface does not close, and ends a little outside the points. Scan the missing side, "
                    + "or check the normals.");
    public static final NoticeKind CLOSED =
            NoticeKind.note("closed-gap", "The points leave an opening, so the surface was drawn in to close it.");
    public static final NoticeKind THINNED = NoticeKind.note(
            "thinned-points", "Points within {distance} of each other were averaged, which left {kept} of {count}.");
    public static final NoticeKind SMOOTHED = NoticeKind.note(
            "scan-noise",
            "The points scatter by {distance} about the surface, and the normals by {angle} degrees. "
                    + "That was smoothed out.");
    public static final NoticeKind STRAYS =
            NoticeKind.note("stray-pieces", "Left out {pieces:small piece} that hardly any points lie on.");

    private ScanNotices() {}
}
