package org.rbf4j.experiments.output;

import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.locationtech.jts.math.Vector3D;
import org.rbf4j.core.Points;
import org.rbf4j.pde.Elements;

/**
 * Paints a field on its elements: the triangles of a plane part, or the surface of a solid one, seen from above a
 * corner.
 */
final class Faces {
    /** The rows are the screen's right and up, and the way to the eye. */
    private static final double[][] VIEW = {{0.8660, 0.5, 0}, {-0.2500, 0.4330, 0.8660}, {0.4330, -0.7500, 0.5}};

    /** Faces that meet at more than 30 degrees get a line between them. */
    private static final double CREASE = 0.866;

    /** By row from the bottom. A pixel outside is NaN. */
    final double[][] values;

    private final double[][] depths;
    private final Vector3D[][] normals;

    /** Takes the points as the screen has them, in pixels, with their nearness to the eye. */
    Faces(Field field, Elements elements, double[] colours, UnaryOperator<double[]> screen, int width, int height) {
        values = new double[height][width];
        depths = new double[height][width];
        normals = new Vector3D[height][width];
        for (int y = 0; y < height; y++) {
            Arrays.fill(values[y], Double.NaN);
            Arrays.fill(depths[y], Double.NEGATIVE_INFINITY);
            Arrays.fill(normals[y], new Vector3D(0, 0, 0));
        }
        boolean solid = field.points().dimension() == 3;
        int[][] triangles = solid
                ? elements.surface()
                : IntStream.range(0, elements.size())
                        .mapToObj(elements::corners)
                        .toArray(int[][]::new);
        for (int i = 0; i < triangles.length; i++) {
            Points corners = field.points().select(triangles[i]);
            Points outline = solid ? corners : elements.outline(i);
            fill(
                    placed(corners, screen),
                    placed(outline, screen),
                    Arrays.stream(triangles[i])
                            .mapToDouble(node -> colours[node])
                            .toArray());
        }
    }

    /** Returns a point of the plane, or of space, as right, up and near. */
    static double[] seen(double[] x) {
        return x.length == 2
                ? new double[] {x[0], x[1], 0}
                : Stream.of(VIEW)
                        .mapToDouble(row -> MathArrays.linearCombination(row, x))
                        .toArray();
    }

    private static List<Vector3D> placed(Points points, UnaryOperator<double[]> screen) {
        return IntStream.range(0, points.size())
                .mapToObj(i -> screen.apply(seen(points.get(i).toArray())))
                .map(x -> new Vector3D(x[0], x[1], x[2]))
                .toList();
    }

    private void fill(List<Vector3D> corners, List<Vector3D> outline, double[] colours) {
        Vector3D first = corners.get(1).subtract(corners.get(0));
        Vector3D second = corners.get(2).subtract(corners.get(0));
        Vector3D normal = new Vector3D(
                first.getY() * second.getZ() - first.getZ() * second.getY(),
                first.getZ() * second.getX() - first.getX() * second.getZ(),
                first.getX() * second.getY() - first.getY() * second.getX());
        if (normal.getZ() == 0) {
            return;
        }
        Vector3D facing = normal.divide(Math.copySign(normal.length(), normal.getZ()));
        Path2D shape = new Path2D.Double();
        shape.moveTo(outline.get(0).getX(), outline.get(0).getY());
        outline.forEach(point -> shape.lineTo(point.getX(), point.getY()));
        Rectangle box = shape.getBounds().intersection(new Rectangle(values[0].length, values.length));
        for (int y = box.y; y < box.getMaxY(); y++) {
            for (int x = box.x; x < box.getMaxX(); x++) {
                double right = x + 0.5 - corners.get(0).getX();
                double up = y + 0.5 - corners.get(0).getY();
                double a = (right * second.getY() - up * second.getX()) / normal.getZ();
                double b = (up * first.getX() - right * first.getY()) / normal.getZ();
                double depth = corners.get(0).getZ() + a * first.getZ() + b * second.getZ();
                if (depth > depths[y][x] && shape.contains(x + 0.5, y + 0.5)) {
                    depths[y][x] = depth;
                    normals[y][x] = facing;
                    values[y][x] = colours[0] + a * (colours[1] - colours[0]) + b * (colours[2] - colours[0]);
                }
            }
        }
    }

    /**
     * Returns how bright a pixel is. Shading would falsify the colours, so only creases and steps in depth are dark.
     */
    double light(int x, int y) {
        for (int[] other : new int[][] {{Math.max(0, x - 1), y}, {x, Math.max(0, y - 1)}}) {
            Vector3D normal = normals[other[1]][other[0]];
            if (normal.length() > 0
                    && (normal.dot(normals[y][x]) < CREASE
                            || Math.abs(depths[other[1]][other[0]] - depths[y][x])
                                    > 2 + 1 / Math.min(normal.getZ(), normals[y][x].getZ()))) {
                return 0.35;
            }
        }
        return 1;
    }
}
