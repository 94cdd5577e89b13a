package org.rbf4j.experiments.output;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.Optional;

/**
 * A map's coordinate system, by its number in the EPSG registry.
 *
 * @param listed whether our copy of the registry has it. If not, the coordinates have told whether it is geographic.
 */
public record Crs(int code, boolean geographic, boolean listed) {
    public static final Crs LONGITUDE_LATITUDE = new Crs(4326, true, true);

    // The registry gives out these codes, and GeoTIFF keeps the others for itself.
    private static final int FIRST_CODE = 1024;
    private static final int LAST_CODE = 32_766;

    /** Takes whether the coordinates are known to be longitude and latitude. A system's heights are left out. */
    public static Crs parse(String text, boolean angles) throws IOException {
        Integer given = Ints.tryParse(text.strip().replaceFirst("(?i)^EPSG\\s*:*\\s*", ""));
        checkArgument(
                given != null && given >= FIRST_CODE && given <= LAST_CODE,
                "--crs %s is no coordinate system that a GeoTIFF can name. Give one such as EPSG:4326 or EPSG:32633.",
                text);
        int code = requireNonNull(given);
        Epsg.Kind kind = Epsg.kind(code);
        if (kind == Epsg.Kind.COMPOUND) {
            Optional<Integer> horizontal = Epsg.horizontalPart(code);
            checkArgument(horizontal.isPresent(), "--crs %s has heights too. Give its horizontal part's code.", text);
            return parse(horizontal.get().toString(), angles);
        }
        checkArgument(
                kind != Epsg.Kind.NO_MAP,
                "--crs %s is a vertical, geocentric or local system. Give that of the map's two coordinates.",
                text);
        return kind == Epsg.Kind.UNLISTED
                ? new Crs(code, angles, false)
                : new Crs(code, kind == Epsg.Kind.GEOGRAPHIC, true);
    }

    /** Returns the text of a .prj file, unless the system's definition is not known in full. */
    public Optional<String> wellKnownText() throws IOException {
        return Prj.of(code);
    }

    /** Returns whether a number can be a latitude in this system, which a few count in grads. */
    public boolean admitsLatitude(double latitude) throws IOException {
        return Math.abs(latitude) <= 90 || (Math.abs(latitude) <= 100 && Epsg.countsGrads(code));
    }
}
