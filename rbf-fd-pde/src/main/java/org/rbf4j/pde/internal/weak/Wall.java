package org.rbf4j.pde.internal.weak;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.form.Limits;
import org.rbf4j.pde.internal.law.Scalars;
import org.rbf4j.pde.internal.mesh.Facet;
import org.rbf4j.pde.internal.problem.Condition;
import org.rbf4j.pde.internal.problem.Exchange;
import org.rbf4j.pde.internal.quadrature.Quadrature;

/**
 * A facet with its conditions, ready to be integrated over. At each Gauss point the heat that enters is a given value,
 * and a response to u: minus a coefficient times u, and what the exchanges give beyond their part at the usual level.
 */
final class Wall {
    final Facet facet;
    final double area;

    /** The Gauss points, and at each of them each corner's hat times the weight. A held wall has none. */
    final List<Point> points = new ArrayList<>();

    final double[][] hats;

    /** The coefficient at each Gauss point. */
    final double[] coefficients;

    final List<Exchange> exchanges;

    /** For a contact, the facet on its other side. The response is then to the jump in u. */
    final @Nullable Facet twin;

    private final Condition condition;
    private final Medium medium;

    /** A face inside the body is a wall of the cells on both sides, and each takes half of its heat. */
    private final double share;

    /** Where the condition's functions are asked. */
    private final List<Point> places;

    /** The weights from those places to the Gauss points, or null if they are the same. */
    private final double @Nullable [][] spread;

    /** Takes a sampler if the condition's data are known only at nodes. */
    Wall(
            Facet facet,
            Condition condition,
            List<Exchange> exchanges,
            @Nullable Facet twin,
            Quadrature quadrature,
            Medium medium,
            @Nullable WallSampler sampler) {
        this.facet = facet;
        this.condition = condition;
        this.exchanges = exchanges;
        this.twin = twin;
        this.medium = medium;
        share = facet.isWall() || twin != null ? 1 : 0.5;
        List<double[]> weighted = new ArrayList<>();
        double[] size = {0};
        quadrature.surface(facet, () -> {
            size[0] += quadrature.weight;
            if (!isHeld()) {
                points.add(Point.of(quadrature.x));
                weighted.add(Vectors.plus(new double[quadrature.hats.length], quadrature.weight, quadrature.hats));
            }
        });
        area = size[0];
        hats = weighted.toArray(double[][]::new);
        WallSampler.Sampling stencil = sampler == null || isHeld() ? null : sampler.stencil(facet, condition, points);
        places = stencil == null ? points : stencil.places();
        spread = stencil == null ? null : stencil.weights();
        coefficients = atGaussPoints(condition::coefficientAt);
        for (int point = 0; twin != null && point < points.size(); point++) {
            check(point, 0, 0);
        }
    }

    boolean isHeld() {
        return condition.coefficient() == null;
    }

    /** Returns whether it has a coefficient. */
    boolean convects() {
        return Vectors.largest(coefficients) > 0;
    }

    /** Returns whether its heat depends on u by some law. */
    boolean hasLaws() {
        return twin == null && !exchanges.isEmpty();
    }

    private double[] atGaussPoints(ToDoubleFunction<Point> function) {
        double[] values = new double[places.size()];
        Arrays.setAll(values, k -> share * medium.wallFactor() * function.applyAsDouble(places.get(k)));
        return spread == null ? values : Vectors.times(spread, values);
    }

    /** Returns the given value at each Gauss point, and shows the data to the limits. */
    double[] values(double time, Limits limits) {
        double[] values = atGaussPoints(point -> condition.valueAt(point, time));
        for (int point = 0; point < values.length; point++) {
            limits.wall(coefficients[point], values[point]);
            if (hasLaws()) {
                for (Exchange exchange : exchanges) {
                    if (exchange.ambient() != null) {
                        limits.value(exchange.ambientAt(points.get(point), time));
                    }
                }
                values[point] += usual(point, time);
            }
        }
        return values;
    }

    /** A law that fails at the usual level has no part there. */
    private double usual(int point, double time) {
        double usual = twin == null ? exchanged(point, time, medium.range.level()) : 0;
        return Double.isFinite(usual) ? usual : 0;
    }

    private double exchanged(int point, double time, double u) {
        double sum = 0;
        for (Exchange exchange : exchanges) {
            sum += share * exchange.inflow(points.get(point), time, u, medium.equation.zero());
        }
        return sum;
    }

    /** Returns the exchanges' part of the response. */
    double beyond(int point, double time, double u) {
        return exchanges.isEmpty() ? 0 : exchanged(point, time, u) - usual(point, time);
    }

    double response(int point, double time, double u) {
        return beyond(point, time, u) - coefficients[point] * u;
    }

    /** Returns how fast the exchanges' heat falls as u rises. */
    double conductance(int point, double time, double u) {
        return exchanges.isEmpty()
                ? 0
                : twin != null
                        ? -exchanged(point, time, 1)
                        : -Scalars.slope(value -> exchanged(point, time, value), u, medium.range.span());
    }

    void check(int point, double time, double u) {
        exchanges.forEach(exchange -> exchange.check(points.get(point), time, u, medium.equation.zero()));
    }

    /** Returns the value at which a point of a held wall is held. */
    double held(double[] x, double time) {
        return condition.valueAt(Point.of(x), time);
    }

    /** Returns the integrals of some values at the Gauss points against the hat of each of the cell's corners. */
    double[] integrals(double[] values) {
        double[] integrals = new double[isHeld() ? 0 : hats[0].length];
        for (int point = 0; point < values.length; point++) {
            Vectors.subtract(integrals, -values[point], hats[point], 0, integrals.length);
        }
        return integrals;
    }
}
