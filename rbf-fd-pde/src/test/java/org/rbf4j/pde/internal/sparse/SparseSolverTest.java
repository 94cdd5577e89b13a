package org.rbf4j.pde.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.pde.internal.sparse.SparseMatrixTest.dense;
import static org.rbf4j.pde.internal.sparse.SparseMatrixTest.sparse;
import static org.rbf4j.pde.internal.testing.Checks.refuses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Progress;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.internal.algebra.PivotedLu;
import org.rbf4j.core.internal.algebra.Vectors;

class SparseSolverTest {
    /** The five-point Laplacian with a drift, on a square held at zero all round. */
    private static SparseMatrix grid(int side, double drift) {
        RowBuilder builder = new RowBuilder(side * side, side * side, 0);
        for (int row = 0; row < side * side; row++) {
            builder.add(row, 4);
            for (int step : new int[] {-side, -1, 1, side}) {
                int other = row + step;
                if (other >= 0 && other < side * side && (other / side == row / side || other % side == row % side)) {
                    builder.add(other, -1 + drift * Integer.signum(step));
                }
            }
            builder.endRow();
        }
        return builder.matrix();
    }

    private static double[] noise(int size) {
        return new SplittableRandom(1).doubles(size).toArray();
    }

    private static double[] times(SparseMatrix a, double[] x) {
        double[] b = new double[x.length];
        a.multiply(x, b, 1);
        return b;
    }

    @Test
    void factorsWithAllTheirFillAreOjAlgos() {
        SparseMatrix a = grid(7, 0.4);
        double[] exact = new PivotedLu(dense(a), 1).solve(noise(49));
        double[] x = noise(49);
        new IncompleteLu(a, IncompleteLu.Fill.ALL).solve(x);
        assertThat(x).containsExactly(exact, within(1e-14));
        Arrays.fill(x, 0);
        new Multigrid(a, 1).apply(noise(49), x);
        assertThat(x).containsExactly(exact, within(1e-14));
    }

    @Test
    void entriesThatAreSmallOrTooManyAreDropped() {
        SparseMatrix a = sparse(new double[][] {{8, 4, 2}, {0, 8, 0}, {2, 4, 8}});
        // Both drop the 2 of the first row. Then the last row is (1/4, 3/8) in L, and loses its first entry too.
        double[] x = {12, 8, 11};
        new IncompleteLu(a, new IncompleteLu.Fill(0, 1)).solve(x);
        assertThat(x).containsExactly(1, 1, 1);
        // By size, that 2 goes before it is used.
        x = new double[] {12, 8, 12};
        new IncompleteLu(a, new IncompleteLu.Fill(0.3, 9)).solve(x);
        assertThat(x).containsExactly(1, 1, 1);
    }

    @Test
    void aVanishingPivotIsReplacedByItsRowsLargestEntry() {
        double[] x = {2, 8, 3};
        new IncompleteLu(sparse(new double[][] {{1, 1, 0}, {4, 4, 0}, {0, 0, 0}}), IncompleteLu.Fill.ALL).solve(x);
        assertThat(x).containsExactly(2, 0, 3);
    }

    @Test
    void aBlockSolvesWithItsRingAndWritesOnlyItsOwnRows() {
        // Rows 12 to 23 are two lines of the grid, and their ring is a line on each side.
        SparseMatrix a = grid(6, 0.2);
        double[][] part = Arrays.stream(dense(a), 6, 30)
                .map(row -> Arrays.copyOfRange(row, 6, 30))
                .toArray(double[][]::new);
        double[] expected = new double[36];
        System.arraycopy(new PivotedLu(part, 1).solve(Arrays.copyOfRange(noise(36), 6, 30)), 6, expected, 12, 12);
        double[] x = new double[36];
        new Block(a, 12, 24, IncompleteLu.Fill.ALL).solve(noise(36), x);
        assertThat(x).containsExactly(expected, within(1e-14));
    }

