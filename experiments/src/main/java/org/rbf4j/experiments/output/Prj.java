package org.rbf4j.experiments.output;

import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The text of a .prj file: the registry's definition in well-known text, version 1, with its datum, ellipsoid, prime
 * meridian, units, parameters and codes.
 */
final class Prj {
    /**
     * Definitions in the extract whose place or datum differs from that in PROJ 9.1's registry, when each is read by
     * GDAL.
     */
    private static final String OUTDATED = """
            2062-2064 2085-2086 2155-2156 2163 2170-2171 2176-2180 2192 2194 2244-2245 2291 2577 2694 2889-2890
            2934 2979 2983-2984 2990 3073 3076 3314 3349 3356-3357 3359 3366 3408-3409 3411-3412 3454 3785 3787
            3842-3843 3985 4088 4268 4280 4317 4474 4631 4645 4685 4808 4819 4855-4880 4902-4903 4969 5359-5362
            5388 5458 5466 5532 5570-5583 6141 6517 6604 6956-6959 6996-6997 21100 21817 23853 23886 25700 26193
            26591-26592 26747 26801-26803 26811-26815 26819-26826 26830-26837 26841-26846 26979 27037-27038
            28402-28403 31265-31268 31275-31279 31461 31700 31900 32018 32029 32036 32062
            """;

    private static final String WGS_84 =
            "GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137.0,298.257223563]],"
                    + "PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]";

    private static final Pattern DATUM_NAME = Pattern.compile("(?<=DATUM\\[\")[^\"]+");

    private Prj() {}

    static Optional<String> of(int code) throws IOException {
        // The commonest systems keep ESRI's own names, which even programs with no registry know.
        if (code == Crs.LONGITUDE_LATITUDE.code()) {
            return Optional.of(WGS_84);
        }
        if ((code / 100 == 326 || code / 100 == 327) && code % 100 >= 1 && code % 100 <= 60) {
            return Optional.of(utm(code % 100, code / 100 == 326));
        }
        return isOutdated(code) ? Optional.empty() : Epsg.definition(code).map(Prj::standard);
    }

    private static boolean isOutdated(int code) {
        return Splitter.on(CharMatcher.whitespace())
                .omitEmptyStrings()
                .splitToStream(OUTDATED)
                .map(Splitter.on('-')::splitToList)
                .anyMatch(ends ->
                        Integer.parseInt(ends.get(0)) <= code && code <= Integer.parseInt(Iterables.getLast(ends)));
    }

    private static String utm(int zone, boolean north) {
        return format(
                "PROJCS[\"WGS_1984_UTM_Zone_%d%s\",%s,PROJECTION[\"Transverse_Mercator\"],"
                        + "PARAMETER[\"False_Easting\",500000.0],PARAMETER[\"False_Northing\",%d.0],"
                        + "PARAMETER[\"Central_Meridian\",%d.0],PARAMETER[\"Scale_Factor\",0.9996],"
                        + "PARAMETER[\"Latitude_Of_Origin\",0.0],UNIT[\"Meter\",1.0]]",
                zone, north ? "N" : "S", WGS_84, north ? 0 : 10_000_000, zone * 6 - 183);
    }

    /** Turns the dialect of GeoTools into the common one. */
    private static String standard(String definition) {
        String text = definition
                // This is one shift of many, and would bar a reader from choosing the best for the place.
                .replaceAll(", TOWGS84\\[[^]]*]", "")
                // Readers assume east and north. At a pole both axes run south, or both north.
                .replaceAll(", AXIS\\[\"[^\"]*\", (EAST|NORTH|UP)]", "")
                .replaceAll("\"South along [^\"]*\"", "SOUTH")
                .replaceAll("\"North along [^\"]*\"", "NORTH")
                .replaceAll("(PROJECTION\\[\"[^\"]*\"), AUTHORITY\\[[^]]*]", "$1")
                .replace("\"Oblique_Mercator\"", "\"Hotine_Oblique_Mercator_Azimuth_Center\"")
                .replace("\"Transverse Mercator (South Orientated)\"", "\"Transverse_Mercator_South_Orientated\"")
                .replace("\"Equidistant_Cylindrical\"", "\"Equirectangular\"")
                .replace("\"Equidistant Cylindrical (Spherical)\"", "\"Equirectangular\"")
                .replace("UNIT[\"m\",", "UNIT[\"metre\",")
                .replace("UNIT[\"ft\",", "UNIT[\"foot\",")
                .replace("UNIT[\"foot_survey_us\",", "UNIT[\"US survey foot\",")
                .replace("UNIT[\"grade\",", "UNIT[\"grad\",")
                // Readers take a prime meridian in degrees, whatever the system's unit.
                .replace("PRIMEM[\"Paris\", 2.5969213,", "PRIMEM[\"Paris\", 2.33722917,");
        if (text.contains("\"Polar Stereographic (variant B)\"")) {
            text = text.replace("\"Polar Stereographic (variant B)\"", "\"Polar_Stereographic\"")
                    .replace("\"Standard_Parallel_1\"", "\"latitude_of_origin\"");
        }
        if (text.contains("\"Popular Visualisation Pseudo Mercator\"")) {
            text = text.replace("\"Popular Visualisation Pseudo Mercator\"", "\"Mercator_Auxiliary_Sphere\"")
                    .replaceAll("PARAMETER\\[\"semi_minor\", [^]]*]", "PARAMETER[\"Auxiliary_Sphere_Type\", 0.0]")
                    .replace("\"latitude_of_origin\"", "\"Standard_Parallel_1\"")
                    .replace(", PARAMETER[\"scale_factor\", 1.0]", "");
        }
        if (text.contains("PROJECTION[\"Krovak\"")) {
            // The extract has turned the registry's axes round.
            text = text.replaceAll("(AXIS\\[[^]]*]), (AXIS\\[[^]]*])", "$2, $1");
        }
        if (text.contains("\"Lambert_Conformal_Conic_2SP\"")) {
            // The method has no such parameter.
            text = text.replace(", PARAMETER[\"scale_factor\", 1.0]", "");
        }
        // Readers know a datum by its name, and look for one that has since changed only if it has this form.
        text = DATUM_NAME
                .matcher(text)
                .replaceAll(
                        name -> name.group().replaceAll("[^A-Za-z0-9+]+", "_").replaceFirst("_$", ""));
        return text.replaceAll(", (?=[-\\d]|[A-Z]+[\\[\\]])", ",");
    }
}
