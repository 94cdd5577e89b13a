package org.rbf4j.core.internal.stencil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Grouping;
import org.rbf4j.core.internal.testing.Seeded;

class InnovationsTest {
    /** Brownian motion forgets all but its nearest known values, so a bridge has a closed form. */
    @Test
    void theLinearKernelGivesBrownianBridges() {
        Innovations block = new Innovations(
                new Basis(Kernels.polyharmonic(1), 0, 0), 1, 0, new Cloud(1, new double[] {0, 8, 2, 11}), 1);
        assertThat(block.errors(new double[] {1, 5, 7, 4})).containsExactly(new double[] {4, 5, -1}, within(1e-12));
        assertThat(block.variances()).containsExactly(new double[] {16, 2 * 2 * 6 / 8.0, 6}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"matern:1.5, -1", "matern:0.8, 0", "thin-plate, 1", "gaussian, 2"})
    void eachErrorIsThatOfAFitToTheSitesBeforeIt(String name, int degree) {
        Kernel kernel = Kernels.named(name);
        Rbf method = (kernel.hasShape() ? Rbf.of(kernel, ShapeSelector.fixed(3)) : Rbf.of(kernel))
                .withDegree(degree)
                .withSmoothing(0.01);
        Points sites = Seeded.points(50, 2, 1);
        double[] values = new Random(1).doubles(50).toArray();
        double[] errors =
                new Innovations(Basis.of(method), kernel.hasShape() ? 3 : 1, 0, Cloud.of(sites), 10).errors(values);
        for (int target = 10; target < 50; target++) {
            Interpolant fit =
                    method.fit(sites.select(IntStream.range(0, target).toArray()), Arrays.copyOf(values, target));
            assertThat(errors[target - 10])
                    .isCloseTo(values[target] - fit.at(sites.get(target).toArray()), within(1e-10));
        }
    }

    @Test
    void aTargetThatMustFixTheTailIsNotAnswered() {
        Cloud sites = new Cloud(2, new double[] {0, 0, 1, 0, 2, 0, 0, 1, 1, 1});
        double[] errors = new Innovations(new Basis(Kernels.thinPlate(), 1, 0), 1, 0, sites, 2)
                .errors(new double[] {0, 1, 2, 5, 6});
        assertThat(errors[1]).isNaN();
        assertThat(new double[] {errors[0], errors[2]}).containsExactly(new double[2], within(1e-13));
    }

    @Test
    void anOffsetAddsItsVarianceOnlyBetweenGroups() {
        Cloud sites = new Cloud(1, new double[] {0, 1}).withGroups(Grouping.labelled(List.of("a", "b")));
        Basis basis = new Basis(Kernels.polyharmonic(1), 0, 0);
        assertThat(new Innovations(basis, 1, 5, sites, 1).variances()[0]).isCloseTo(12, within(1e-12));
        assertThat(new Innovations(basis, 1, 5, sites.withGroups(Grouping.NONE), 1).variances()[0])
                .isCloseTo(2, within(1e-12));
    }
}
