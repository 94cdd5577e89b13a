package org.rbf4j.experiments.cli;

import com.google.common.io.MoreFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The small files that a GIS keeps beside a raster, and believes before the raster itself. */
final class Sidecars {
    private Sidecars() {}

    /** They may be the user's own, so they are named and not removed. */
    static void warnOfStale(Path raster, boolean projection, Console console) {
        Stream.of(
                        raster.getFileName() + ".aux.xml",
                        raster.getFileName() + ".ovr",
                        MoreFiles.getNameWithoutExtension(raster) + ".prj")
                .limit(projection ? 3 : 2)
                .map(raster::resolveSibling)
                .filter(Files::exists)
                .forEach(old -> console.report("Warning: " + old
                        + " is from an earlier file, and a GIS will apply it to this one."
                        + " Remove it if it no longer holds."));
    }
}