    @Test
    void aggregatesKeepConstantsAndLeaveOutFixedRows() {
        SparseMatrix a = grid(12, 0);
        a.fixRow(0);
        SparseMatrix p = Aggregation.prolongation(a);
        // A seed takes five nodes, and those that are left join one.
        assertThat(p.columns()).isBetween(144 / 9, 144 / 5);
        double[] sums =
                Stream.of(dense(p)).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
        assertThat(sums[0]).isZero();
        assertThat(Arrays.stream(sums, 13, 144).toArray()).containsOnly(new double[] {1}, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(ints = {70, 135})
    void aCycleCutsTheSmoothestErrorAtAnySize(int side) {
        SparseMatrix a = grid(side, 0);
        double[] mode = IntStream.range(0, side * side)
                .mapToDouble(i -> Math.sin(Math.PI * (i % side + 1) / (side + 1))
                        * Math.sin(Math.PI * (Math.floorDiv(i, side) + 1) / (side + 1)))
                .toArray();
        double[] x = new double[mode.length];
        new Multigrid(a, 1).apply(times(a, mode), x);
        // Smoothing alone would leave nine tenths of it.
        assertThat(Vectors.norm(Vectors.plus(x, -1, mode)) / Vectors.norm(mode)).isLessThan(0.3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e200})
    void aGuidedSolveReachesRoundingInAnyUnits(double unit) {
        SparseMatrix a = grid(15, 0.1);
        double[] exact = Vectors.plus(new double[225], unit, noise(225));
        double[] b = times(a, exact);
        double[] x = new double[225];
        List<Long> percents = new ArrayList<>();
        SparseSolver solver = new SparseSolver(a, grid(15, 0), 1);
        assertThat(solver.solve(b, x, (stage, done, total) -> percents.add(done)))
                .isStrictlyBetween(0.0, 2e-13);
        assertThat(x).containsExactly(exact, within(2e-12 * unit));
        assertThat(percents)
                .isSorted()
                .hasSize((int) solver.iterations())
                .hasSizeBetween(5, 25)
                .allMatch(done -> done >= 0)
                .endsWith(100L);
        assertThat(solver.notices()).isEmpty();

        solver.solve(b, x, Progress.none());
        assertThat(solver.iterations()).as("from the solution").isEqualTo(percents.size());
        assertThat(solver.solve(new double[225], x, Progress.none())).isZero();
        assertThat(x).containsOnly(0);
    }

    @Test
    void improvingGainsAFewDigitsThatAreNotCounted() {
        SparseSolver solver = new SparseSolver(grid(15, 0.1), grid(15, 0), 1);
        double[] b = noise(225);
        double[] x = new double[225];
        solver.improve(b, x);
        assertThat(Vectors.norm(Vectors.plus(b, -1, times(grid(15, 0.1), x))) / Vectors.norm(b))
                .isBetween(1e-4, 3e-3);
        assertThat(solver.iterations()).isZero();
    }

    @Test
    @Tag("sweep")
    void aUselessGuideIsReplacedUnlessThatIsForgone() {
        // Short waves have hundreds of modes that a Laplacian gets wrong.
        SparseMatrix waves = grid(50, 0);
        IntStream.range(0, 2500).forEach(row -> waves.addToDiagonal(row, -2.1));
        double[] b = times(waves, noise(2500));
        double[] x = new double[2500];
        SparseSolver solver = new SparseSolver(waves.copy(), grid(50, 0), 1);
        solver.solve(b, x, Progress.none());
        assertThat(x).containsExactly(noise(2500), within(1e-9));
        assertThat(solver.notices()).extracting(Notice::kind).containsExactly("multigrid-stalled");
        SparseSolver strict = new SparseSolver(waves, grid(50, 0), 1);
        strict.forgoFallbacks();
        assertThatThrownBy(() -> strict.solve(b, new double[2500], Progress.none()))
                .isInstanceOf(SingularSystemException.class);
    }

    @Test
    void aSingularSystemOrAnOverflowIsRefused() {
        SparseSolver solver = new SparseSolver(sparse(new double[][] {{1, -1}, {-1, 1}}), 1);
        refuses("did not converge", () -> solver.solve(new double[] {1, 1}, new double[2], Progress.none()));
        refuses(
                "overflows",
                () -> solver.solve(new double[] {1, Double.POSITIVE_INFINITY}, new double[2], Progress.none()));
    }
}
