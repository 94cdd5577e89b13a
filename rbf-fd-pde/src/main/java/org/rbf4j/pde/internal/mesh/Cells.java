package org.rbf4j.pde.internal.mesh;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.work.Parallel;

/**
 * Segments, triangles or tetrahedra that fill a body. All have the same orientation, though one may be flat. A cell's
 * corners are numbered from 0, and so is the side that lies opposite each.
 */
public final class Cells {
    /** A cell is thin if it has this share of a sound one's volume. */
    private static final double THIN = 0.1;

    private final Cloud points;
    private final int[] corners;
    private final int[] materials;
    private final List<Facet> facets;
    private final Supplier<Incidence> around;
    private final Supplier<Map<Integer, List<Facet>>> facetsByCell;

    /** Takes each cell's corners, one cell after another, and the number of its material. */
    public Cells(Cloud points, int[] corners, int[] materials, List<Facet> facets) {
        this.points = points;
        this.corners = corners;
        this.materials = materials;
        this.facets = facets;
        around = Suppliers.memoize(() -> new Incidence(corners, points.dimension() + 1, points.size()));
        facetsByCell = Suppliers.memoize(() -> facets.stream().collect(Collectors.groupingBy(Facet::cell)));
    }

    /** Returns these cells with new materials and no facets, less those whose material is negative. */
    public Cells madeOf(IntUnaryOperator material) {
        int width = dimension() + 1;
        int[] all = IntStream.range(0, size()).map(material).toArray();
        int[] kept =
                IntStream.range(0, all.length).filter(cell -> all[cell] >= 0).toArray();
        int[] chosen = new int[width * kept.length];
        Arrays.setAll(chosen, at -> corner(kept[at / width], at % width));
        return new Cells(
                points, chosen, Arrays.stream(kept).map(cell -> all[cell]).toArray(), List.of());
    }

    public Cells with(List<Facet> facets) {
        return new Cells(points, corners, materials, List.copyOf(facets));
    }

    /** Returns the same cells on the listed nodes, in that order. Every corner must be among them. */
    public Cells on(int[] nodes) {
        int[] places = placesOf(nodes, points.size());
        return new Cells(
                points.select(nodes),
                Arrays.stream(corners).map(node -> places[node]).toArray(),
                materials,
                facets);
    }

    /** Returns where each of some number of nodes stands in a list. */
    public static int[] placesOf(int[] listed, int count) {
        int[] places = new int[count];
        for (int place = 0; place < listed.length; place++) {
            places[listed[place]] = place;
        }
        return places;
    }

    /** Returns the nodes that are a corner of some cell. */
    public int[] usedNodes() {
        return IntStream.range(0, points.size())
                .filter(node -> around().count(node) > 0)
                .toArray();
    }

    public Cloud points() {
        return points;
    }

    public int dimension() {
        return points.dimension();
    }

    public int size() {
        return materials.length;
    }

    public int corner(int cell, int corner) {
        return corners[cell * (dimension() + 1) + corner];
    }

    public int[] corners(int cell) {
        return Arrays.copyOfRange(corners, cell * (dimension() + 1), (cell + 1) * (dimension() + 1));
    }

    /** Returns the nodes of the side opposite a corner. */
    public int[] side(int cell, int opposite) {
        int[] nodes = new int[dimension()];
        for (int k = 0; k < nodes.length; k++) {
            nodes[k] = corner(cell, k < opposite ? k : k + 1);
        }
        return nodes;
    }

    public int[] nodes(Facet facet) {
        return side(facet.cell(), facet.opposite());
    }

    public double[][] places(Facet facet) {
        return Arrays.stream(nodes(facet)).mapToObj(points::point).toArray(double[][]::new);
    }

    public int material(int cell) {
        return materials[cell];
    }

    /** Returns the sides that lie on the boundary or, once for each cell, on an interface or a named face. */
    public List<Facet> facets() {
        return facets;
    }

