package org.rbf4j.experiments.output;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.experiments.console.AppNotices;

/** The small files that a GIS keeps beside a raster, and believes before the raster itself. */
public final class Sidecars {
    private Sidecars() {}

    /** Writes the .prj of an ESRI grid, and returns what is missing or left over. */
    public static List<Notice> renew(Path raster, Format format, @Nullable Crs crs) throws IOException {
        if (format != Format.ASC || crs == null) {
            return stale(raster, format == Format.ASC);
        }
        Optional<String> text = crs.wellKnownText();
        if (text.isEmpty()) {
            return Stream.concat(Stream.of(AppNotices.NO_PRJ.with("EPSG:" + crs.code())), stale(raster, true).stream())
                    .toList();
        }
        AtomicFile.write(
                raster.resolveSibling(prj(raster)), out -> out.write(text.get().getBytes(StandardCharsets.UTF_8)));
        return stale(raster, false);
    }

    private static String prj(Path raster) {
        return MoreFiles.getNameWithoutExtension(raster) + ".prj";
    }

    /** They may be the user's own, so they are named and not removed. */
    public static List<Notice> stale(Path raster, boolean projection) {
        return Stream.of(raster.getFileName() + ".aux.xml", raster.getFileName() + ".ovr", prj(raster))
                .limit(projection ? 3 : 2)
                .map(raster::resolveSibling)
                .filter(Files::exists)
                .map(AppNotices.STALE_SIDECAR::with)
                .toList();
    }
}
