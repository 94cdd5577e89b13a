package org.rbf4j.core.internal.space;

import java.util.function.IntPredicate;

/**
 * The sites that are withheld from a search around a point.
 *
 * @param squaredRadius every site closer than this is withheld
 * @param hides says which other positions are
 */
public record Hole(double squaredRadius, IntPredicate hides) {
    public static final Hole NONE = new Hole(0, position -> false);

    public boolean withholds(int position, double squaredDistance) {
        return squaredDistance < squaredRadius || hides.test(position);
    }
}
