package org.rbf4j.experiments.output;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.experiments.table.ColumnMismatchException.requireMatch;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Points;

/** The kinds of file that hold a field. */
public enum Format {
    CSV,
    PNG,
    ASC,
    TIF,
    VTU,
    PVD;

    private static final Set<String> MISLEADING =
            Set.of("jpg", "jpeg", "gif", "bmp", "svg", "pdf", "xlsx", "xls", "vtk", "vti", "nc", "json", "npy", "gz");

    /** Chooses by extension, among the formats that a command offers. Standard output, and other names, get CSV. */
    public static Format of(@Nullable Path file, Format... offered) {
        String extension = file == null
                ? ""
                : MoreFiles.getFileExtension(file).toLowerCase(Locale.ROOT).replace("tiff", "tif");
        Format format = Stream.of(values())
                .filter(each -> each.toString().equals("." + extension))
                .findFirst()
                .orElse(CSV);
        checkArgument(
                List.of(offered).contains(format) && !MISLEADING.contains(extension),
                "This command cannot write a .%s file. Use one of %s.",
                extension,
                Stream.of(offered).map(Format::toString).collect(Collectors.joining(", ")));
        return format;
    }

    /** Refuses, before the work is done, a field that this format cannot hold. */
    public void require(int dimension, int columns, boolean grid) {
        requireMatch(
                this != PNG || dimension <= 2,
                "A picture shows one or two coordinates, but there are %s. Write .vtu or .csv instead.",
                dimension);
        requireMatch(
                this != VTU || dimension <= 3,
                "A .vtu file holds up to three coordinates, but there are %s. Write .csv instead.",
                dimension);
        requireMatch(
                (this != ASC && this != TIF) || (dimension == 2 && grid),
                "A %s grid needs two coordinates, and --grid or --cell. Write .csv instead.",
                this);
        requireMatch(
                (this != PNG && this != ASC) || columns == 1,
                "A %s file holds one column, but there are %s. Choose one with --values and leave out "
                        + "--gradient and --uncertainty, or write .tif, .vtu or .csv.",
                this,
                columns);
    }

    /** Writes a field. A picture has a second panel for any deviation, and marks the data, if there are any. */
    public void write(Field field, @Nullable Points sites, OutputStream out) throws IOException {
        switch (this) {
            case PNG ->
                Pictures.write(
                        Pictures.beside(IntStream.range(0, field.columns())
                                .mapToObj(column -> field.points().dimension() == 1
                                        ? LinePlot.of(field.only(column), sites)
                                        : new FieldPicture(field.only(column), column > 0).draw(sites))
                                .toList()),
                        out);
            case ASC -> EsriGrid.write(field, out);
            case VTU -> Vtu.write(field, out);
            default -> field.writeCsv(out);
        }
    }

    @Override
    public String toString() {
        return "." + name().toLowerCase(Locale.ROOT);
    }
}
