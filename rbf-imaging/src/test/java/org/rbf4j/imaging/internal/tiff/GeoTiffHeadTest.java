package org.rbf4j.imaging.internal.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.primitives.Bytes;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Point;
import org.rbf4j.imaging.testing.Tiffs;

class GeoTiffHeadTest {
    @TempDir
    Path folder;

    private static byte[] head(int columns, int rows, int epsg, boolean geographic) {
        return GeoTiffHead.of(columns, rows, Point.of(10, 40), Point.of(14, 43), List.of("a<b", "c"), epsg, geographic);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theLibraryFindsThePlaceAndTheRowsFromTheSouth(boolean geographic) throws IOException {
        Path file = Files.write(folder.resolve("a.tif"), Bytes.concat(head(3, 2, 4326, geographic), new byte[96]));
        assertThat(Tiffs.form(file)).isEqualTo(new Tiffs.Form(64, 3, 1, List.of(0)));
        assertThat(Tiffs.numbers(file, 273)).containsExactly(Files.size(file) - 48, Files.size(file) - 96);
        assertThat(Doubles.concat(
                        Tiffs.numbers(file, 256),
                        Tiffs.numbers(file, 257),
                        Tiffs.numbers(file, 259),
                        Tiffs.numbers(file, 278),
                        Tiffs.numbers(file, 279)))
                .containsExactly(3, 2, 1, 1, 48, 48);
        assertThat(Tiffs.numbers(file, 33550)).containsExactly(2, 3, 0);
        assertThat(Tiffs.numbers(file, 33922)).containsExactly(0, 0, 0, 9, 44.5, 0);
        assertThat(Tiffs.numbers(file, 34735))
                .containsExactly(
                        1,
                        1,
                        0,
                        3,
                        1024,
                        0,
                        1,
                        geographic ? 2 : 1,
                        1025,
                        0,
                        1,
                        1,
                        geographic ? 2048 : 3072,
                        0,
                        1,
                        4326);
        assertThat(Tiffs.text(file, 42112)).contains("sample=\"0\" role=\"description\">a&amp;lt;b<");
        assertThat(Tiffs.text(file, 42113)).isEqualTo("nan");
    }

    @Test
    void pastFourGigabytesItIsABigTiff() throws IOException {
        byte[] head = head(1 << 27, 3, 0, false);
        Path file = Files.write(folder.resolve("a.tif"), head);
        assertThat(head[2]).isEqualTo((byte) 43);
        assertThat(Tiffs.numbers(file, 273)).containsExactly(head.length + 0x1p32, head.length + 0x1p31, head.length);
        assertThat(Tiffs.numbers(file, 34735)).isEmpty();
    }

    @Test
    void aGridNeedsAnAreaABandAndAKnownSystem() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> head(1, 2, 0, false))
                .withMessageContaining("no area");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GeoTiffHead.of(2, 2, Point.of(0, 1), Point.of(1, 1), List.of("a"), 0, false))
                .withMessageContaining("no area");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GeoTiffHead.of(2, 2, Point.of(0, 0), Point.of(1, 1), List.of(), 0, false))
                .withMessageContaining("band");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> head(2, 2, 32_767, false))
                .withMessageContaining("EPSG:32767");
    }
}