    public List<Facet> facets(int cell) {
        return facetsByCell.get().getOrDefault(cell, List.of());
    }

    /** Returns the cells around each node. */
    public Incidence around() {
        return around.get();
    }

    /** Returns the cells that have two nodes as corners. */
    public IntStream along(int first, int second) {
        return around().of(first).filter(cell -> placeOf(second, cell) >= 0);
    }

    public boolean joins(int first, int second) {
        return along(first, second).findAny().isPresent();
    }

    /** Returns the cell across a side, or -1. */
    public int neighbor(int cell, int opposite) {
        Incidence incidence = around();
        int pivot = corner(cell, opposite == 0 ? 1 : 0);
        for (int k = 0; k < incidence.count(pivot); k++) {
            int other = incidence.get(pivot, k);
            boolean shares = other != cell;
            for (int corner = 0; shares && corner <= dimension(); corner++) {
                shares = corner == opposite || placeOf(corner(cell, corner), other) >= 0;
            }
            if (shares) {
                return other;
            }
        }
        return -1;
    }

    /** Returns which corner of a cell a node is, or -1. */
    public int placeOf(int node, int cell) {
        int corner = dimension();
        while (corner >= 0 && corner(cell, corner) != node) {
            corner--;
        }
        return corner;
    }

    /** A test of the side opposite a cell's corner. */
    public interface SideTest {
        boolean test(int cell, int opposite);
    }

    /** Labels the cells round a node. Those that join across sides that are not cut have the same label. */
    public int[] sidesAround(int node, SideTest isCut) {
        int width = dimension() + 1;
        int[] own = around().of(node).toArray();
        int[] labels = own.clone();
        for (int at = 0; at < own.length * width; at++) {
            int other = Ints.indexOf(own, neighbor(own[at / width], at % width));
            if (other >= 0 && !isCut.test(own[at / width], at % width)) {
                int from = labels[other];
                int to = labels[at / width];
                Arrays.setAll(labels, k -> labels[k] == from ? to : labels[k]);
            }
        }
        return labels;
    }

    /** Returns, as flat and nameless facets, the sides beyond which lies nothing or another material. */
    public List<Facet> borders() {
        return borders((cell, opposite) -> false);
    }

    /** Returns those, and any others that pass a test. */
    List<Facet> borders(SideTest also) {
        List<Facet> borders = new ArrayList<>();
        int[] neighbors = neighbors();
        for (int at = 0, width = dimension() + 1; at < neighbors.length; at++) {
            int other = neighbors[at];
            if (other < 0 || materials[other] != materials[at / width] || also.test(at / width, at % width)) {
                borders.add(
                        new Facet(at / width, at % width, other < 0 ? List.of("the boundary") : List.of(), Bulge.NONE));
            }
        }
        return borders;
    }

    /** Returns the {@link #neighbor} across every side, one cell after another. Sides meet at their least node. */
    private int[] neighbors() {
        int[] neighbors = new int[corners.length];
        Arrays.fill(neighbors, -1);
        for (int node = 0; node < points.size(); node++) {
            Parallel.checkpoint();
            matchSides(node, neighbors);
        }
        return neighbors;
    }

    private void matchSides(int node, int[] neighbors) {
        Incidence incidence = around();
        int width = dimension() + 1;
        long[] keys = new long[incidence.count(node) * width];
        int[] sides = new int[keys.length];
        int count = 0;
        for (int k = 0; k < keys.length; k++) {
            int side = incidence.get(node, k / width) * width + k % width;
            long key = sideKey(side, width, node);
            if (key >= 0) {
                int twin = Longs.indexOf(keys, key);
                if (twin >= 0) {
                    neighbors[side] = sides[twin] / width;
                    neighbors[sides[twin]] = side / width;
                } else {
                    keys[count] = key;
                    sides[count++] = side;
                }
            }
        }
    }

