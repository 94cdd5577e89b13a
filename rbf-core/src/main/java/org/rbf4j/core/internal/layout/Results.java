package org.rbf4j.core.internal.layout;

import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.function.IntFunction;
import org.rbf4j.core.Point;

/** Keeps results that are not finite from reaching a user. */
public final class Results {
    private Results() {}

    /** Takes the query to which each result belongs. */
    public static void requireFinite(double[] results, IntFunction<Point> queries) {
        for (int i = 0; i < results.length; i++) {
            if (!Double.isFinite(results[i])) {
                throw overflow(queries.apply(i));
            }
        }
    }

    public static IllegalArgumentException overflow(Point query) {
        return badInput("The result overflows at %s. Move that query nearer the data, or use other units.", query);
    }
}
