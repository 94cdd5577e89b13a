package org.rbf4j.pde.internal.quadratic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.Facet;
import org.rbf4j.pde.internal.quadrature.Quadrature;
import org.rbf4j.pde.internal.sparse.SparseMatrix;
import org.rbf4j.pde.internal.sparse.TwoLevels;
import org.rbf4j.pde.internal.testing.Meshes;

class QuadraticFormTest {
    private static double[] field(QuadraticSpace space, ToDoubleFunction<Point> function) {
        double[] field = Arrays.copyOf(space.cells.points().points().map(function), space.size());
        for (int bubble = space.nodes(); bubble < field.length; bubble++) {
            field[bubble] =
                    function.applyAsDouble(Point.of(space.cells.centroid(space.end(bubble, 0), space.end(bubble, 1))))
                            - space.at(bubble, field);
        }
        return field;
    }

    /** With e = x² and v = x - x² on the unit cube, each term has a closed form. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void everyTermIsExactForQuadratics(int dimension) {
        double[] corners = new double[2 * dimension];
        Arrays.fill(corners, dimension, corners.length, 1);
        Cells cells = Meshes.filled(Meshes.box(corners), dimension == 3 ? 0.3 : 0.04)
                .cells()
                .orElseThrow();
        QuadraticSpace space = new QuadraticSpace(cells);
        QuadraticForm form = new QuadraticForm(space);
        Quadrature at = new Quadrature(cells, 1, false);
        double[][] slopes = new double[dimension + 1][dimension];
        IntStream.range(0, cells.size())
                .forEach(cell -> at.straight(cell, () -> {
                    double determinant = cells.slopes(cell, slopes);
                    for (int i = 0; i <= dimension; i++) {
                        for (int j = 0; j <= dimension; j++) {
                            form.conduction(cell, i, j, Vectors.dot(at.slopes[i], slopes[j]) / determinant);
                        }
                        form.drift(cell, i, 2 * at.slopes[i][0], 3 * at.slopes[i][0]);
                    }
                    form.body(cell, 5 * at.weight, 7 * at.weight);
                }));
        List<Facet> end = cells.facets().stream()
                .filter(facet -> cells.centroid(cells.nodes(facet))[0] > 1 - 1e-9)
                .toList();
        for (Facet facet : end) {
            double[] area = {0};
            at.surface(facet, () -> area[0] += at.weight);
            form.side(facet, 11 * area[0]);
        }
        double[] e = field(space, p -> p.x() * p.x());
        double[] v = field(space, p -> p.x() - p.x() * p.x());
        SparseMatrix matrix = form.matrix(2);
        assertThat(Vectors.dot(v, matrix.times(e, 1)))
                .isCloseTo(-1 / 3.0 + 2 / 6.0 - 3 / 6.0 + (5 + 14) / 20.0, within(1e-10));
        assertThat(Vectors.dot(v, form.stored(e))).isCloseTo(7 / 20.0, within(1e-13));
        assertThat(Vectors.dot(v, form.mass().times(e, 1))).isCloseTo(7 / 20.0, within(1e-13));
        assertThat(end.stream().mapToDouble(facet -> form.through(facet, e)).sum())
                .isCloseTo(11, within(1e-12));
        assertThat(Vectors.dot(e, matrix.times(e, 1))).isCloseTo(4 / 3.0 + 1 + 1.5 + 19 / 5.0 + 11, within(1e-10));
        double[] solved = TwoLevels.solve(matrix, space.nodes(), matrix.times(e, 1), 1);
        assertThat(Vectors.norm(Vectors.plus(solved, -1, e))).isLessThan(0.01 * Vectors.norm(e));
    }
}
