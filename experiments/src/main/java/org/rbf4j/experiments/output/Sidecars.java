package org.rbf4j.experiments.output;

import com.google.common.io.MoreFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.rbf4j.core.Notice;
import org.rbf4j.experiments.console.AppNotices;

/** The small files that a GIS keeps beside a raster, and believes before the raster itself. */
public final class Sidecars {
    private Sidecars() {}

    /** They may be the user's own, so they are named and not removed. */
    public static List<Notice> stale(Path raster, boolean projection) {
        return Stream.of(
                        raster.getFileName() + ".aux.xml",
                        raster.getFileName() + ".ovr",
                        MoreFiles.getNameWithoutExtension(raster) + ".prj")
                .limit(projection ? 3 : 2)
                .map(raster::resolveSibling)
                .filter(Files::exists)
                .map(AppNotices.STALE_SIDECAR::with)
                .toList();
    }
}