    /** Returns a positive number that tells apart the sides whose least node is this one, and -1 for any other. */
    private long sideKey(int side, int width, int node) {
        long sum = 1;
        int most = 0;
        for (int at = side - side % width, end = at + width; at < end; at++) {
            if (at == side ? corners[at] == node : corners[at] < node) {
                return -1;
            }
            sum += at == side ? 0 : corners[at];
            most = at == side ? most : Math.max(most, corners[at]);
        }
        return sum << 30 | most;
    }

    public double[] centre(int cell) {
        return centroid(corners(cell));
    }

    public double[] centroid(int... nodes) {
        double[] centroid = new double[dimension()];
        for (int node : nodes) {
            for (int axis = 0; axis < centroid.length; axis++) {
                centroid[axis] += points.coordinate(node, axis) / nodes.length;
            }
        }
        return centroid;
    }

    /**
     * Writes the gradient of each corner's hat function times the Jacobian's determinant, which stays finite in a flat
     * cell. Returns that determinant, which is the volume times the factorial of the dimension.
     */
    public double slopes(int cell, double[][] slopes) {
        int dimension = dimension();
        double[][] edges = new double[dimension][dimension];
        for (int k = 0; k < dimension; k++) {
            for (int axis = 0; axis < dimension; axis++) {
                edges[k][axis] =
                        points.coordinate(corner(cell, k + 1), axis) - points.coordinate(corner(cell, 0), axis);
            }
        }
        double determinant = cofactors(edges, slopes, 1);
        for (int axis = 0; axis < dimension; axis++) {
            slopes[0][axis] = 0;
            for (int k = 1; k <= dimension; k++) {
                slopes[0][axis] -= slopes[k][axis];
            }
        }
        return determinant;
    }

    /** Writes the gradient of each corner's hat. In a flat cell they are held to what a thin one would have. */
    public void gradients(int cell, double[][] gradients) {
        double determinant = Math.max(slopes(cell, gradients), THIN * span(cell, gradients));
        for (double[] gradient : gradients) {
            Vectors.scale(gradient, 1 / determinant, 0, gradient.length);
        }
    }

    /** Returns the outward unit normal of a facet's flat side. */
    public double[] normal(Facet facet) {
        double[][] slopes = new double[dimension() + 1][dimension()];
        slopes(facet.cell(), slopes);
        double[] normal = slopes[facet.opposite()];
        Vectors.scale(normal, -1 / Math.max(Vectors.norm(normal), Double.MIN_NORMAL), 0, normal.length);
        return normal;
    }

    /** Writes, from a row on, the vectors whose products with the edges are the determinant or zero. Returns that. */
    public static double cofactors(double[][] edges, double[][] into, int first) {
        if (edges.length == 1) {
            into[first][0] = 1;
        } else if (edges.length == 2) {
            into[first][0] = edges[1][1];
            into[first][1] = -edges[1][0];
            into[first + 1][0] = -edges[0][1];
            into[first + 1][1] = edges[0][0];
        } else {
            for (int k = 0; k < 3; k++) {
                double[] a = edges[(k + 1) % 3];
                double[] b = edges[(k + 2) % 3];
                for (int axis = 0; axis < 3; axis++) {
                    into[first + k][axis] =
                            a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3];
                }
            }
        }
        return Vectors.dot(edges[0], into[first]);
    }

    /** Returns about the determinant that a cell would have if it were not squashed, given its {@link #slopes}. */
    public double span(int cell, double[][] slopes) {
        double shortest = Double.POSITIVE_INFINITY;
        double widest = 0;
        for (int corner = 0; corner <= dimension(); corner++) {
            double[] x = points.point(corner(cell, corner));
            widest = Math.max(widest, Vectors.dot(slopes[corner], slopes[corner]));
            for (int other = 0; other < corner; other++) {
                shortest = Math.min(shortest, points.squaredDistance(corner(cell, other), x));
            }
        }
        return Math.sqrt(shortest) * Math.sqrt(widest);
    }
}
