package org.rbf4j.pde.internal.weak;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.form.Limits;
import org.rbf4j.pde.internal.mesh.Facet;
import org.rbf4j.pde.internal.problem.Condition;
import org.rbf4j.pde.internal.quadrature.Quadrature;

/** A facet with its condition, ready to be integrated over. The condition is k du/dn + coefficient × u = value. */
final class Wall {
    final Facet facet;
    private final Condition condition;
    private final double factor;

    /** For each Gauss point, each corner's hat times the weight. */
    private final double[][] hats;

    /** Where the condition's functions are asked. */
    private final List<Point> places;

    /** The weights from those places to the Gauss points, or null if they are the same. */
    private final double @Nullable [][] spread;

    /** The coefficient at each Gauss point. */
    final double[] coefficients;

    final double area;

    /** Takes the factor that turns the condition's data into heat, and a sampler if they are known only at nodes. */
    Wall(Facet facet, Condition condition, Quadrature quadrature, double factor, @Nullable WallSampler sampler) {
        this.facet = facet;
        this.condition = condition;
        this.factor = factor;
        List<Point> points = new ArrayList<>();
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
    }

    boolean isHeld() {
        return condition.coefficient() == null;
    }

    /** Returns whether the flux depends on u. */
    boolean exchanges() {
        return Vectors.largest(coefficients) > 0;
    }

    private double[] atGaussPoints(ToDoubleFunction<Point> function) {
        double[] values = new double[places.size()];
        Arrays.setAll(values, k -> factor * function.applyAsDouble(places.get(k)));
        return spread == null ? values : Vectors.times(spread, values);
    }

    /** Returns the condition's value at each Gauss point. */
    double[] values(double time) {
        return atGaussPoints(point -> condition.valueAt(point, time));
    }

    /** Returns the value at which a point of a held wall is held. */
    double held(double[] x, double time) {
        return condition.valueAt(Point.of(x), time);
    }

    /** Returns the integral of the condition's value against the hat of each of the cell's corners. */
    double[] loads(double time, Limits limits) {
        double[] values = values(time);
        for (int point = 0; point < values.length; point++) {
            limits.wall(coefficients[point], values[point]);
        }
        return integrals(values);
    }

    double[] integrals(double[] values) {
        double[] integrals = new double[isHeld() ? 0 : hats[0].length];
        for (int point = 0; point < values.length; point++) {
            Vectors.subtract(integrals, -values[point], hats[point], 0, integrals.length);
        }
        return integrals;
    }
}
