package org.rbf4j.experiments.table;

/** The mark between the whole and the fractional part of a number. The other mark may group thousands. */
public enum Decimal {
    POINT,
    COMMA,
    /** The table does not show which, so a cell such as 1,234 cannot be read. */
    UNKNOWN
}
