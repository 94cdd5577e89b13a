package org.rbf4j.shape.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.stencil.StencilBatch;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.core.internal.testing.Shared;
import org.rbf4j.shape.ShapeSelectors;

/** The selectors against 60-digit values, and against the labels of the paper's authors. */
class ReferenceTest {
    private static Map<String, List<String[]>> stencils(String file) throws IOException {
        return Shared.rows(file).stream().collect(Collectors.groupingBy(row -> row[0]));
    }

    private static double on(Stencil stencil, BiConsumer<StencilBatch, double[]> function) {
        double[] result = new double[1];
        StencilBatch.apply(List.of(stencil), result, function);
        return result[0];
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theProjectsOwnPreciseValuesAreMatched(int dimension) {
        Points nodes = Seeded.points(10, dimension, 7);
        double[] values = nodes.map(Seeded::smooth);
        Stencil stencil = Stencil.of(Kernels.inverseMultiquadric(), nodes, values);
        double hardy = Precise.hardy(nodes);
        assertThat(ShapeSelectors.hardy().epsilon(stencil)).isCloseTo(hardy, withinPercentage(1e-11));
        assertThat(ShapeSelectors.franke().epsilon(stencil)
                        / ShapeSelectors.modifiedFranke().epsilon(stencil))
                .isCloseTo(Math.pow(10, 0.25), within(1e-12));
        assertThat(stencil.log10Condition(hardy)).isCloseTo(Precise.log10Condition(nodes, hardy), within(1e-8));
        assertThat(Precise.log10Condition(nodes, ShapeSelectors.conditioned().epsilon(stencil)))
                .isBetween(11.0, 11.5);
        assertThat(stencil.leaveOneOutErrors(hardy, 0))
                .containsExactly(
                        IntStream.range(0, 10)
                                .mapToDouble(i -> Precise.errorWithout(i, nodes, values, hardy))
                                .toArray(),
                        within(1e-8));
    }

    @Test
    void everyColumnIsMatched() throws IOException {
        Map<String, List<String[]>> stencils = stencils("reference/stencils.csv");
        List<String[]> rows = Shared.rows("reference/stencil-values.csv");
        assertThat(rows).hasSize(16);
        for (String[] row : rows) {
            List<String[]> nodes = stencils.get(row[0]);
            Stencil stencil = Stencil.of(Kernels.named(row[1]), Shared.points(nodes, 1, 4), Shared.column(nodes, 4));
            double[] value = Arrays.stream(row, 2, row.length)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(ShapeSelectors.hardy().epsilon(stencil)).isCloseTo(value[0], withinPercentage(1e-9));
            assertThat(ShapeSelectors.franke().epsilon(stencil)).isCloseTo(value[1], withinPercentage(1e-9));
            assertThat(ShapeSelectors.modifiedFranke().epsilon(stencil)).isCloseTo(value[2], withinPercentage(1e-9));
            assertThat(stencil.log10Condition(value[3])).isCloseTo(11.5, within(3e-5));
            assertThat(stencil.log10Condition(value[4])).isCloseTo(11, within(1e-5));
            assertThat(ShapeSelectors.conditioned().epsilon(stencil)).isBetween(value[3], value[4]);
            assertThat(ShapeSelectors.adam().epsilon(stencil)).isBetween(0.999 * value[3], 1.001 * value[4]);
            double[] probe = {value[5]};
            assertThat(stencil.log10Condition(probe[0])).isCloseTo(value[6], within(1e-8));
            assertThat(on(stencil, (batch, slope) -> new ConditionSlope(batch).evaluate(probe, new double[1], slope)))
                    .isCloseTo(value[7], withinPercentage(1e-5));
            assertThat(Math.exp(on(stencil, (batch, out) -> Objective.RIPPA.evaluate(batch, probe, 16, out))))
                    .isCloseTo(value[8], withinPercentage(1e-5));
            assertThat(on(stencil, (batch, out) -> Objective.MLE.evaluate(batch, probe, 16, out)))
                    .isCloseTo(value[9], within(1e-7));
        }
    }

    @Test
    void everyLabelOfTheAuthorsIsInTheBand() throws IOException {
        assertThat(stencils("reference/authors-labels.csv").values())
                .hasSize(200)
                .allSatisfy(nodes -> assertThat(Stencil.of(Kernels.inverseMultiquadric(), Shared.points(nodes, 1, 3))
                                .log10Condition(Shared.column(nodes, 3)[0]))
                        .isBetween(10.999, 11.501));
    }
}
