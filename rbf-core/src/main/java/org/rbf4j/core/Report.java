package org.rbf4j.core;

import java.util.List;
import java.util.stream.Stream;
import org.rbf4j.core.internal.support.CoreNotices;

/**
 * What to know before trusting an interpolant. {@code toString} gives all of it as lines of text. Only the framework
 * implements this interface, and may add to it.
 */
public interface Report {
    /**
     * Returns the command-line flags that repeat the fit. Where columns differ, each method has a line, with their
     * names.
     */
    String flags();

    /**
     * Returns each column's RMS error as measured at withheld sites, or nothing if the sites are too few to spare one.
     * Sites are withheld singly and, where the data have gaps, with their surroundings.
     */
    List<Double> crossValidatedErrors();

    /**
     * Returns each column's RMS error to expect at a new point in the sites' hull, or nothing if it is unknown. It is
     * the RMS of the {@linkplain Interpolant#deviationAt error bars} there, and so is modelled, not measured.
     */
    default List<Double> expectedErrors() {
        return List.of();
    }

    /** Returns log10 of the smallest {@linkplain Stencil#log10Condition condition number} in a sample of stencils. */
    double smallestLog10Condition();

    /** Returns log10 of the largest condition number in the same sample. */
    double largestLog10Condition();

    /** Returns what was done that the recipe does not say, such as merging repeated sites. */
    List<String> notes();

    /** Returns reasons to doubt the fit, such as that it predicts worse than the mean. */
    List<String> warnings();

    /** Returns the notes and then the warnings, as values. */
    default List<Notice> notices() {
        return Stream.concat(
                        notes().stream().map(CoreNotices.STORED_NOTE::with),
                        warnings().stream().map(CoreNotices.STORED_WARNING::with))
                .toList();
    }
}
