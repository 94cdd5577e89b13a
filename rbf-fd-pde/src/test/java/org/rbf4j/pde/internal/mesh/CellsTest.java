package org.rbf4j.pde.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.internal.algebra.PivotedLu;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.testing.Seeded;

@ParameterizedClass
@ValueSource(ints = {1, 2, 3})
class CellsTest {
    private final int dimension;
    private final Cloud points;
    private final Cells cells;

    CellsTest(int dimension) {
        this.dimension = dimension;
        points = Cloud.of(Seeded.moved(
                Seeded.points(30, dimension, 1),
                x -> Arrays.stream(x).map(each -> 40 + 9 * each).toArray()));
        cells = Delaunay.of(points, List.of());
    }

    @Test
    void noNodeLiesInsideACellsCircumsphere() {
        assertThat(cells.usedNodes()).hasSize(points.size());
        for (int cell = 0; cell < cells.size(); cell++) {
            double[] origin = points.point(cells.corner(cell, 0));
            double[][] edges = Arrays.stream(cells.side(cell, 0))
                    .mapToObj(node -> points.offset(node, origin))
                    .toArray(double[][]::new);
            double[] radius = new PivotedLu(edges, 1)
                    .solve(Stream.of(edges)
                            .mapToDouble(edge -> Vectors.dot(edge, edge) / 2)
                            .toArray());
            double[] centre = Vectors.plus(origin, 1, radius);
            assertThat(IntStream.range(0, points.size())
                            .mapToDouble(node -> points.squaredDistance(node, centre))
                            .min()
                            .orElseThrow())
                    .isCloseTo(Vectors.dot(radius, radius), withinPercentage(1e-8));
        }
    }

    @Test
    void theSamePointsGiveTheSameCellsInTheSameOrder() {
        Cells again = Delaunay.of(points, List.of());
        assertThat(IntStream.range(0, cells.size()))
                .allMatch(cell -> Arrays.equals(again.corners(cell), cells.corners(cell)));
    }

    @Test
    void aHatRisesByOneFromTheOtherCornersToItsOwn() {
        double[][] slopes = new double[dimension + 1][dimension];
        double determinant = cells.slopes(3, slopes);
        for (int corner = 0; corner <= dimension; corner++) {
            for (int other : cells.side(3, corner)) {
                assertThat(Vectors.dot(slopes[corner], points.offset(cells.corner(3, corner), points.point(other))))
                        .isCloseTo(determinant, withinPercentage(1e-11));
            }
        }
        assertThat(IntStream.range(0, cells.size())).allMatch(cell -> cells.slopes(cell, slopes) > 0);
    }

    @Test
    void bordersAreTheSidesThatNoCellOfTheSameMaterialShares() {
        Cells kept = cells.madeOf(cell -> cell % 5 == 0 ? -1 : cell % 2);
        assertThat(kept.size()).isEqualTo(cells.size() * 4 / 5);
        List<Facet> expected = new ArrayList<>();
        for (int cell = 0; cell < kept.size(); cell++) {
            for (int opposite = 0; opposite <= dimension; opposite++) {
                int own = cell;
                List<Integer> side = Ints.asList(kept.side(cell, opposite));
                int other = IntStream.range(0, kept.size())
                        .filter(each ->
                                each != own && Ints.asList(kept.corners(each)).containsAll(side))
                        .findAny()
                        .orElse(-1);
                assertThat(kept.neighbor(cell, opposite)).isEqualTo(other);
                if (other < 0 || kept.material(other) != kept.material(cell)) {
                    expected.add(
                            new Facet(cell, opposite, other < 0 ? List.of("the boundary") : List.of(), Bulge.NONE));
                }
            }
        }
        assertThat(kept.borders()).isEqualTo(expected);
        assertThat(kept.with(expected).facets(1))
                .isEqualTo(expected.stream().filter(facet -> facet.cell() == 1).toList());
    }

    @Test
    void aNormalIsAUnitVectorAwayFromTheCell() {
        for (Facet facet : cells.borders()) {
            double[] normal = cells.normal(facet);
            double[][] places = cells.places(facet);
            assertThat(Vectors.norm(normal)).isCloseTo(1, within(1e-15));
            assertThat(Vectors.dot(normal, Vectors.plus(places[0], -1, places[dimension - 1])))
                    .isCloseTo(0, within(1e-12));
            assertThat(Vectors.dot(normal, Vectors.plus(places[0], -1, cells.centre(facet.cell()))))
                    .isPositive();
        }
    }

    @Test
    void renumberingMovesNoCell() {
        Cells turned =
                cells.on(IntStream.range(0, 30).map(i -> (7 * i + 3) % 30).toArray());
        assertThat(IntStream.range(0, cells.size()))
                .allMatch(cell -> Arrays.equals(turned.centre(cell), cells.centre(cell)));
    }

    @Test
    void aPointIsFoundInItsCellWithItsShares() {
        Locator locator = new Locator(cells, new KdTree(points, 1));
        double[] shares = IntStream.rangeClosed(1, dimension + 1)
                .mapToDouble(k -> 2.0 * k / (dimension + 1) / (dimension + 2))
                .toArray();
        for (int cell = 0; cell < cells.size(); cell++) {
            double[] x = new double[dimension];
            for (int corner = 0; corner <= dimension; corner++) {
                x = Vectors.plus(x, shares[corner], points.point(cells.corner(cell, corner)));
            }
            assertThat(locator.find(x)).isEqualTo(cell);
            assertThat(locator.shares).containsExactly(shares, within(1e-10));
        }
        assertThat(locator.find(new double[dimension])).isNotNegative();
        assertThat(Doubles.min(locator.shares)).isNegative();
    }

    @Test
    void aSquareCornerSpansItsOwnDeterminant() {
        double[] flat = new double[dimension * (dimension + 1)];
        IntStream.range(0, dimension).forEach(axis -> flat[dimension + axis * (dimension + 1)] = 3);
        Cells corner = new Cells(
                new Cloud(dimension, flat), IntStream.rangeClosed(0, dimension).toArray(), new int[1], List.of());
        double[][] slopes = new double[dimension + 1][dimension];
        assertThat(corner.slopes(0, slopes)).isEqualTo(Math.pow(3, dimension));
        // Its shortest edge is 3, and its widest side is the slanted one.
        assertThat(corner.span(0, slopes)).isCloseTo(Math.pow(3, dimension) * Math.sqrt(dimension), within(1e-13));
    }
}
