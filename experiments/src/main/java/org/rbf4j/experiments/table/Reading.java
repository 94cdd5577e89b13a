package org.rbf4j.experiments.table;

import org.jspecify.annotations.Nullable;

/** What the user has said about how to read a table. Null leaves a matter to the table. */
public record Reading(
        @Nullable Decimal decimal,
        Dates.@Nullable Order dates,
        @Nullable BelowLimit belowLimit,
        @Nullable String sheet) {
    /** What a cell such as {@code <0.5} becomes. */
    public enum BelowLimit {
        HALF,
        ZERO,
        SKIP
    }
}
