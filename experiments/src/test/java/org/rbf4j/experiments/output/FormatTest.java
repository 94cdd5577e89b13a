package org.rbf4j.experiments.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Ints;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.xml.parsers.DocumentBuilderFactory;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.table.ColumnMismatchException;
import org.rbf4j.pde.Ball;
import org.rbf4j.pde.Poisson;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.Spacing;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

class FormatTest {

    /** Three by two cells of side 2, of which one has no data. */
    private static final Field GRID = new Field(
            Points.grid(new double[] {1, 3, 5}, new double[] {10, 12}),
            List.of("x", "y", "v"),
            new double[][] {{1, 2, Double.NaN, 4, 5, -6000.25}},
            3,
            2);

    private static String text(Format format, Field field) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        format.write(field, null, out);
        return out.toString(StandardCharsets.UTF_8);
    }

    /** Returns the entries of each array by its name, and the numbers of points and of cells. */
    private static Map<String, String> vtu(Field field) throws Exception {
        Document xml = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(text(Format.VTU, field).getBytes(StandardCharsets.UTF_8)));
        Element piece = (Element) xml.getElementsByTagName("Piece").item(0);
        Map<String, String> arrays = new HashMap<>(
                Map.of("sizes", piece.getAttribute("NumberOfPoints") + " " + piece.getAttribute("NumberOfCells")));
        for (int i = 0; i < xml.getElementsByTagName("DataArray").getLength(); i++) {
            Element array = (Element) xml.getElementsByTagName("DataArray").item(i);
            arrays.put(
                    array.getAttribute("Name"), array.getTextContent().strip().replace('\n', ' '));
        }
        return arrays;
    }

    @Test
    void theExtensionChooses() throws Exception {
        assertThat(Stream.of("a.TIFF", "a.asc", "a.txt", "a").map(name -> Format.of(Path.of(name), Format.values())))
                .containsExactly(Format.TIF, Format.ASC, Format.CSV, Format.CSV);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Format.of(Path.of("a.jpg"), Format.CSV))
                .withMessageContaining(".jpg");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Format.of(Path.of("a.png"), Format.CSV, Format.VTU))
                .withMessageEndingWith(".csv, .vtu.");
    }

    @ParameterizedTest
    @CsvSource({
        "PNG,2,1,false,true",
        "PNG,3,1,true,false",
        "PNG,2,2,true,false",
        "VTU,3,9,false,true",
        "VTU,4,1,true,false",
        "ASC,2,1,true,true",
        "ASC,2,2,true,false",
        "ASC,1,1,true,false",
        "TIF,2,9,true,true",
        "TIF,2,1,false,false",
        "CSV,9,9,false,true"
    })
    void eachHoldsOnlySoMuch(Format format, int dimension, int columns, boolean grid, boolean holds) {
        assertThat(
                        Assertions.catchThrowable(() -> format.require(dimension, columns, grid))
                                instanceof ColumnMismatchException)
                .isEqualTo(!holds);
    }

    @Test
    void csvLeavesNoDataEmpty() throws Exception {
        assertThat(text(Format.CSV, GRID)).isEqualTo("x,y,v\n1,10,1\n3,10,2\n5,10,\n1,12,4\n3,12,5\n5,12,-6000.25\n");
    }

    @Test
    void anEsriGridRunsFromTheNorthWithACodeBelowItsValues() throws Exception {
        assertThat(text(Format.ASC, GRID))
                .isEqualTo("ncols 3\nnrows 2\nxllcenter 1\nyllcenter 10\ncellsize 2\nNODATA_value -12001\n"
                        + "4 5 -6000.25\n1 2 -12001\n");
    }

    @Test
    void aGridBecomesCellsInVtksOrder() throws Exception {
        assertThat(vtu(GRID))
                .isEqualTo(Map.of(
                        "sizes",
                        "6 2",
                        "v",
                        "1 2 nan 4 5 -6000.25",
                        "Points",
                        "1 10 0 3 10 0 5 10 0 1 12 0 3 12 0 5 12 0",
                        "connectivity",
                        "0 1 4 3 1 2 5 4",
                        "offsets",
                        "4 8",
                        "types",
                        "9 9"));
        double[] ends = {0, 1};
        assertThat(vtu(new Field(
                        Points.grid(ends, ends, ends),
                        List.of("x", "y", "z", "<v>", "<v>"),
                        new double[2][8],
                        2,
                        2,
                        2)))
                .containsEntry("connectivity", "0 1 3 2 4 5 7 6")
                .containsEntry("types", "12")
                .containsKeys("<v>", "<v>_2");
        assertThat(vtu(new Field(Points.onLine(4, 2), List.of("x", "v"), new double[1][2])))
                .containsEntry("connectivity", "0 1")
                .containsEntry("types", "1 1");
    }

    @Test
    void aMeshKeepsItsCellsWithTheirHeatFlux() throws Exception {
        Ball disc = Ball.of(Point.of(0, 0), 1);
        Solution u = Poisson.on(disc, p -> 0)
                .dirichlet(disc.boundary(), p -> p.x() + 2 * p.y())
                .solve(Spacing.uniform(0.3));
        Map<String, String> arrays =
                vtu(new Field(u.nodes(), List.of("x", "y", "u"), new double[][] {u.values()}).on(u.elements()));
        int cells = u.elements().size();
        assertThat(arrays)
                .containsEntry("types", "5 ".repeat(cells).strip())
                .containsEntry(
                        "connectivity",
                        IntStream.range(0, cells)
                                .mapToObj(i -> Ints.join(" ", u.elements().corners(i)))
                                .collect(Collectors.joining(" ")));
        assertThat(Text.numbers(arrays.get("heat_flux").replace(' ', ','), "flux"))
                .containsExactly(
                        IntStream.range(0, 3 * cells)
                                .mapToDouble(i -> -(i + 1) % 3)
                                .toArray(),
                        within(1e-9));
    }

    @Test
    void aTiffIsReadBackBandByBand() throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new GeoTiff(out, new int[] {3, 2}, GRID.points().bounds(), List.of("v", "w"), Crs.LONGITUDE_LATITUDE)
                .write(new Field(GRID.points(), List.of(), new double[][] {GRID.column(0), {0, 1, 2, 3, 4, 5}}));
        ImageReader reader = ImageIO.getImageReadersByFormatName("tiff").next();
        reader.setInput(ImageIO.createImageInputStream(new ByteArrayInputStream(out.toByteArray())));
        assertThat(reader.readRaster(0, null).getPixels(0, 0, 3, 2, (double[]) null))
                .containsExactly(4, 3, 5, 4, -6000.25, 5, 1, 0, 2, 1, Double.NaN, 2);
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        new GeoTiff(out, new int[] {2, 2}, new double[][] {{0, 0}, {1, 0}}, List.of("v"), null))
                .withMessageContaining("no area");
    }
}
