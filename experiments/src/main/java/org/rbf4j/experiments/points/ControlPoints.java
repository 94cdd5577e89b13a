package org.rbf4j.experiments.points;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.util.List;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Transform;
import org.rbf4j.experiments.measurements.ColumnRequest;
import org.rbf4j.experiments.measurements.Measurements;
import org.rbf4j.experiments.table.Table;

/** Places in an image, each with the place to which a lens has moved it. */
public record ControlPoints(Points ideal, Points distorted, List<Notice> notices) {
    private static final List<String> COLUMNS = List.of("x", "y", "x_distorted", "y_distorted");

    public static ControlPoints read(Table table) throws IOException {
        checkArgument(
                table.hasHeader() || table.width() == COLUMNS.size(),
                "%s has no header, and so needs just the four columns %s.",
                table.name(),
                String.join(",", COLUMNS));
        List<String> columns = table.hasHeader() ? COLUMNS : List.of("1", "2", "3", "4");
        // Three of the columns are read as coordinates, so that a row with any gap is skipped.
        Measurements rows = new Measurements(
                table,
                new ColumnRequest(
                        columns.subList(0, 3), List.of(), columns.subList(3, 4), null, null, List.of(), Transform.NONE),
                (name, others) -> false);
        double[][] ideal = new double[rows.sites().size()][];
        double[][] distorted = new double[ideal.length][];
        for (int i = 0; i < ideal.length; i++) {
            Point row = rows.sites().get(i);
            ideal[i] = new double[] {row.x(), row.y()};
            distorted[i] = new double[] {row.z(), rows.columns()[0][i]};
        }
        return new ControlPoints(Points.of(ideal), Points.of(distorted), rows.notices());
    }
}
