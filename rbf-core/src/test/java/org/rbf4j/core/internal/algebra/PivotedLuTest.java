package org.rbf4j.core.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PivotedLuTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 40, 257, 320, 401})
    void findsAKnownSolutionDespiteAZeroDiagonal(int size) {
        Random random = new Random(size);
        double[][] matrix = new double[size][];
        for (int i = 0; i < size; i++) {
            matrix[i] = random.doubles(size, -1, 1).toArray();
            matrix[i][i] = size == 1 ? 2 : 0;
        }
        double[] x = random.doubles(size).toArray();
        assertThat(new PivotedLu(matrix, 2).solve(Vectors.times(matrix, x))).containsExactly(x, within(1e-9));
    }
}
