package org.rbf4j.core.internal.chain;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.algebra.Vectors;

/**
 * The last step: from the fitted columns back through a transform, and into limits that may be infinite. An angle is
 * fitted as two columns, so each method takes the {@link #width} fitted numbers that make one of the user's.
 */
public record ValueMap(Transform transform, double low, double high) {
    public static final ValueMap PLAIN = of(Transform.NONE);

    /** The deviation of a direction of which nothing is known, in degrees. */
    private static final double UNKNOWN = 360 / Math.sqrt(12);

    public static ValueMap of(Transform transform) {
        return new ValueMap(transform, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public ValueMap within(double low, double high) {
        checkArgument(low < high, "The low limit must be below the high one, but they are %s and %s.", low, high);
        checkArgument(transform != Transform.ANGLE, "Directions go round, so they can have no limits.");
        return new ValueMap(transform, low, high);
    }

    public int width() {
        return transform == Transform.ANGLE ? 2 : 1;
    }

    /** Returns the columns that are fitted for a user's. */
    public double[][] forward(double[][] values) {
        return switch (transform) {
            case NONE -> values;
            case LOG -> Stream.of(values).map(ValueMap::logarithms).toArray(double[][]::new);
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

    /** Returns the names of the columns that are fitted for a user's. */
    List<String> fittedNames(String name) {
        return width() == 1 ? List.of(name) : List.of("sine of " + name, "cosine of " + name);
    }

    private double unlimited(double[] fitted) {
        return switch (transform) {
            case NONE -> fitted[0];
            case LOG -> Math.exp(fitted[0]);
            case ANGLE -> (Math.toDegrees(Math.atan2(fitted[0], fitted[1])) + 360) % 360;
        };
    }

    double value(double[] fitted) {
        return Math.max(low, Math.min(high, unlimited(fitted)));
    }

    /** Returns the value's derivative by each fitted column, which is zero where a limit holds it. */
    double[] slopes(double[] fitted) {
        if (value(fitted) != unlimited(fitted)) {
            return new double[width()];
        }
        double square = Math.max(Vectors.dot(fitted, fitted), 1e-300);
        return switch (transform) {
            case NONE -> new double[] {1};
            case LOG -> new double[] {Math.exp(fitted[0])};
            case ANGLE -> new double[] {Math.toDegrees(fitted[1] / square), Math.toDegrees(-fitted[0] / square)};
        };
    }

    /** Returns a measured value less its prediction, before any limits. For directions it is the shorter turn. */
    double error(double[] measured, double[] predicted) {
        double difference = unlimited(measured) - unlimited(predicted);
        return transform == Transform.ANGLE ? Math.IEEEremainder(difference, 360) : difference;
    }

    /** Returns the RMS distance of a new measurement from the value. Two limits cap it at their distance apart. */
    double deviation(double[] fitted, double[] deviations) {
        double square = deviations[0] * deviations[0];
        return Math.min(
                high - low,
                switch (transform) {
                    case NONE -> deviations[0];
                    case LOG -> Math.exp(fitted[0]) * Math.sqrt(Math.expm1(2 * square) - 2 * Math.expm1(square / 2));
                    case ANGLE -> Math.min(UNKNOWN, Math.toDegrees(turn(fitted, deviations)));
                });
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
