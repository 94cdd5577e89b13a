package org.rbf4j.spark.internal;

import static org.rbf4j.core.internal.support.NoticeKind.note;
import static org.rbf4j.core.internal.support.NoticeKind.warning;

import com.google.common.base.CaseFormat;
import org.rbf4j.core.Notice;
import org.rbf4j.core.internal.support.NoticeKind;

/** All that a model or the job can say in a report. */
public final class SparkNotices {
    static final NoticeKind FITTED = note("fitted-tiles", "Fitted {rows:row} in {tiles:tile}.");
    static final NoticeKind SKIPPED =
            note("skipped-rows", "Skipped {rows:row} with no finite number for a coordinate or the value.");
    static final NoticeKind METHOD = note("tuned-method", "Method, tuned on {sites:site}: {method}");
    static final NoticeKind STRAY = warning(
            "stray-coordinate",
            "Coordinate {axis} reaches {value:exact}, far from nearly all rows. If that is a slip, filter it out, "
                    + "since it can spoil the fit.");

    public static final NoticeKind MALFORMED_ROWS = note(
            "malformed-rows", "Rows with the wrong count of cells, as decimal commas give, are among those skipped.");
    public static final NoticeKind UNPLACED_QUERIES =
            note("unplaced-queries", "Queries that lack a coordinate, and so get no value: {queries}.");
    public static final NoticeKind FAR_QUERIES =
            warning("far-queries", "Queries far outside the data's bounds, where values are guesses: {queries}.");

    private SparkNotices() {}

    /** Returns the report's line for a notice of the tuner, whose counts are those of the sample. */
    static String ofSample(Notice notice) {
        return CaseFormat.UPPER_UNDERSCORE.to(
                        CaseFormat.UPPER_CAMEL, notice.severity().name()) + (notice.isWarning() ? " from" : " on")
                + " the sample: " + notice.text();
    }
}
