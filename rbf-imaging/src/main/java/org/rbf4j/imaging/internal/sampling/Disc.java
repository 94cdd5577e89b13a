package org.rbf4j.imaging.internal.sampling;

import com.google.common.math.IntMath;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.rbf4j.core.Points;

/** The offsets of the pixels within a radius, row by row. Whole rings keep it the same when mirrored or turned. */
public final class Disc {
    public final int reach;
    public final int[] dx;
    public final int[] dy;

    /** Takes the square of the radius. */
    Disc(int square) {
        reach = (int) Math.sqrt(square);
        int side = 2 * reach + 1;
        int[] inside = IntStream.range(0, side * side)
                .filter(i -> IntMath.pow(i % side - reach, 2) + IntMath.pow(i / side - reach, 2) <= square)
                .toArray();
        dx = Arrays.stream(inside).map(i -> i % side - reach).toArray();
        dy = Arrays.stream(inside).map(i -> i / side - reach).toArray();
    }

    public static Disc ofAtLeast(int pixels) {
        int square = 0;
        while (new Disc(square).size() < pixels) {
            square++;
        }
        return new Disc(square);
    }

    public int size() {
        return dx.length;
    }

    public int indexOf(int x, int y) {
        int k = 0;
        while (dx[k] != x || dy[k] != y) {
            k++;
        }
        return k;
    }

    public Points points() {
        double[] flat = new double[2 * size()];
        Arrays.setAll(flat, i -> (i % 2 == 0 ? dx : dy)[i / 2]);
        return Points.flat(2, flat);
    }
}
