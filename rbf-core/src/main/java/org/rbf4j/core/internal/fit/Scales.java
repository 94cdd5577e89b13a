package org.rbf4j.core.internal.fit;

import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.Vectors;

/** The way from values to the columns that are fitted under a {@link Transform}, and back. An angle takes two. */
public final class Scales {
    /** The deviation of a direction of which nothing is known, in degrees. */
    private static final double UNKNOWN = 360 / Math.sqrt(12);

    private Scales() {}

    static int width(Transform transform) {
        return transform == Transform.ANGLE ? 2 : 1;
    }

    public static double[][] forward(Transform transform, double[][] values) {
        return switch (transform) {
            case NONE -> values;
            case LOG -> Stream.of(values).map(Scales::logarithms).toArray(double[][]::new);
            case ANGLE ->
                Stream.of(values)
                        .flatMap(column -> Stream.<DoubleUnaryOperator>of(Math::sin, Math::cos)
                                .map(part -> Arrays.stream(column)
                                        .map(Math::toRadians)
                                        .map(part)
                                        .toArray()))
                        .toArray(double[][]::new);
        };
    }

    private static double[] logarithms(double[] column) {
        IntStream.range(0, column.length)
                .filter(row -> column[row] <= 0)
                .findFirst()
                .ifPresent(row -> {
                    throw badInput(
                            "The value %s in row %d (counting from 0) has no logarithm. Replace it by half "
                                    + "the least that can be measured, or leave it out.",
                            column[row], row);
                });
        return Arrays.stream(column).map(Math::log).toArray();
    }

    static double value(Transform transform, double[] fitted) {
        return switch (transform) {
            case NONE -> fitted[0];
            case LOG -> Math.exp(fitted[0]);
            case ANGLE -> (Math.toDegrees(Math.atan2(fitted[0], fitted[1])) + 360) % 360;
        };
    }

    /** Returns the value's derivative by each fitted column. */
    static double[] slopes(Transform transform, double[] fitted) {
        double square = Math.max(Vectors.dot(fitted, fitted), 1e-300);
        return switch (transform) {
            case NONE -> new double[] {1};
            case LOG -> new double[] {Math.exp(fitted[0])};
            case ANGLE -> new double[] {Math.toDegrees(fitted[1] / square), Math.toDegrees(-fitted[0] / square)};
        };
    }

    /** Returns the RMS distance of a new measurement from the value. */
    static double deviation(Transform transform, double[] fitted, double[] deviations) {
        double square = deviations[0] * deviations[0];
        return switch (transform) {
            case NONE -> deviations[0];
            case LOG -> Math.exp(fitted[0]) * Math.sqrt(Math.expm1(2 * square) - 2 * Math.expm1(square / 2));
            case ANGLE -> Math.min(UNKNOWN, Math.toDegrees(turn(fitted, deviations)));
        };
    }

    /**
     * The errors of a sine and a cosine are one error along the circle, so their squares add. For a wrapped normal
     * deviation s, that sum over the squared length of their means is exp(s²) - 1.
     */
    private static double turn(double[] fitted, double[] deviations) {
        return Math.sqrt(
                Math.log1p(Vectors.dot(deviations, deviations) / Math.max(Vectors.dot(fitted, fitted), 1e-300)));
    }
}
