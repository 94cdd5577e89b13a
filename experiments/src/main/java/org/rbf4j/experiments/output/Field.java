package org.rbf4j.experiments.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.table.CsvWriter;
import org.rbf4j.experiments.table.Dates;
import org.rbf4j.pde.Elements;

/** Named columns of numbers at points, which may form a grid. */
public final class Field {
    private final Points points;
    private final List<String> names;
    private final double[][] columns;
    private final int[] shape;
    private final @Nullable Elements elements;

    /**
     * Takes over the columns.
     *
     * @param names those of the coordinates, and then those of the columns
     * @param shape the number of ticks on each axis, the first varying fastest; or none for scattered points
     */
    public Field(Points points, List<String> names, double[][] columns, int... shape) {
        this(points, names, columns, shape, null);
    }

    private Field(Points points, List<String> names, double[][] columns, int[] shape, @Nullable Elements elements) {
        this.elements = elements;
        this.points = points;
        this.names = names;
        this.columns = columns;
        this.shape = shape;
    }

    /** Returns the same field, with elements that join its points. */
    public Field on(Elements elements) {
        return new Field(points, names, columns, shape, elements);
    }

    Optional<Elements> elements() {
        return Optional.ofNullable(elements);
    }

    public Points points() {
        return points;
    }

    public int columns() {
        return columns.length;
    }

    public double[] column(int column) {
        return columns[column];
    }

    /** Returns the field of one column. */
    Field only(int column) {
        return new Field(
                points,
                Stream.concat(names.stream().limit(points.dimension()), Stream.of(columnName(column)))
                        .toList(),
                new double[][] {columns[column]},
                shape,
                elements);
    }

    /** Returns the range of a column, without the NaN that marks no data. */
    DoubleSummaryStatistics range(int column) {
        DoubleSummaryStatistics range = Arrays.stream(columns[column])
                .filter(value -> !Double.isNaN(value))
                .summaryStatistics();
        return range.getCount() > 0 ? range : DoubleStream.of(0).summaryStatistics();
    }

    public String axisName(int axis) {
        return names.get(axis);
    }

    public String columnName(int column) {
        return names.get(points.dimension() + column);
    }

    public boolean isGrid() {
        return shape.length > 0;
    }

    public int ticks(int axis) {
        return axis < shape.length ? shape[axis] : 1;
    }

    /** Appends a row per point: its coordinates, with dates for some axes, and then its columns. */
    public void writeRows(CsvWriter csv, Map<Integer, Dates> dates) throws IOException {
        for (int i = 0; i < points.size(); i++) {
            writeRow(csv, i, dates);
        }
    }

    private void writeRow(CsvWriter csv, int i, Map<Integer, Dates> dates) throws IOException {
        csv.place(points, i, dates);
        for (double[] column : columns) {
            csv.number(column[i]);
        }
        csv.endRow();
    }

    public void writeCsv(OutputStream out) throws IOException {
        CsvWriter csv = new CsvWriter(out, names);
        writeRows(csv, Map.of());
        csv.flush();
    }
}
