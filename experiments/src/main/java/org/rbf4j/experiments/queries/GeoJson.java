package org.rbf4j.experiments.queries;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.rbf4j.core.internal.support.Memory;

/** Reads the polygons of a GeoJSON file, at any depth in its features and collections. */
final class GeoJson {
    private static final long LARGEST = 256 << 20;
    private static final GeometryFactory SHAPES = new GeometryFactory();

    /** These liberties are common in files that were edited by hand or printed by a script. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    private GeoJson() {}

    static List<Polygon> polygons(Path file) throws IOException {
        checkArgument(
                Files.isRegularFile(file) && Files.size(file) <= LARGEST,
                "--mask is hull, a distance or a GeoJSON file of up to 256 MB, but '%s' is none of these.",
                file);
        Memory.require(30.0 * Files.size(file), "Reading " + file, "Simplify the polygon");
        String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        List<Polygon> polygons = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(CharMatcher.is('\uFEFF').trimLeadingFrom(text))) {
            checkArgument(parser.nextToken() == JsonToken.START_OBJECT);
            collect(tree(parser), polygons);
            checkArgument(parser.nextToken() == null);
        } catch (JsonProcessingException | IllegalArgumentException e) {
            throw badInput("%s is not sound GeoJSON. Export the polygon again.", file);
        }
        // RFC 7946 lets a geometry be empty, as clipping often leaves one.
        polygons.removeIf(Polygon::isEmpty);
        checkArgument(!polygons.isEmpty(), "%s holds no Polygon or MultiPolygon that is not empty.", file);
        return polygons;
    }

    /** Returns the value that starts at the current token: a map, a list, or the text of anything else. */
    private static Object tree(JsonParser parser) throws IOException {
        if (parser.isExpectedStartArrayToken()) {
            List<Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(tree(parser));
            }
            return items;
        }
        if (parser.isExpectedStartObjectToken()) {
            Map<String, Object> members = new HashMap<>();
            while (parser.nextValue() != JsonToken.END_OBJECT) {
                members.put(parser.currentName(), tree(parser));
            }
            return members;
        }
        return parser.getText();
    }

    private static void collect(@Nullable Object node, List<Polygon> polygons) {
        if (node instanceof List<?> items) {
            items.forEach(item -> collect(item, polygons));
        } else if (node instanceof Map<?, ?> members) {
            Object coordinates = members.get("coordinates");
            if (coordinates != null && "Polygon".equals(members.get("type"))) {
                polygons.add(polygon(coordinates));
            } else if (coordinates != null && "MultiPolygon".equals(members.get("type"))) {
                list(coordinates, 0).forEach(rings -> polygons.add(polygon(rings)));
            }
            Stream.of("features", "geometries", "geometry").forEach(name -> collect(members.get(name), polygons));
        }
    }

    private static Polygon polygon(Object node) {
        LinearRing[] rings = list(node, 0).stream().map(GeoJson::ring).toArray(LinearRing[]::new);
        return rings.length == 0
                ? SHAPES.createPolygon()
                : SHAPES.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length));
    }

    private static LinearRing ring(Object positions) {
        CoordinateList ring = new CoordinateList(list(positions, 0).stream()
                .map(position -> list(position, 2))
                .map(pair -> new Coordinate(
                        Double.parseDouble(pair.get(0).toString()),
                        Double.parseDouble(pair.get(1).toString())))
                .toArray(Coordinate[]::new));
        ring.closeRing();
        return SHAPES.createLinearRing(ring.toCoordinateArray());
    }

    private static List<?> list(Object node, int fewest) {
        checkArgument(node instanceof List<?> items && items.size() >= fewest);
        return (List<?>) node;
    }
}
