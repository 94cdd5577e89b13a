package org.rbf4j.experiments.output;

import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks systems up in Proj4J's two extracts of the EPSG registry. The one in well-known text has whole definitions.
 * The one in the terms of PROJ is newer, but names few datums, so it only tells a system's kind.
 */
final class Epsg {
    enum Kind {
        GEOGRAPHIC,
        PROJECTED,
        /** One of the above, with heights. */
        COMPOUND,
        NO_MAP,
        UNLISTED
    }

    private Epsg() {}

    /** Returns a definition in the well-known text of GeoTools, which wrote the extract. */
    static Optional<String> definition(int code) throws IOException {
        String key = code + "=";
        try (Stream<String> lines = Resources.asCharSource(
                        Resources.getResource("proj4/wkt/epsg.properties"), StandardCharsets.ISO_8859_1)
                .lines()) {
            // Entries without axes were added by hand, and those in degrees, minutes and seconds have a false unit.
            return lines.filter(line -> line.startsWith(key))
                    .findFirst()
                    .filter(line -> line.contains("AXIS[") && !line.contains("UNIT[\"DMS\""))
                    .map(line -> line.substring(key.length()));
        }
    }

    static Kind kind(int code) throws IOException {
        List<String> lines = projLines();
        int at = find(lines, code);
        if (at >= 0) {
            String terms = lines.get(at);
            return terms.contains("+proj=geocent")
                    ? Kind.NO_MAP
                    : terms.contains("+vunits=")
                            ? Kind.COMPOUND
                            : terms.contains("+proj=longlat") ? Kind.GEOGRAPHIC : Kind.PROJECTED;
        }
        if (lines.contains("# Unable to translate coordinate system EPSG:" + code + " into PROJ.4 format.")) {
            return Kind.PROJECTED;
        }
        return definition(code)
                .map(text -> switch (text.substring(0, text.indexOf('['))) {
                    case "GEOGCS" -> Kind.GEOGRAPHIC;
                    case "PROJCS" -> Kind.PROJECTED;
                    case "COMPD_CS" -> Kind.COMPOUND;
                    default -> Kind.NO_MAP;
                })
                .orElse(Kind.UNLISTED);
    }

    static Optional<Integer> horizontalPart(int code) throws IOException {
        Matcher part = Pattern.compile("\"(\\d+)\"]], VERT_CS")
                .matcher(definition(code).orElse(""));
        if (part.find()) {
            return Optional.of(Integer.parseInt(part.group(1)));
        }
        // A newer system is found by its name, as in "Amersfoort / RD New + NAP height".
        List<String> lines = projLines();
        int at = find(lines, code);
        String name = at < 0 ? "" : lines.get(at - 1).replaceFirst(" \\+ .*", "");
        return IntStream.range(1, lines.size())
                .filter(i ->
                        i != at && lines.get(i - 1).equals(name) && lines.get(i).startsWith("<"))
                .mapToObj(i ->
                        Integer.parseInt(lines.get(i).substring(1, lines.get(i).indexOf('>'))))
                .findFirst();
    }

    static boolean countsGrads(int code) throws IOException {
        return definition(code).filter(text -> text.contains("UNIT[\"grade\"")).isPresent();
    }

    /** Each definition has a line such as "&lt;4326&gt; +proj=longlat", under a comment with its name. */
    private static List<String> projLines() throws IOException {
        return Resources.readLines(Resources.getResource("proj4/nad/epsg"), StandardCharsets.ISO_8859_1);
    }

    private static int find(List<String> lines, int code) {
        String key = "<" + code + ">";
        return IntStream.range(1, lines.size())
                .filter(i -> lines.get(i).startsWith(key))
                .findFirst()
                .orElse(-1);
    }
}
