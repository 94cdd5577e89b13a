package org.rbf4j.pde.internal.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.rbf4j.pde.internal.testing.Meshes.filled;

import com.google.common.math.DoubleMath;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.pde.internal.geometry.Face;
import org.rbf4j.pde.internal.geometry.Sphere;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.testing.Meshes;

class QuadratureTest {
    private static Cells ball(int dimension) {
        return filled(new Sphere(Point.of(Arrays.copyOf(new double[] {3, 1, 2}, dimension)), 1), 0.5)
                .cells()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"1,1", "1,5", "2,1", "2,2", "2,4", "3,2", "3,3"})
    void aRuleIsExactToItsDegree(int dimension, int order) {
        GaussRule rule = new GaussRule(dimension, order);
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 20; round++) {
            int[] powers = new int[dimension + 1];
            random.ints(2L * order - 1, 0, dimension + 1).forEach(corner -> powers[corner]++);
            double sum = 0;
            for (int point = 0; point < rule.weights.length; point++) {
                double[] shares = rule.shares[point];
                sum += IntStream.range(0, powers.length)
                        .mapToDouble(k -> Math.pow(shares[k], powers[k]))
                        .reduce(rule.weights[point], (a, b) -> a * b);
            }
            // Dirichlet's integral
            assertThat(sum)
                    .isCloseTo(
                            Arrays.stream(powers)
                                            .mapToDouble(DoubleMath::factorial)
                                            .reduce(1, (a, b) -> a * b)
                                    / DoubleMath.factorial(dimension + 2 * order - 1),
                            withinPercentage(1e-11));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aBallIsMeasuredUpToItsTrueWall(int dimension) {
        Cells cells = ball(dimension);
        Face wall = (Face) cells.facets().get(0).parts().get(0);
        // Flat facets would lose some 4% and 12%.
        double allowed = dimension == 2 ? 1e-4 : 1e-2;
        assertThat(Meshes.volume(cells, any -> true))
                .isCloseTo((dimension - 1) * 2 * Math.PI / dimension, withinPercentage(allowed));
        assertThat(Meshes.area(cells, wall)).isCloseTo((dimension - 1) * 2 * Math.PI, withinPercentage(allowed));
        assertThat(wall.level(new Quadrature(cells, 2, false)
                        .middle(cells.facets().get(0))
                        .toArray()))
                .isCloseTo(0, within(allowed / 50));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void eachHatObeysTheDivergenceTheorem(int dimension) {
        Cells cells = ball(dimension);
        Quadrature at = new Quadrature(cells, 5, false);
        double[] gaps = new double[cells.points().size()];
        for (int each = 0; each < cells.size(); each++) {
            int[] corners = cells.corners(each);
            // The field is x, whose divergence is the dimension.
            at.volume(
                    each,
                    () -> IntStream.rangeClosed(0, dimension)
                            .forEach(k -> gaps[corners[k]] +=
                                    Vectors.dot(at.slopes[k], at.x) + dimension * at.hats[k] * at.weight));
            cells.facets(each)
                    .forEach(facet -> at.surface(
                            facet,
                            () -> IntStream.rangeClosed(0, dimension)
                                    .forEach(k -> gaps[corners[k]] -= at.hats[k] * Vectors.dot(at.normal, at.x))));
        }
        assertThat(Vectors.largest(gaps)).isLessThan(1e-12);
    }

    @Test
    void aTurnedDiscIsPappussTorus() {
        Cells cells = ball(2);
        Quadrature at = new Quadrature(cells, 2, true);
        double[] sums = new double[2];
        IntStream.range(0, cells.size()).forEach(cell -> at.volume(cell, () -> sums[0] += at.weight));
        cells.facets().forEach(facet -> at.surface(facet, () -> sums[1] += at.weight));
        assertThat(sums[0]).isCloseTo(6 * Math.PI * Math.PI, withinPercentage(1e-4));
        assertThat(sums[1]).isCloseTo(12 * Math.PI * Math.PI, withinPercentage(1e-4));
    }

    @Test
    void aPartOfACellHasItsOwnMoments() {
        Cells triangle =
                new Cells(new Cloud(2, new double[] {0, 0, 4, 0, 0, 3}), new int[] {0, 1, 2}, new int[1], List.of());
        Quadrature at = new Quadrature(triangle, 2, false);
        double[] sum = {0};
        at.part(
                0,
                new double[][] {{1, 0, 0}, {0.5, 0.5, 0}, {0, 0, 1}},
                0.5,
                () -> sum[0] += at.weight * at.x[0] * at.x[1]);
        // Over a right triangle with legs a and b, x y integrates to a² b² / 24.
        assertThat(sum[0]).isCloseTo(1.5, within(1e-14));
    }
}
