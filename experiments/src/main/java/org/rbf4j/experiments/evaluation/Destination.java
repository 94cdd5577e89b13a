package org.rbf4j.experiments.evaluation;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.experiments.output.Crs;
import org.rbf4j.experiments.output.Field;
import org.rbf4j.experiments.output.Format;
import org.rbf4j.experiments.output.GeoTiff;
import org.rbf4j.experiments.output.Sidecars;
import org.rbf4j.experiments.queries.GridQueries;
import org.rbf4j.experiments.queries.Queries;
import org.rbf4j.experiments.table.CsvWriter;
import org.rbf4j.experiments.table.Numbers;

/** The file that takes an evaluation's result, turned so that east is to the right on a map. */
final class Destination {
    private final @Nullable Path file;
    private final Format format;
    private final List<String> header;
    private final int dimension;
    private final @Nullable Crs crs;

    /** Whether the file has the first two coordinates the other way round. */
    final boolean swap;

    interface Sink {
        void take(Field part) throws IOException;
    }

    /** A result that comes a part at a time. */
    interface Parts {
        void sendTo(Sink sink) throws IOException;
    }

    Destination(Request request, Space space, List<String> header, boolean grid, Consumer<Notice> notices)
            throws IOException {
        file = request.out();
        format = request.format();
        this.header = header;
        dimension = space.dimension();
        swap = format != Format.CSV && Arrays.equals(space.mapAxes(), new int[] {1, 0});
        if (swap && space.earth().isEmpty()) {
            notices.accept(AppNotices.SWAPPED_AXES.with(header.get(1), header.get(0)));
        }
        boolean panels = request.uncertainty() && format == Format.PNG;
        format.require(dimension, (header.size() - dimension) / (panels ? 2 : 1), grid);
        crs = crs(request, space);
        if (crs != null && !crs.listed() && format == Format.TIF) {
            notices.accept((crs.geographic() ? AppNotices.UNLISTED_GEOGRAPHIC : AppNotices.UNLISTED_PROJECTED)
                    .with("EPSG:" + crs.code()));
        }
    }

    /** Returns the system that was asked for, or that longitude and latitude imply. */
    static @Nullable Crs crs(Request request, Space space) throws IOException {
        Crs crs = request.crs() != null
                ? Crs.parse(request.crs(), space.earth().isPresent())
                : space.earth().map(earth -> Crs.LONGITUDE_LATITUDE).orElse(null);
        checkArgument(
                crs == null
                        || (crs.geographic()
                                ? crs.admitsLatitude(space.sites().coordinate(0, space.mapAxes()[1]))
                                : space.earth().isEmpty()),
                "--crs %s does not suit these coordinates: it names the system that they are in, and converts nothing.",
                request.crs());
        return crs;
    }

    /** Takes the sites for a picture to mark. */
    void write(Parts parts, Queries queries, Points sites, Console console) throws IOException {
        int[] shape = IntStream.range(0, queries.shape().length)
                .map(axis -> queries.shape()[turned(axis)])
                .toArray();
        console.write(file, out -> {
            switch (format) {
                case CSV -> {
                    CsvWriter csv = new CsvWriter(out, header);
                    parts.sendTo(field -> field.writeRows(csv, queries.dates()));
                    csv.flush();
                }
                case TIF -> {
                    double[][] bounds =
                            turned(((GridQueries) queries).corners()).bounds();
                    parts.sendTo(new GeoTiff(out, shape, bounds, header.subList(dimension, header.size()), crs)::write);
                }
                default -> format.write(whole(parts, shape), turned(sites), out);
            }
        });
        if (format == Format.ASC || format == Format.TIF) {
            console.report(Sidecars.renew(requireNonNull(file), format, crs));
        }
    }

    private Field whole(Parts parts, int[] shape) throws IOException {
        Numbers flat = new Numbers();
        List<Numbers> columns =
                Stream.generate(Numbers::new).limit(header.size() - dimension).toList();
        parts.sendTo(field -> {
            Arrays.stream(field.points().toFlatArray()).forEach(flat::add);
            for (int column = 0; column < columns.size(); column++) {
                Arrays.stream(field.column(column)).forEach(columns.get(column)::add);
            }
        });
        return new Field(
                turned(Points.flat(dimension, flat.toArray())),
                IntStream.range(0, header.size())
                        .mapToObj(i -> header.get(turned(i)))
                        .toList(),
                columns.stream().map(Numbers::toArray).toArray(double[][]::new),
                shape);
    }

    private int turned(int axis) {
        return swap && axis < 2 ? 1 - axis : axis;
    }

    private Points turned(Points points) {
        return !swap
                ? points
                : Points.flat(
                        dimension,
                        IntStream.range(0, points.size() * dimension)
                                .mapToDouble(at -> points.coordinate(at / dimension, turned(at % dimension)))
                                .toArray());
    }
}
