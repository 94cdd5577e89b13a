package org.rbf4j.experiments.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Transform;
import org.rbf4j.experiments.coordinates.Geometry;
import org.rbf4j.experiments.measurements.ColumnRequest;
import picocli.CommandLine.Option;

/** Which columns of a table are fitted, and what their values mean. */
final class ValueFlags {
    /** What becomes of outliers. */
    enum Outliers {
        KEEP,
        SKIP
    }

    @Option(
            names = "--coords",
            split = ",",
            paramLabel = "COLUMN",
            description = "The columns that say where, by name, number or range. By default, all columns of numbers "
                    + "but the values.")
    List<String> coordinates = new ArrayList<>();

    @Option(
            names = "--values",
            split = ",",
            paramLabel = "COLUMN",
            description = "The columns to map, as in zinc,lead or 4-503. By default, the last column of numbers.")
    List<String> values = new ArrayList<>();

    @Option(
            names = "--slopes",
            split = ",",
            paramLabel = "COLUMN",
            description =
                    "The value's derivative along each coordinate, in order. A row may have the value, slopes or both.")
    List<String> slopes = new ArrayList<>();

    @Option(names = "--nodata", split = ",", paramLabel = "V", description = "Values that mean missing, such as -9999.")
    List<Double> missing = new ArrayList<>();

    @Option(
            names = "--outliers",
            paramLabel = "keep|skip",
            description = "By default they are kept, and a warning names their lines.")
    Outliers outliers = Outliers.KEEP;

    @Option(names = "--noise", paramLabel = "COLUMN", description = "Each row's standard deviation of measurement.")
    @Nullable
    String noise;

    @Option(
            names = "--group",
            paramLabel = "COLUMN",
            description = "Rows with the same label, such as a flight line or a laboratory, share an offset, which is "
                    + "found and left out.")
    @Nullable
    String group;

    @Option(
            names = "--transform",
            paramLabel = "log|angle",
            description = "Fit the logarithm and give back the median, or fit directions in degrees.")
    Transform transform = Transform.NONE;

    @Option(
            names = "--geometry",
            paramLabel = "sphere|flat",
            description = "By default, columns named as longitude and latitude are on the sphere.")
    @Nullable
    Geometry geometry;

    ColumnRequest columns(Set<String> covariates) {
        return new ColumnRequest(
                coordinates, List.copyOf(covariates), values, slopes, noise, group, missing, transform);
    }
}
