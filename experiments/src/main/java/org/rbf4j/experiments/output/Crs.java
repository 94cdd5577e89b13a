package org.rbf4j.experiments.output;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.io.Resources;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** A coordinate system from the EPSG registry, with its definition in the terms of PROJ. */
public record Crs(int code, String definition) {
    public static final Crs LONGITUDE_LATITUDE = new Crs(4326, "+proj=longlat");

    private static final String WGS_84 =
            "GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137.0,298.257223563]],"
                    + "PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]";

    public static Crs parse(String text) throws IOException {
        Integer code = Ints.tryParse(text.strip().replaceFirst("(?i)^EPSG:", ""));
        String entry =
                Resources.readLines(Resources.getResource("proj4/nad/epsg"), StandardCharsets.ISO_8859_1).stream()
                        .filter(line -> line.startsWith("<" + code + ">"))
                        .findFirst()
                        .orElse("");
        checkArgument(
                code != null && code < 32_767 && !entry.isEmpty(),
                "--crs %s is no coordinate system that a GeoTIFF can name. Give one such as EPSG:4326 or EPSG:32633.",
                text);
        return new Crs(requireNonNull(code), entry.replaceAll("<\\d*>", "").strip());
    }

    public boolean geographic() {
        return definition.contains("+proj=longlat");
    }

    /** Returns the text of a .prj file. Any GIS reads WGS 84 and its UTM zones, and those built on GDAL the others. */
    public String wellKnownText() {
        if (code == 4326) {
            return WGS_84;
        }
        if ((code / 100 == 326 || code / 100 == 327) && definition.contains("+proj=utm")) {
            boolean north = code / 100 == 326;
            return format(
                    "PROJCS[\"WGS_1984_UTM_Zone_%d%s\",%s,PROJECTION[\"Transverse_Mercator\"],"
                            + "PARAMETER[\"False_Easting\",500000.0],PARAMETER[\"False_Northing\",%d.0],"
                            + "PARAMETER[\"Central_Meridian\",%d.0],PARAMETER[\"Scale_Factor\",0.9996],"
                            + "PARAMETER[\"Latitude_Of_Origin\",0.0],UNIT[\"Meter\",1.0]]",
                    code % 100, north ? "N" : "S", WGS_84, north ? 0 : 10_000_000, code % 100 * 6 - 183);
        }
        String extension = "EXTENSION[\"PROJ4\",\"" + definition + "\"]]";
        return geographic()
                ? WGS_84.replace("GCS_WGS_1984", "EPSG:" + code).replaceFirst("]$", ",") + extension
                : "PROJCS[\"EPSG:" + code + "\"," + WGS_84 + ",PROJECTION[\"custom_proj4\"],UNIT[\"Meter\",1.0],"
                        + extension;
    }
}
