package org.rbf4j.pde.internal.form;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;

/**
 * The few levels of a transient through which its error is followed: the first, the latest, and some between.
 *
 * @param initial the initial function, or null if it is known at the nodes alone
 * @param start the content at time 0
 * @param levels the latest is last. A steady state has only that.
 * @param drift what the time steps have put wrong in the latest, or nothing
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Past(@Nullable ToDoubleFunction<Point> initial, double[] start, List<Level> levels, double[] drift) {
    /** Each level costs the estimate as much as a steady state does. */
    private static final int MOST_LEVELS = 5;

    /** A solved level, with the rate at which its heat changes, over the capacity. */
    public record Level(double time, double[] u, double[] rates) {}

    public static Past steady(double[] u) {
        return new Past(null, u, List.of(new Level(0, u, new double[0])), new double[0]);
    }

    public static Past from(@Nullable ToDoubleFunction<Point> initial, double[] start) {
        return new Past(initial, start, List.of(), new double[0]);
    }

    public Level latest() {
        return levels.get(levels.size() - 1);
    }

    /** Adds a level. The one that is dropped for it leaves the least gap, where recent gaps count for more. */
    public Past then(Level level, double[] drift) {
        List<Level> kept = new ArrayList<>(levels);
        kept.add(level);
        if (kept.size() > MOST_LEVELS) {
            kept.remove((int) Collections.min(
                    IntStream.range(1, MOST_LEVELS).boxed().toList(),
                    Comparator.comparingDouble(i ->
                            Math.log(kept.get(i + 1).time / kept.get(i - 1).time) * Math.sqrt(kept.get(i + 1).time))));
        }
        return new Past(initial, start, kept, drift);
    }
}
