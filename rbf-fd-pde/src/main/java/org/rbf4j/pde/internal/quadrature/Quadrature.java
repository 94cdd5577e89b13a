package org.rbf4j.pde.internal.quadrature;

import java.util.Arrays;
import java.util.stream.Stream;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.Facet;

/**
 * Integrates over cells and facets up to the true wall, for one thread.
 *
 * <p>A cell at a curved wall gains or loses the sliver between its flat side and the wall. There each hat function is
 * constant along the way from the one to the other, so the hats stay continuous and still sum to one.
 */
public final class Quadrature {
    private final Cells cells;
    private final boolean axisymmetric;
    private final int dimension;
    private final GaussRule inside;
    private final GaussRule onSide;
    private final GaussRule across = GaussRule.of(1, 2);
    private final double[][] straight;

    /** The current point. A visitor may read these fields, and must not keep them. */
    public final double[] x;

    /** Each corner's hat function. */
    public final double[] hats;

    /** Each hat's gradient, times the weight. They are not set on a surface. */
    public final double[][] slopes;

    /** On a surface, the outward normal times the weight. */
    public final double[] normal;

    /** The volume or the area that the point stands for. It is negative in a sliver that is lost. */
    public double weight;

    /** Takes the Gauss points along a side. An axisymmetric body turns about its second axis. */
    public Quadrature(Cells cells, int order, boolean axisymmetric) {
        this(cells, order, usualOnSide(cells.dimension(), order), axisymmetric);
    }

    /** Returns the order on a facet, which is higher for the sake of curved walls. */
    public static int usualOnSide(int dimension, int order) {
        return order + (dimension == 2 ? 2 : 1);
    }

    public Quadrature(Cells cells, int order, int orderOnSide, boolean axisymmetric) {
        this.cells = cells;
        this.axisymmetric = axisymmetric;
        dimension = cells.dimension();
        inside = GaussRule.of(dimension, order);
        onSide = GaussRule.of(dimension - 1, orderOnSide);
        straight = new double[dimension + 1][dimension];
        x = new double[dimension];
        hats = new double[dimension + 1];
        slopes = new double[dimension + 1][dimension];
        normal = new double[dimension];
    }

    public void volume(int cell, Runnable visitor) {
        straight(cell, visitor);
        slivers(cell, visitor);
    }

    public void straight(int cell, Runnable visitor) {
        double determinant = cells.slopes(cell, straight);
        for (int point = 0; point < inside.weights.length; point++) {
            System.arraycopy(inside.shares[point], 0, hats, 0, hats.length);
            visit(cell, inside.weights[point], determinant, visitor);
        }
    }

    private void visit(int cell, double ruleWeight, double determinant, Runnable visitor) {
        place(cell);
        double share = ruleWeight * turn();
        weight = share * determinant;
        for (int corner = 0; corner <= dimension; corner++) {
            for (int axis = 0; axis < dimension; axis++) {
                slopes[corner][axis] = share * straight[corner][axis];
            }
        }
        visitor.run();
    }

    /** Visits the points of a simplex inside a cell, given by its corners' hats and its share of the volume. */
    public void part(int cell, double[][] corners, double portion, Runnable visitor) {
        double determinant = cells.slopes(cell, straight);
        for (int point = 0; point < inside.weights.length; point++) {
            Arrays.fill(hats, 0);
            for (int k = 0; k <= dimension; k++) {
                Vectors.subtract(hats, -inside.shares[point][k], corners[k], 0, hats.length);
            }
            visit(cell, inside.weights[point] * portion, determinant, visitor);
        }
    }

    public void slivers(int cell, Runnable visitor) {
        for (Facet facet : cells.facets(cell)) {
            for (int k = 0; facet.bulge().isCurved() && k < across.weights.length; k++) {
                layer(facet, onSide, across.shares[k][1], across.weights[k], visitor);
            }
        }
    }

    public void surface(Facet facet, Runnable visitor) {
        layer(facet, onSide, 1, 0, visitor);
    }

    /** Returns the point of the wall in the middle of a facet. */
    public Point middle(Facet facet) {
        layer(facet, GaussRule.of(dimension - 1, 1), 1, 0, () -> {});
        return Point.of(x);
    }

    /** Returns the point of the wall at the middle of the edge between two of a facet's corners. */
    public double[] middle(Facet facet, int first, int second) {
        layer(
                facet,
                GaussRule.midway(
                        dimension - 1,
                        first < facet.opposite() ? first : first - 1,
                        second < facet.opposite() ? second : second - 1),
                1,
                0,
                () -> {});
        return x;
    }

    /** Visits the surface at some height from the flat side to the wall. With a thickness it stands for a volume. */
    private void layer(Facet facet, GaussRule rule, double height, double thickness, Runnable visitor) {
        int[] nodes = cells.nodes(facet);
        int last = dimension - 1;
        double[] origin = cells.points().point(nodes[0]);
        double[][] edges = new double[dimension][];
        double[][] derivatives = new double[last][dimension];
        double[][] cofactors = new double[dimension][dimension];
        double[] shift = new double[dimension];
        // The corners of a positive cell, with the opposite one moved to the end, point away from it or towards it.
        double sign = (dimension - facet.opposite()) % 2 == 0 ? -1 : 1;
        for (int point = 0; point < rule.weights.length; point++) {
            facet.bulge().evaluate(rule.shares[point], shift, derivatives);
            hats[facet.opposite()] = 0;
            for (int k = 0; k < dimension; k++) {
                hats[k < facet.opposite() ? k : k + 1] = rule.shares[point][k];
                edges[k] = k == last
                        ? shift
                        : Vectors.plus(cells.points().offset(nodes[k + 1], origin), height, derivatives[k]);
            }
            place(facet.cell());
            Vectors.subtract(x, -height, shift, 0, dimension);
            double share = sign * rule.weights[point] * turn();
            double determinant = Cells.cofactors(edges, cofactors, 0);
            Arrays.setAll(normal, axis -> share * cofactors[last][axis]);
            weight = thickness == 0 ? Vectors.norm(normal) : share * thickness * determinant;
            Stream.of(slopes).forEach(slope -> Arrays.fill(slope, 0));
            for (int k = 1; k < dimension; k++) {
                Vectors.subtract(
                        slopes[k < facet.opposite() ? k : k + 1], -share * thickness, cofactors[k - 1], 0, dimension);
                Vectors.subtract(
                        slopes[facet.opposite() == 0 ? 1 : 0], share * thickness, cofactors[k - 1], 0, dimension);
            }
            visitor.run();
        }
    }

    private void place(int cell) {
        Cloud points = cells.points();
        for (int axis = 0; axis < dimension; axis++) {
            // Offsets from one corner keep a point on a wall that lies along an axis exactly on it.
            double origin = points.coordinate(cells.corner(cell, hats[0] > 0 ? 0 : 1), axis);
            double offset = 0;
            for (int corner = 0; corner <= dimension; corner++) {
                offset += hats[corner] * (points.coordinate(cells.corner(cell, corner), axis) - origin);
            }
            x[axis] = origin + offset;
        }
    }

    private double turn() {
        return axisymmetric ? 2 * Math.PI * x[0] : 1;
    }
}
