package org.rbf4j.experiments.output;

import com.google.common.xml.XmlEscapers;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.table.CsvWriter;
import org.rbf4j.pde.Elements;

/**
 * VTK's XML files, which ParaView opens: a grid becomes lines, quadrilaterals or hexahedra, and scattered points
 * vertices unless they have elements.
 */
public final class Vtu {
    /** VTK's numbers for a cell, by its dimension. */
    private static final int[] CELL_TYPES = {1, 3, 9, 12};

    private static final int[] SIMPLEX_TYPES = {1, 3, 5, 10};

    private Vtu() {}

    public static void write(Field field, OutputStream out) throws IOException {
        Points points = field.points();
        Elements elements = field.elements().orElse(null);
        int order = field.isGrid() ? points.dimension() : 0;
        int[] origins = IntStream.range(0, points.size())
                .filter(i -> startsCell(field, i, order))
                .toArray();
        int row = field.ticks(0);
        int layer = row * field.ticks(1);
        int[] corners = {0, 1, row + 1, row, layer, layer + 1, layer + row + 1, layer + row};
        int cells = elements == null ? origins.length : elements.size();
        int width = elements == null ? 1 << order : points.dimension() + 1;

        Writer xml = start(out, "UnstructuredGrid");
        xml.write("<Piece NumberOfPoints=\"" + points.size() + "\" NumberOfCells=\"" + cells + "\">\n");
        xml.write("<PointData Scalars=\"" + escaped(field.columnName(0)) + "\">\n");
        Set<String> taken = new HashSet<>();
        for (int column = 0; column < field.columns(); column++) {
            double[] values = field.column(column);
            String name = field.columnName(column);
            while (!taken.add(name)) {
                name += "_" + (column + 1);
            }
            array(
                    xml,
                    "Float64",
                    name,
                    1,
                    values.length,
                    i -> Double.isNaN(values[i]) ? "nan" : CsvWriter.shortest(values[i]));
        }
        xml.write("</PointData>\n");
        if (elements != null) {
            xml.write("<CellData Vectors=\"heat_flux\">\n");
            array(xml, "Int32", "material", 1, cells, i -> String.valueOf(elements.material(i)));
            array(
                    xml,
                    "Float64",
                    "heat_flux",
                    3,
                    3 * cells,
                    i -> i % 3 < points.dimension() ? CsvWriter.shortest(elements.heatFlux(i / 3)[i % 3]) : "0");
            xml.write("</CellData>\n");
        }
        xml.write("<Points>\n");
        array(
                xml,
                "Float64",
                "Points",
                3,
                3 * points.size(),
                i -> i % 3 < points.dimension() ? CsvWriter.shortest(points.coordinate(i / 3, i % 3)) : "0");
        xml.write("</Points>\n<Cells>\n");
        array(
                xml,
                "Int32",
                "connectivity",
                1,
                cells * width,
                i -> String.valueOf(
                        elements == null
                                ? origins[i / width] + corners[i % width]
                                : elements.corners(i / width)[i % width]));
        array(xml, "Int32", "offsets", 1, cells, i -> String.valueOf((i + 1) * width));
        array(
                xml,
                "UInt8",
                "types",
                1,
                cells,
                i -> String.valueOf(elements == null ? CELL_TYPES[order] : SIMPLEX_TYPES[points.dimension()]));
        xml.write("</Cells>\n</Piece>\n");
        end(xml, "UnstructuredGrid");
    }

    /** Writes the collection that makes a time series of files, which are named relative to it. */
    static void writeSeries(List<Double> times, List<String> files, OutputStream out) throws IOException {
        Writer xml = start(out, "Collection");
        for (int i = 0; i < files.size(); i++) {
            xml.write("<DataSet timestep=\"" + CsvWriter.shortest(times.get(i)) + "\" part=\"0\" file=\""
                    + escaped(files.get(i)) + "\"/>\n");
        }
        end(xml, "Collection");
    }

    private static boolean startsCell(Field field, int point, int order) {
        int rest = point;
        for (int axis = 0; axis < order; axis++) {
            if (rest % field.ticks(axis) == field.ticks(axis) - 1) {
                return false;
            }
            rest /= field.ticks(axis);
        }
        return true;
    }

    private static Writer start(OutputStream out, String type) throws IOException {
        Writer xml = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        xml.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"" + type
                + "\" version=\"0.1\" byte_order=\"LittleEndian\">\n<" + type + ">\n");
        return xml;
    }

    private static void end(Writer xml, String type) throws IOException {
        xml.write("</" + type + ">\n</VTKFile>\n");
        xml.flush();
    }

    private static void array(
            Writer xml, String type, String name, int components, int count, IntFunction<String> entry)
            throws IOException {
        xml.write("<DataArray type=\"" + type + "\" Name=\"" + escaped(name) + "\" NumberOfComponents=\"" + components
                + "\" format=\"ascii\">\n");
        for (int i = 0; i < count; i++) {
            xml.write(entry.apply(i));
            xml.write(i % 6 == 5 || i == count - 1 ? '\n' : ' ');
        }
        xml.write("</DataArray>\n");
    }

    private static String escaped(String text) {
        return XmlEscapers.xmlAttributeEscaper().escape(text);
    }
}
