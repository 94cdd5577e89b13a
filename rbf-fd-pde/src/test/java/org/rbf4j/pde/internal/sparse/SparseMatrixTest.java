package org.rbf4j.pde.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rbf4j.pde.internal.testing.Checks.refuses;

import org.junit.jupiter.api.Test;

class SparseMatrixTest {
    private static final double[][] DENSE = {{4, -1, 0}, {0, 5, -7}, {2, 0, 3}};

    static SparseMatrix sparse(double[][] dense) {
        RowBuilder builder = new RowBuilder(dense.length, dense[0].length, 0);
        for (double[] row : dense) {
            for (int column = row.length - 1; column >= 0; column--) {
                if (row[column] != 0) {
                    builder.add(column, row[column] / 4);
                    builder.add(column, row[column] * 3 / 4);
                }
            }
            builder.endRow();
        }
        return builder.matrix();
    }

    static double[][] dense(SparseMatrix matrix) {
        double[][] dense = new double[matrix.rows()][matrix.columns()];
        for (int row = 0; row < dense.length; row++) {
            for (int k = 0; k < matrix.length(row); k++) {
                dense[row][matrix.column(row, k)] = matrix.entry(row, k);
            }
        }
        return dense;
    }

    @Test
    void productsAreThoseOfDenseMatrices() {
        SparseMatrix tall = sparse(new double[][] {{1, 0}, {2, 3}, {0, -1}});
        assertThat(dense(tall.transposed())).isDeepEqualTo(new double[][] {{1, 2, 0}, {0, 3, -1}});
        assertThat(dense(sparse(DENSE).times(tall))).isDeepEqualTo(new double[][] {{2, -3}, {10, 22}, {2, -3}});
        double[] y = new double[3];
        sparse(DENSE).multiply(new double[] {1, 2, 3}, y, 1);
        assertThat(y).containsExactly(2, -11, 11);
        sparse(DENSE).residual(new double[] {5, 5, 5}, new double[] {1, 2, 3}, y, 1);
        assertThat(y).containsExactly(3, 16, -6);
        assertThat(sparse(DENSE).largest(1)).isEqualTo(7);
        assertThat(sparse(DENSE).bandwidth()).isEqualTo(2);
    }

    @Test
    void editsTouchACopyAlone() {
        SparseMatrix matrix = SparseMatrix.ofRows(
                new int[][] {{1, 0}, {0, 1, 2}, {2, 0}}, new double[][] {{1, 2}, {3, 4, 5}, {6, 7}});
        SparseMatrix copy = matrix.copy();
        copy.add(10, matrix.copy().filled(new double[][] {{1, 0}, {0, 0, 1}, {1, 1}}));
        copy.link(0, 1, 0.5);
        copy.fixRow(2);
        assertThat(dense(copy)).isDeepEqualTo(new double[][] {{2.5, 10.5, 0}, {2.5, 4.5, 15}, {0, 0, 1}});
        assertThat(dense(matrix)).isDeepEqualTo(new double[][] {{2, 1, 0}, {3, 4, 5}, {7, 0, 6}});
    }

    @Test
    void aMatrixPastTheLimitsIsRefused() {
        refuses("one matrix", () -> SparseMatrix.withRowsOf(row -> 1 << 30, 3, 3));
    }

    @Test
    void piecesFloatUnlessARowIsHeld() {
        int[][] links = {{4}, {1}, {5}, {0}, {4}, {6}, {6}};
        SparseMatrix matrix = SparseMatrix.ofRows(links, new double[7][1]);
        assertThat(Pieces.floating(matrix, row -> false))
                .containsExactly(new int[] {0, 3, 4}, new int[] {1}, new int[] {2, 5, 6});
        assertThat(Pieces.floating(matrix, row -> row == 4)).containsExactly(new int[] {1}, new int[] {2, 5, 6});
    }
}
