package org.rbf4j.core.internal.space;

import static org.rbf4j.core.internal.support.Text.format;

import org.rbf4j.core.Point;
import org.rbf4j.core.SingularSystemException;

/** Finds points that are exactly equal, in linear time. */
public final class Repeats {
    private Repeats() {}

    /**
     * Returns, for each point, the index of the first point at the same place, of the same direction and in the same
     * group.
     */
    public static int[] firsts(Cloud cloud) {
        int[] firsts = new int[cloud.size()];
        // An open hash table of index + 1. Boxed keys would cost ten times the memory of the points.
        int[] table = new int[Integer.highestOneBit(Math.min(firsts.length, 1 << 28)) * 4];
        for (int i = 0; i < firsts.length; i++) {
            int slot = hash(cloud, i) & (table.length - 1);
            while (table[slot] != 0 && !same(cloud, i, table[slot] - 1)) {
                slot = (slot + 1) & (table.length - 1);
            }
            if (table[slot] == 0) {
                table[slot] = i + 1;
            }
            firsts[i] = table[slot] - 1;
        }
        return firsts;
    }

    /** Throws if any point is repeated. */
    public static void refuse(Cloud cloud, String remedy) {
        int[] firsts = firsts(cloud);
        for (int i = 0; i < firsts.length; i++) {
            if (firsts[i] != i && cloud.isSlope(i)) {
                throw new SingularSystemException(format(
                        "Two slopes at %s have the same direction, which makes the system singular. %s",
                        Point.of(cloud.point(i)), remedy));
            }
            if (firsts[i] != i) {
                throw new SingularSystemException(format(
                        "Points %d and %d (counting from 0) are both at %s, which makes the system singular. %s",
                        firsts[i], i, Point.of(cloud.point(i)), remedy));
            }
        }
    }

    private static int hash(Cloud cloud, int index) {
        long hash = cloud.groups().of(index);
        for (int axis = 0; axis < cloud.dimension(); axis++) {
            // Adding zero turns -0.0 into 0.0.
            hash ^= Double.doubleToRawLongBits(cloud.coordinate(index, axis) + 0.0);
            if (cloud.hasSlopes()) {
                hash += 31 * Double.doubleToRawLongBits(cloud.directions()[index * cloud.dimension() + axis] + 0.0);
            }
            hash = (hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L;
        }
        return (int) (hash >>> 32);
    }

    private static boolean same(Cloud cloud, int first, int second) {
        for (int axis = 0; axis < cloud.dimension(); axis++) {
            if (cloud.coordinate(first, axis) != cloud.coordinate(second, axis)) {
                return false;
            }
        }
        return areOfOneKind(cloud, first, second);
    }

    /** Returns whether two rows have the same direction and group, so that only their places may differ. */
    static boolean areOfOneKind(Cloud cloud, int first, int second) {
        for (int axis = 0; cloud.hasSlopes() && axis < cloud.dimension(); axis++) {
            if (cloud.directions()[first * cloud.dimension() + axis]
                    != cloud.directions()[second * cloud.dimension() + axis]) {
                return false;
            }
        }
        return cloud.groups().of(first) == cloud.groups().of(second);
    }
}
