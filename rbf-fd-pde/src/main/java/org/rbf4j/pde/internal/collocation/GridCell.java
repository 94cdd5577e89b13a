package org.rbf4j.pde.internal.collocation;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Search;

/** The box that a node spans with its nearest neighbours. On a grid, even a graded or curved one, it is a cell. */
final class GridCell {
    /** Round stencils cope with cells that are less oblong than this. */
    private static final double OBLONG = 1.6;

    private static final double MOST_OBLONG = 1e4;
    /** How far a corner may be from where a parallelogram would have it, as a share of each side. */
    private static final double SLACK = 0.25;

    /** The offsets of the nearest node, the nearest off that line, and the nearest off that plane. */
    private final List<double[]> edges;
    /** Orthogonal vectors that span the cell. */
    private final double[][] sides;

    private final double[] lengths;

    private GridCell(List<double[]> edges, List<double[]> sides) {
        this.edges = edges;
        this.sides = sides.toArray(double[][]::new);
        lengths = sides.stream().mapToDouble(Vectors::norm).toArray();
    }

    /** Returns the cell at a node, or null if its neighbours span too few axes. The search is for one neighbour. */
    static @Nullable GridCell at(double[] node, Cloud cloud, Search search) {
        List<double[]> edges = new ArrayList<>();
        List<double[]> sides = new ArrayList<>();
        double squaredReach = Double.POSITIVE_INFINITY;
        while (sides.size() < node.length) {
            if (search.find(node, squaredReach, other -> leaves(sides, cloud.offset(other, node))) == 0) {
                return null;
            }
            double[] edge = cloud.offset(search.position(0), node);
            squaredReach = Math.min(squaredReach, MOST_OBLONG * MOST_OBLONG * search.squaredDistance(0));
            edges.add(edge);
            sides.add(across(sides, edge));
        }
        return new GridCell(edges, sides);
    }

    /** Returns whether an offset points more out of the span of the sides than along it. */
    private static boolean leaves(List<double[]> sides, double[] offset) {
        return Vectors.norm(across(sides, offset)) > 0.7 * Vectors.norm(offset);
    }

    private static double[] across(List<double[]> sides, double[] offset) {
        double[] rest = offset;
        for (double[] side : sides) {
            rest = Vectors.plus(rest, -Vectors.dot(rest, side) / Vectors.dot(side, side), side);
        }
        return rest;
    }

    /** Returns whether this is an oblong whose far corners are nodes too. Among scattered nodes they seldom are. */
    boolean isOblongOfGrid(double[] node, Cloud cloud, Search search) {
        double[] next = Vectors.plus(node, 1, edges.get(0));
        double squaredReach = Math.pow(SLACK * longest(), 2);
        return longest() > OBLONG * Doubles.min(lengths)
                && edges.stream()
                        .skip(1)
                        .map(edge -> Vectors.plus(next, 1, edge))
                        .allMatch(corner ->
                                search.find(corner, squaredReach, other -> count(cloud.offset(other, corner)) < SLACK)
                                        > 0);
    }

    /** Returns the length of a vector, counted in cells. */
    double count(double[] vector) {
        double square = 0;
        for (int k = 0; k < sides.length; k++) {
            double cells = Vectors.dot(vector, sides[k]) / (lengths[k] * lengths[k]);
            square += cells * cells;
        }
        return Math.sqrt(square);
    }

    double longest() {
        return Doubles.max(lengths);
    }

    /** Returns the matrix that turns the cell into a cube of the same volume. */
    double[][] stretch() {
        double cube = Math.exp(Arrays.stream(lengths).map(Math::log).sum() / lengths.length);
        double[][] matrix = new double[sides.length][];
        for (int k = 0; k < sides.length; k++) {
            matrix[k] = sides[k].clone();
            Vectors.scale(matrix[k], cube / (lengths[k] * lengths[k]), 0, sides.length);
        }
        return matrix;
    }
}
