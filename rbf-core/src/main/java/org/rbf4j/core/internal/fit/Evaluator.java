package org.rbf4j.core.internal.fit;

import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.space.Cloud;

/** One layout's way to evaluate an interpolant, in mapped coordinates. */
interface Evaluator {
    /**
     * Fills results[column][part][query]. Part 0 is the value and, if there are more parts, part 1 + a is the
     * derivative along axis a.
     */
    void evaluate(Cloud queries, double[][][] results, Progress progress);
}
