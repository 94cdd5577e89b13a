package org.rbf4j.shape.internal.tuning;

import static org.rbf4j.core.internal.support.NoticeKind.note;

import org.rbf4j.core.internal.support.NoticeKind;

/** All that the tuner can say in a report. */
final class TuningNotices {
    static final NoticeKind CONSTANT_COORDINATE = note(
            "constant-coordinate",
            "Coordinate {coordinates} of {dimension} is the same at every site, so the fit ignores it.");
    static final NoticeKind ON_LINE = note("flat-sites", "The sites lie on a line, so the fit is constant across it.");
    static final NoticeKind IN_PLANE =
            note("flat-sites", "The sites lie in a plane, so the fit is constant across it.");
    static final NoticeKind IN_SUBSPACE =
            note("flat-sites", "The sites lie in {rank} dimensions, so the fit is constant across it.");
    static final NoticeKind TREND_ONLY =
            note("trend-only", "Coordinate {coordinate} acts through a linear trend alone.");

    private TuningNotices() {}
}
