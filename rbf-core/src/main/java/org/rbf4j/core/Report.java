package org.rbf4j.core;

import java.util.List;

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
     * Returns each column's RMS error over the sites' hull, as trials at withheld sites show it, or nothing if the
     * sites are too few to spare one.
     */
    List<Double> crossValidatedErrors();

    /** Returns log10 of the smallest {@linkplain Stencil#log10Condition condition number} in a sample of stencils. */
    double smallestLog10Condition();

    /** Returns log10 of the largest condition number in the same sample. */
    double largestLog10Condition();

    /** Returns what was done that the recipe does not say, such as merging repeated sites. */
    List<String> notes();

    /** Returns reasons to doubt the fit, such as that it predicts worse than the mean. */
    List<String> warnings();
}
