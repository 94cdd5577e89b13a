package org.rbf4j.core.internal.testing;

import com.google.common.primitives.Bytes;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Statistics;

/** Repeatable inputs for tests. */
public final class Seeded {
    private Seeded() {}

    public static Points points(int count, int dimension, long seed) {
        return Points.flat(
                dimension,
                new SplittableRandom(seed).doubles((long) count * dimension).toArray());
    }

    public static Points moved(Points points, UnaryOperator<double[]> map) {
        return Points.of(IntStream.range(0, points.size())
                .mapToObj(i -> map.apply(points.get(i).toArray()))
                .toArray(double[][]::new));
    }

    /** A smooth function that is no polynomial, in any dimension. */
    public static double smooth(Point p) {
        return Math.exp(p.x()) * Math.sin(1 + 2 * Arrays.stream(p.toArray()).sum());
    }

    public static double error(double[] values, Points points, ToDoubleFunction<Point> exact) {
        return Statistics.rmsDifference(values, points.map(exact));
    }

    /** Returns the bytes with a few changed, dropped, repeated or cut off. */
    public static byte[] mangled(byte[] bytes, Random random) {
        byte[] result = bytes.clone();
        byte[] nasty = "0123456789,;\t \n\r\"#.-e:[]{}&*!\0".getBytes(StandardCharsets.US_ASCII);
        for (int round = random.nextInt(4); round >= 0 && result.length > 1; round--) {
            int at = random.nextInt(random.nextBoolean() ? result.length : Math.min(result.length, 300));
            int end = Math.min(result.length, at + 1 + random.nextInt(20));
            switch (random.nextInt(8)) {
                case 0 -> result = Arrays.copyOf(result, at);
                case 1 ->
                    result = Bytes.concat(Arrays.copyOf(result, at), Arrays.copyOfRange(result, end, result.length));
                case 2 ->
                    result = Bytes.concat(Arrays.copyOf(result, end), Arrays.copyOfRange(result, at, result.length));
                case 3, 4 -> result[at] = (byte) random.nextInt();
                default -> result[at] = nasty[random.nextInt(nasty.length)];
            }
        }
        return result;
    }

    /** Returns a container's bytes with the trailer made right again, so that damage reaches the parser behind it. */
    public static byte[] resealed(byte[] bytes) {
        if (bytes.length < 12) {
            return bytes;
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes.clone()).putLong(bytes.length - 12, bytes.length - 12);
        CRC32C checksum = new CRC32C();
        checksum.update(buffer.array(), 0, bytes.length - 4);
        return buffer.putInt(bytes.length - 4, (int) checksum.getValue()).array();
    }
}
