package org.rbf4j.imaging.internal.area;

import static org.rbf4j.imaging.testing.Samples.assertClose;
import static org.rbf4j.imaging.testing.Samples.grid;
import static org.rbf4j.imaging.testing.Samples.noise;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.testing.Samples;

class PaddedTileTest {
    private static ArrayPixels loaded(Pixels source, int left, int top, boolean keepsSlope) {
        PaddedTile tile = new PaddedTile(source, 5, 4, 2, keepsSlope);
        tile.load(left, top, 4, 3);
        return grid(8, 7, (x, y) -> tile.channels[0][tile.index((int) x - 2, (int) y - 2)]);
    }

    @ParameterizedTest
    @CsvSource({"0,0", "4,3", "7,6", "1,5"})
    void theMarginIsMirroredOrKeepsTheSlope(int left, int top) {
        ArrayPixels noise = noise(10, 8, 1);
        assertClose(
                loaded(noise, left, top, false),
                grid(8, 7, (x, y) -> Samples.at(noise, 0, mirrored(left + x - 2, 10), mirrored(top + y - 2, 8))),
                0);
        assertClose(
                loaded(grid(10, 8, (x, y) -> 3 * x + 40 * y), left, top, true),
                grid(8, 7, (x, y) -> 3 * (left + x - 2) + 40 * (top + y - 2)),
                0);
    }

    private static double mirrored(double index, int size) {
        return index < 0 ? -1 - index : Math.min(index, 2 * size - 1 - index);
    }

    @Test
    void aSourceSmallerThanTheMarginIsContinuedToo() {
        assertClose(loaded(grid(2, 1, (x, y) -> 5 + x), 0, 0, true), grid(8, 7, (x, y) -> 3 + x), 0);
    }
}
