package org.rbf4j.core.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GmresTest {
    private static final int SIZE = 12;
    private static final LinearOperator NONE = (x, y) -> System.arraycopy(x, 0, y, 0, SIZE);

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[][] matrix = IntStream.range(0, SIZE)
            .mapToObj(row -> IntStream.range(0, SIZE)
                    .mapToDouble(column -> random.nextDouble(-1, 1) + (row == column ? 5 : 0))
                    .toArray())
            .toArray(double[][]::new);
    private final LinearOperator a = (x, y) -> System.arraycopy(Vectors.times(matrix, x), 0, y, 0, SIZE);
    private final double[] exact = random.doubles(SIZE).toArray();
    private final double[] b = Vectors.times(matrix, exact);
    private final double[] x = new double[SIZE];

    private double[] residual() {
        return Vectors.plus(b, -1, Vectors.times(matrix, x));
    }

    @Test
    void asManyStepsAsUnknownsSolveAnUnsymmetricSystem() {
        assertThat(new Gmres(SIZE, SIZE, a, NONE).cycle(residual(), x, 0, length -> {}))
                .isEqualTo(SIZE);
        assertThat(x).containsExactly(exact, within(1e-14));
    }

    @Test
    void itTakesAStepForEachDistinctEigenvalue() {
        LinearOperator diagonal = (v, y) -> Arrays.setAll(y, i -> (1 + i % 3) * v[i]);
        assertThat(new Gmres(SIZE, SIZE, diagonal, NONE).cycle(b.clone(), x, 1e-12, length -> {}))
                .isEqualTo(3);
        assertThat(x)
                .containsExactly(
                        IntStream.range(0, SIZE)
                                .mapToDouble(i -> b[i] / (1 + i % 3))
                                .toArray(),
                        within(1e-14));
    }

    @Test
    void theInverseAsPreconditionerLeavesOneStep() {
        PivotedLu lu = new PivotedLu(matrix, 1);
        Gmres gmres = new Gmres(SIZE, SIZE, a, (v, y) -> System.arraycopy(lu.solve(v), 0, y, 0, SIZE));
        assertThat(gmres.cycle(residual(), x, 1e-12, length -> {})).isEqualTo(1);
        assertThat(x).containsExactly(exact, within(1e-14));
    }

    @Test
    void restartsReportTheTrueResidualWhichNeverGrows() {
        Gmres gmres = new Gmres(SIZE, 3, a, (v, y) -> Arrays.setAll(y, i -> v[i] / matrix[i][i]));
        List<Double> lengths = new ArrayList<>();
        for (int cycle = 0; cycle < 4; cycle++) {
            assertThat(gmres.cycle(residual(), x, 0, lengths::add)).isEqualTo(3);
            assertThat(lengths.get(3 * cycle + 2)).isCloseTo(Vectors.norm(residual()), within(1e-14));
        }
        assertThat(lengths).isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void aSolutionIsLeftAsItIs() {
        double[] solved = exact.clone();
        assertThat(new Gmres(SIZE, 3, a, NONE).cycle(new double[SIZE], solved, 0, length -> {}))
                .isZero();
        assertThat(solved).isEqualTo(exact);
    }
}
