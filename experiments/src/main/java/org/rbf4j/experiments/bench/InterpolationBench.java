package org.rbf4j.experiments.bench;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.experiments.paper.Functions;
import org.rbf4j.shape.AutoRbf;
import org.rbf4j.shape.ShapeSelectors;

/** Fits Franke's function at random points, and evaluates at as many others. */
@State(Scope.Benchmark)
public class InterpolationBench {
    @Param("100000")
    public int size;

    private Points sites = Points.onLine();
    private Points queries = sites;
    private double[] values = {};

    @Setup
    public void generate() {
        sites = Functions.random(size, 2, 1);
        queries = Functions.random(size, 2, 2);
        values = sites.map(Functions::f4);
    }

    @Benchmark
    public double[] paper() {
        return Rbf.of(Kernels.inverseMultiquadric(), ShapeSelectors.conditioned())
                .withNeighbors(10)
                .fit(sites, values)
                .at(queries);
    }

    @Benchmark
    public double[] automatic() {
        return AutoRbf.fit(sites, values).at(queries);
    }

    /** A fit whose values and error bars are timed by themselves. */
    @State(Scope.Benchmark)
    public static class Fitted {
        private @Nullable Interpolant fit;

        @Setup
        public void fit(InterpolationBench data) {
            fit = AutoRbf.fit(data.sites, data.values);
        }
    }

    @Benchmark
    public double[] values(Fitted fitted) {
        return requireNonNull(fitted.fit).at(queries);
    }

    @Benchmark
    public double[] deviations(Fitted fitted) {
        return requireNonNull(fitted.fit).deviationAt(queries);
    }

    @Benchmark
    public double[][] withDeviations() {
        Interpolant fit = AutoRbf.fit(sites, values);
        return new double[][] {fit.at(queries), fit.deviationAt(queries)};
    }
}
