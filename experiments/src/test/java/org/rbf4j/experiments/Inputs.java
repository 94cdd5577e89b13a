package org.rbf4j.experiments;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.experiments.table.Reading;
import org.rbf4j.experiments.table.Table;

/** Small inputs, made in memory. */
public final class Inputs {
    private Inputs() {}

    /** Opens a table whose lines are separated by bars. */
    public static Table table(String lines) throws IOException {
        return table(lines, new Reading(null, null, null, null));
    }

    public static Table table(String lines, Reading reading) throws IOException {
        return table(lines.replace('|', '\n').getBytes(StandardCharsets.UTF_8), reading);
    }

    public static Table table(byte[] bytes, Reading reading) throws IOException {
        return Table.open(Path.of("-"), new ByteArrayInputStream(bytes), reading);
    }

    /** Takes names that are separated by commas, of which the last is the value's, and then the sites' coordinates. */
    public static Space space(String names, boolean spherical, double... sites) {
        List<String> all = List.of(names.split(","));
        return new Space(Points.flat(all.size() - 1, sites), all, Collections.nCopies(all.size() - 1, ""), spherical);
    }

    /** Returns each notice's kind and facts, as in {@code empty-cells[zinc, 2]}. */
    public static List<String> facts(List<Notice> notices) {
        return notices.stream()
                .map(notice -> notice.kind() + notice.facts().values())
                .toList();
    }
}
