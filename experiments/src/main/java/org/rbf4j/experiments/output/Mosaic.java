package org.rbf4j.experiments.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;

/**
 * Paints values at scattered points, linearly on their Delaunay triangles. A triangle far larger than the others at its
 * corners spans a hole or a bay, and stays NaN like the outside.
 */
final class Mosaic {
    /** Every point shows as a dot of this radius, in pixels. */
    private static final int DOT = 2;

    /** How many times the usual circumradius at its corners a triangle may have, among even points. */
    private static final double EVEN_SLACK = 2.2;

    /** Random points leave wide gaps by chance, which are not holes. */
    private static final double UNEVEN_SLACK = 6;

    private final double[][] pixels;

    private Mosaic(int width, int height) {
        pixels = new double[height][width];
        Stream.of(pixels).forEach(row -> Arrays.fill(row, Double.NaN));
    }

    /** Takes pairs of coordinates in pixels, and returns the pixels by row. */
    static double[][] of(double[] places, double[] values, int width, int height) {
        Mosaic mosaic = new Mosaic(width, height);
        // One point in a pixel is all that can show.
        Map<Integer, Coordinate> points = new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            points.putIfAbsent(
                    ((int) places[2 * i + 1]) * width + (int) places[2 * i],
                    new Coordinate(places[2 * i], places[2 * i + 1], values[i]));
        }
        points.values().forEach(mosaic::dot);
        DelaunayTriangulationBuilder delaunay = new DelaunayTriangulationBuilder();
        delaunay.setSites(points.values());
        List<Triangle> triangles = new ArrayList<>();
        for (Object ring : delaunay.getSubdivision().getTriangleCoordinates(false)) {
            Coordinate[] corners = (Coordinate[]) ring;
            triangles.add(new Triangle(corners[0], corners[1], corners[2]));
        }
        solid(triangles).forEach(mosaic::fill);
        return mosaic.pixels;
    }

    private static List<Triangle> solid(List<Triangle> triangles) {
        Map<Coordinate, Double> smallest = new HashMap<>();
        triangles.forEach(triangle ->
                corners(triangle).forEach(corner -> smallest.merge(corner, triangle.circumradius(), Math::min)));
        ToDoubleFunction<Triangle> excess = triangle -> triangle.circumradius()
                / (DOT + corners(triangle).mapToDouble(smallest::get).max().orElseThrow());
        boolean uneven = 10
                        * triangles.stream()
                                .filter(triangle -> excess.applyAsDouble(triangle) > 1.3)
                                .count()
                > triangles.size();
        return triangles.stream()
                .filter(triangle -> excess.applyAsDouble(triangle) <= (uneven ? UNEVEN_SLACK : EVEN_SLACK))
                .toList();
    }

    private static Stream<Coordinate> corners(Triangle triangle) {
        return Stream.of(triangle.p0, triangle.p1, triangle.p2);
    }

    private void dot(Coordinate point) {
        paint(
                new Envelope(point.x - DOT, point.x + DOT, point.y - DOT, point.y + DOT),
                pixel -> pixel.distance(point) <= DOT,
                pixel -> point.z);
    }

    private void fill(Triangle triangle) {
        Envelope box = new Envelope(triangle.p0, triangle.p1);
        box.expandToInclude(triangle.p2);
        paint(box, pixel -> Triangle.intersects(triangle.p0, triangle.p1, triangle.p2, pixel), triangle::interpolateZ);
    }

    private void paint(Envelope box, Predicate<Coordinate> covers, ToDoubleFunction<Coordinate> value) {
        for (int y = (int) Math.max(0, box.getMinY()); y < Math.min(pixels.length, box.getMaxY()); y++) {
            for (int x = (int) Math.max(0, box.getMinX()); x < Math.min(pixels[y].length, box.getMaxX()); x++) {
                Coordinate pixel = new Coordinate(x + 0.5, y + 0.5);
                if (covers.test(pixel)) {
                    pixels[y][x] = value.applyAsDouble(pixel);
                }
            }
        }
    }
}
