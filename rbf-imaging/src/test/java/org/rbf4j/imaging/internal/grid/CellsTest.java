package org.rbf4j.imaging.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Bytes;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Point;
import org.rbf4j.imaging.ImageFiles;

/** Each raster holds 10 x + y at the centres of cells of side 2, from (100, 50) to (106, 54). */
class CellsTest {
    private static final String ROWS = "1063 1083 1103\n1061 1081 1101\n";

    @TempDir
    Path folder;

    private PlacedCells esri(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("grid"), text);
        assertThat(EsriCells.begins(file)).isTrue();
        return EsriCells.read(file);
    }

    private static void assertIsTheRamp(PlacedCells cells) {
        assertThat(cells.at(102.4, 52.5)).isCloseTo(1076.5, within(1e-10));
        assertThat(cells.at(106, 50)).isEqualTo(1101);
        assertThat(cells.at(100, 54)).isEqualTo(1063);
        assertThat(DoubleStream.of(
                        cells.at(106.01, 51), cells.at(101, 49.99), cells.at(99.99, 51), cells.at(101, 54.01)))
                .allMatch(value -> value.isNaN());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ncols 3\nnrows 2\nxllcorner 100\nyllcorner 50\ncellsize 2\n",
                "\uFEFFNCOLS\t3\r\nNROWS 2\r\nXLLCENTER 101,0\r\nYLLCENTER 51\r\nDX 2\r\nDY 2\r\nNODATA_value nan\r\n"
            })
    void anEsriGridIsBilinearUpToItsEdges(String header) throws IOException {
        assertIsTheRamp(esri(header + ROWS));
    }

    @Test
    void aCellWithNoDataHasNoneAndLendsNone() throws IOException {
        PlacedCells cells = esri("ncols 3 nrows 2 xllcorner 100 yllcorner 50 cellsize 2 nodata_value 1083\n" + ROWS);
        assertThat(cells.at(102.1, 53)).isNaN();
        assertThat(cells.at(101.9, 53)).isEqualTo(1063);
    }

    @ParameterizedTest
    @CsvSource({
        "cellsize 2 1 2 3 4 5, before its last cell",
        "cellsize 2 1 2 3 4 5 6 7, more than its",
        "cellsize 2 1 2 x 4 5 6, where a number",
        "1 2 3 4 5 6, no cellsize",
        "cellsize 0 1 2 3 4 5 6, no size",
        "ncols 900000, claims"
    })
    void aFaultyGridIsExplained(String rest, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> esri("ncols 3 nrows 2 xllcorner 0 yllcorner 0 " + rest))
                .withMessageContaining(message);
    }

    @Test
    void aGeoTiffIsPlacedByItsTags() throws IOException {
        ByteBuffer cells = ByteBuffer.allocate(48).order(ByteOrder.LITTLE_ENDIAN);
        cells.asDoubleBuffer().put(new double[] {1061, 1081, 1101, 1063, 1083, 1103});
        Path file = Files.write(
                folder.resolve("grid.tif"),
                Bytes.concat(
                        ImageFiles.geoTiffHead(3, 2, Point.of(101, 51), Point.of(105, 53), List.of("z"), 32633, false),
                        cells.array()));
        assertThat(EsriCells.begins(file)).isFalse();
        assertIsTheRamp(TiffCells.read(file));
    }

    @Test
    void aPictureHasNoPlace() throws IOException {
        Path file = folder.resolve("plain.png");
        ImageFiles.write(new BufferedImage(3, 2, BufferedImage.TYPE_BYTE_GRAY), file, note -> {});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TiffCells.read(file))
                .withMessageContaining("where its cells lie");
    }
}
