package org.rbf4j.core.internal.layout;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.space.Cloud;

/** One layout's way to evaluate an interpolant, in mapped coordinates. */
public interface Evaluator {
    /**
     * Fills results[column][part][query]. Part 0 is the value and, if there are more parts, part 1 + a is the
     * derivative along axis a. The method is the one that was fitted, with the threads and the listener for this call.
     */
    void evaluate(Cloud queries, double[][][] results, Rbf method);

    /** Returns a function from one point to each column's value, for one thread. It may reuse the array it returns. */
    default UnaryOperator<double[]> probe(int columns, Rbf method) {
        return point -> {
            double[][][] results = new double[columns][1][1];
            evaluate(new Cloud(point.length, point), results, method);
            return Stream.of(results).mapToDouble(parts -> parts[0][0]).toArray();
        };
    }
}
