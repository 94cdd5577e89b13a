package org.rbf4j.experiments.evaluation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.experiments.output.Format;
import org.rbf4j.experiments.queries.GridRequest;

/**
 * What is wanted of an interpolant, as the user wrote it.
 *
 * @param grid ignored if there is a table of queries
 * @param covariates each raster by the name of its coordinate
 * @param out null for standard output
 */
public record Request(
        GridRequest grid,
        Map<String, Path> covariates,
        @Nullable String mask,
        boolean gradient,
        boolean uncertainty,
        @Nullable Path out,
        Format format,
        @Nullable String crs) {
    /** Returns the names of the results: values, any derivatives, and then any deviations. */
    List<String> results(Space space) {
        List<String> axes = space.names().subList(0, space.dimension());
        List<String> values =
                space.names().subList(space.dimension(), space.names().size());
        List<String> header = new ArrayList<>(values);
        if (gradient) {
            values.forEach(value -> axes.forEach(axis -> header.add("d" + value + "_d" + axis)));
        }
        if (uncertainty) {
            values.forEach(value -> header.add(value + "_sd"));
        }
        return header;
    }
}
