package org.rbf4j.experiments.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Points;
import org.rbf4j.shape.LevelSet;

/** Contour lines as GeoJSON, with a feature for each line. */
public final class ContourFile {
    private ContourFile() {}

    /** Takes the axes that run east and north. */
    public static void write(Map<Double, LevelSet> levels, int[] axes, @Nullable Crs crs, OutputStream out)
            throws IOException {
        JsonGenerator json = new JsonFactory().createGenerator(out);
        json.writeStartObject();
        json.writeStringField("type", "FeatureCollection");
        // RFC 7946 knows only longitude and latitude. GDAL reads any other system from this member of the older format.
        if (crs != null && crs.code() != Crs.LONGITUDE_LATITUDE.code()) {
            json.writeObjectFieldStart("crs");
            json.writeStringField("type", "name");
            json.writeObjectFieldStart("properties");
            json.writeStringField("name", "urn:ogc:def:crs:EPSG::" + crs.code());
            json.writeEndObject();
            json.writeEndObject();
        }
        json.writeArrayFieldStart("features");
        for (Map.Entry<Double, LevelSet> level : levels.entrySet()) {
            for (Points line : level.getValue().lines()) {
                writeLine(level.getKey(), line, axes, json);
            }
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeRaw('\n');
        json.flush();
    }

    private static void writeLine(double level, Points line, int[] axes, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        json.writeObjectFieldStart("properties");
        json.writeNumberField("level", level);
        json.writeEndObject();
        json.writeObjectFieldStart("geometry");
        json.writeStringField("type", "LineString");
        json.writeArrayFieldStart("coordinates");
        for (int i = 0; i < line.size(); i++) {
            json.writeArray(new double[] {line.coordinate(i, axes[0]), line.coordinate(i, axes[1])}, 0, 2);
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeEndObject();
    }
}
