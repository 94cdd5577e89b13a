package org.rbf4j.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.internal.testing.Seeded;

class SkewLatticeTest {
    /** Five lines cannot fix a quintic across them, at whatever small angle they lie to an axis. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-3, 0.0075, 0.05, 1})
    void aDependentMonomialIsFoundOnLinesThatAreAskew(double skew) {
        Points sites = Seeded.moved(Points.grid(Points.ticks(0, 0.2, 5), Points.ticks(0, 1, 21)), x ->
                new double[] {x[0] + skew * x[1], x[1]});
        Points queries = Seeded.moved(Seeded.points(200, 2, 1), x -> new double[] {0.2 * x[0] + skew * x[1], x[1]});
        ToDoubleFunction<Point> f = p -> Math.sin(p.x() + 2 * p.y());
        Interpolant fit =
                Rbf.of(Kernels.polyharmonic(5)).withDegree(5).withNeighbors(48).fit(sites, sites.map(f));
        assertThat(Seeded.error(fit.at(queries), queries, f)).isLessThan(1e-6);
    }
}
