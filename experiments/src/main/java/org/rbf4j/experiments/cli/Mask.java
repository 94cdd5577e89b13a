package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.primitives.Doubles;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.Memory;

/** Says where a map has no data: outside the sites' hull, far from them, or outside a polygon. */
final class Mask {
    private static final long LARGEST = 256 << 20;

    private final GeometryFactory shapes = new GeometryFactory();
    private final List<Geometry> polygons = new ArrayList<>();
    private final @Nullable Double reach;
    private final @Nullable Earth earth;
    private final int[] axes;
    private final List<IndexedPointInAreaLocator> locators;
    private boolean longEdge;

    /** Takes the axes that run east and north. */
    Mask(String text, Points sites, @Nullable Earth earth, int[] axes) throws IOException {
        this.earth = earth;
        this.axes = axes;
        reach = Doubles.tryParse(text);
        checkArgument(
                reach == null ? sites.dimension() >= 2 : reach > 0,
                "--mask %s needs two coordinates, or must be a positive distance.",
                text);
        if (text.equals("hull")) {
            polygons.add(hull(sites));
        } else if (reach == null) {
            read(Path.of(text));
        }
        locators = polygons.stream().map(IndexedPointInAreaLocator::new).toList();
    }

    private Geometry hull(Points sites) {
        double[][] box = earth == null ? sites.bounds() : earth.bounds(sites);
        Stream<Coordinate> corners = IntStream.range(0, sites.size())
                .mapToObj(i -> new Coordinate(
                        earth == null
                                ? sites.coordinate(i, axes[0])
                                : Earth.east(sites.coordinate(i, axes[0]), box[0][axes[0]] - 1e-9),
                        sites.coordinate(i, axes[1])));
        // Round a pole the hull is a cap, which on the map is the whole box.
        Geometry hull = earth != null && box[1][axes[0]] - box[0][axes[0]] == 360
                ? shapes.toGeometry(new Envelope(box[0][axes[0]], box[1][axes[0]], box[0][axes[1]], box[1][axes[1]]))
                : new ConvexHull(corners.toArray(Coordinate[]::new), shapes).getConvexHull();
        checkArgument(
                hull.getArea() > 0, "The sites lie on a line, so their hull has no area. Give --mask a distance.");
        return hull.buffer(1e-9 * hull.getLength());
    }

    private void read(Path file) throws IOException {
        checkArgument(
                Files.isRegularFile(file) && Files.size(file) <= LARGEST,
                "--mask is hull, a distance or a GeoJSON file of up to 256 MB, but '%s' is none of these.",
                file);
        Memory.require(30.0 * Files.size(file), "Reading " + file, "Simplify the polygon");
        try {
            collect(JsonParser.parseString(new String(Files.readAllBytes(file), StandardCharsets.UTF_8))
                    .getAsJsonObject());
        } catch (JsonParseException
                | IllegalStateException
                | IllegalArgumentException
                | UnsupportedOperationException
                | IndexOutOfBoundsException e) {
            throw badInput("%s is not sound GeoJSON. Export the polygon again.", file);
        }
        checkArgument(!polygons.isEmpty(), "%s holds no Polygon or MultiPolygon.", file);
    }

    private void collect(JsonObject object) {
        String type = object.has("type") && object.has("coordinates")
                ? object.get("type").getAsString()
                : "";
        if (type.endsWith("Polygon")) {
            (type.equals("Polygon")
                            ? List.of(object.get("coordinates"))
                            : object.get("coordinates").getAsJsonArray().asList())
                    .forEach(polygon -> {
                        List<LinearRing> rings = polygon.getAsJsonArray().asList().stream()
                                .map(this::ring)
                                .toList();
                        polygons.add(shapes.createPolygon(
                                rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new)));
                    });
        }
        Stream.of("features", "geometries", "geometry")
                .map(object::get)
                .filter(Objects::nonNull)
                .flatMap(part -> part.isJsonArray() ? part.getAsJsonArray().asList().stream() : Stream.of(part))
                .filter(JsonElement::isJsonObject)
                .forEach(part -> collect(part.getAsJsonObject()));
    }

    private LinearRing ring(JsonElement positions) {
        CoordinateList ring = new CoordinateList(positions.getAsJsonArray().asList().stream()
                .map(JsonElement::getAsJsonArray)
                .map(pair ->
                        new Coordinate(pair.get(0).getAsDouble(), pair.get(1).getAsDouble()))
                .toArray(Coordinate[]::new));
        ring.closeRing();
        longEdge |= earth != null
                && IntStream.range(1, ring.size())
                        .mapToDouble(i -> Math.abs(ring.getCoordinate(i).x - ring.getCoordinate(i - 1).x))
                        .anyMatch(span -> span > 180 && span < 360);
        return shapes.createLinearRing(ring.toCoordinateArray());
    }

    /** Returns whether a ring of a file jumps in longitude, as one that is drawn across the date line does. */
    boolean hasLongEdge() {
        return longEdge;
    }

    /** Returns the indices of the points that keep their values. */
    int[] kept(Interpolant fit, Points points) {
        double[] distances = reach == null ? new double[0] : fit.distancesAt(points);
        return IntStream.range(0, points.size())
                .filter(i -> reach != null
                        ? distances[i] <= reach
                        : holds(points.coordinate(i, axes[0]), points.coordinate(i, axes[1])))
                .toArray();
    }

    private boolean holds(double x, double y) {
        for (int i = 0; i < locators.size(); i++) {
            Envelope box = polygons.get(i).getEnvelopeInternal();
            Coordinate place = new Coordinate(earth == null ? x : Earth.east(x, box.getMinX()), y);
            if (box.covers(place) && locators.get(i).locate(place) != Location.EXTERIOR) {
                return true;
            }
        }
        return false;
    }
}
