package org.rbf4j.experiments.evaluation;

import java.io.IOException;
import java.util.function.IntPredicate;
import org.rbf4j.core.Interpolant;

/** What becomes of a fit: its values at some queries, or its levels. It is opened before the fit is made. */
public interface Delivery {
    /** Evaluates, and writes the result. */
    void run(Interpolant fit) throws IOException;

    /** Takes a test of whether a column's data are never negative. */
    void report(IntPredicate neverNegative);
}
