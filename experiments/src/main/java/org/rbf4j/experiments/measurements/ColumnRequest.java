package org.rbf4j.experiments.measurements;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Transform;

/**
 * What the user has said about a table's columns. An empty list leaves the choice to the table.
 *
 * @param covariates columns that are coordinates whether or not they are listed as such
 * @param slopes for each coordinate, the column of the value's derivative along it, or none
 * @param noise the column of standard deviations, if any
 * @param group the column of labels, if any
 * @param missing the codes that mean no data
 */
public record ColumnRequest(
        List<String> coordinates,
        List<String> covariates,
        List<String> values,
        List<String> slopes,
        @Nullable String noise,
        @Nullable String group,
        List<Double> missing,
        Transform transform) {
    public ColumnRequest(
            List<String> coordinates,
            List<String> covariates,
            List<String> values,
            @Nullable String noise,
            @Nullable String group,
            List<Double> missing,
            Transform transform) {
        this(coordinates, covariates, values, List.of(), noise, group, missing, transform);
    }
}
