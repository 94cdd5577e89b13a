package org.rbf4j.pde.internal.geometry;

import static com.google.common.base.Preconditions.checkArgument;

import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Repeats;

/**
 * A simple polygon. Its edges are filed in horizontal bands, so a coastline costs little more per test than a square.
 */
public final class Outline implements Solid.Primitive {
    private final List<Face.Segment> edges = new ArrayList<>();
    private final double[][] bounds;
    private final int[][] bands;

    public Outline(List<Point> given) {
        // Many formats repeat the first vertex at the end.
        List<Point> vertices = given.size() > 1 && given.get(0).equals(given.get(given.size() - 1))
                ? given.subList(0, given.size() - 1)
                : given;
        checkArgument(
                vertices.size() >= 3 && vertices.stream().allMatch(vertex -> vertex.dimension() == 2),
                "A polygon needs at least three vertices, all in 2-D.");
        Cloud cloud = Cloud.of(Points.of(vertices));
        Repeats.refuse(cloud, "List each vertex of the polygon once.");
        bounds = cloud.bounds();
        double climb = 0;
        for (int i = 0; i < vertices.size(); i++) {
            edges.add(new Face.Segment(vertices.get(i), vertices.get((i + 1) % vertices.size())));
            climb += Math.abs(edges.get(i).to().y() - edges.get(i).from().y());
        }
        checkArgument(climb > 0, "The polygon is empty, since its vertices lie on a line.");
        // As many bands as keep each edge in a few of them on average.
        bands = new int[1 + (int) (2 * edges.size() * (bounds[1][1] - bounds[0][1]) / climb)][];
        List<IntStream.Builder> members =
                Stream.generate(IntStream::builder).limit(bands.length).toList();
        for (int i = 0; i < edges.size(); i++) {
            int from = band(edges.get(i).from().y());
            int to = band(edges.get(i).to().y());
            for (int band = Math.min(from, to); band <= Math.max(from, to); band++) {
                members.get(band).add(i);
            }
        }
        Arrays.setAll(bands, band -> members.get(band).build().toArray());
        Stream.of(bands).forEach(this::refuseCrossings);
    }

    private int band(double y) {
        return Math.min(bands.length - 1, (int) ((y - bounds[0][1]) / (bounds[1][1] - bounds[0][1]) * bands.length));
    }

    private void refuseCrossings(int[] band) {
        for (int i = 0; i < band.length; i++) {
            for (int j = 0; j < i; j++) {
                Face.Segment a = edges.get(band[i]);
                Face.Segment b = edges.get(band[j]);
                boolean adjacent = band[i] - band[j] == 1 || band[i] - band[j] == edges.size() - 1;

                checkArgument(
                        adjacent || !line(a).intersectsLine(line(b)),
                        "The polygon crosses or touches itself, where %s meets %s. List its vertices in "
                                + "order, and give a slit some width.",
                        b,
                        a);
            }
        }
    }

    private static Line2D line(Face.Segment edge) {
        return new Line2D.Double(
                edge.from().x(), edge.from().y(), edge.to().x(), edge.to().y());
    }

    @Override
    public boolean contains(double[] x) {
        if (x[1] < bounds[0][1] || x[1] > bounds[1][1]) {
            return false;
        }
        boolean inside = false;
        for (int i : bands[band(x[1])]) {
            Point a = edges.get(i).from();
            Point b = edges.get(i).to();
            inside ^= (a.y() > x[1]) != (b.y() > x[1])
                    && x[0] < a.x() + (x[1] - a.y()) / (b.y() - a.y()) * (b.x() - a.x());
        }
        return inside;
    }

    @Override
    public double[][] bounds() {
        return new double[][] {bounds[0].clone(), bounds[1].clone()};
    }

    @Override
    public List<Face> faces() {
        return Collections.unmodifiableList(edges);
    }

    @Override
    public String toString() {
        return "the polygon of " + edges.size() + " vertices from "
                + edges.get(0).from();
    }
}
