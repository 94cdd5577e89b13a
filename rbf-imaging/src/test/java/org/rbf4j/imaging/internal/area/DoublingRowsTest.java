package org.rbf4j.imaging.internal.area;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.network.Mixer;
import org.rbf4j.imaging.Zoom;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;
import org.rbf4j.imaging.testing.Mixers;
import org.rbf4j.imaging.testing.Samples;

class DoublingRowsTest {
    /** Returns the sum of the squared errors that a network makes on rows. */
    private static double squaredError(Mixer network, List<float[]> rows) {
        Mixer.Pass pass = network.new Pass();
        float[][] outputs = new float[PixelPatches.DETAILS][1];
        double sum = 0;
        for (float[] row : rows) {
            float[][] lanes = IntStream.range(0, row.length)
                    .mapToObj(k -> new float[] {row[k]})
                    .toArray(float[][]::new);
            pass.choose(lanes, 1);
            pass.apply(Arrays.copyOfRange(lanes, PixelPatches.FEATURES, row.length - outputs.length), outputs, 1);
            for (int k = 0; k < outputs.length; k++) {
                sum += Math.pow(outputs[k][0] - row[row.length - outputs.length + k], 2);
            }
        }
        return sum;
    }

    private static ArrayPixels halved(ArrayPixels p) {
        return Samples.grid(
                p.width() / 2,
                p.height() / 2,
                (x, y) -> (Samples.at(p, 0, 2 * x, 2 * y)
                                + Samples.at(p, 0, 2 * x + 1, 2 * y)
                                + Samples.at(p, 0, 2 * x, 2 * y + 1)
                                + Samples.at(p, 0, 2 * x + 1, 2 * y + 1))
                        / 4);
    }

    /** The three details are orthogonal, and each stands in four new pixels. */
    @Test
    void theLossOnAllRowsIsTheSquaredErrorOfTheZoom() {
        ArrayPixels whole = Samples.noise(80, 60, 1);
        ArrayPixels halved = halved(whole);
        Mixer network = Mixers.random(3);
        ArrayPixels doubled = ArrayPixels.blank(80, 60, 1);
        AreaZoom.apply(
                halved,
                doubled,
                new ZoomAxis(40, 80, false),
                new ZoomAxis(30, 60, false),
                Zoom.standardMethod(),
                network);
        double error = Vectors.norm(Vectors.plus(doubled.planes()[0], -1, whole.planes()[0])) / halved.range();
        List<float[]> rows = DoublingRows.draw(whole, halved, halved.range(), 1e9, new Random(1));
        // A corner's disc is continued to a tie, so it has several rows, whose errors the zoom averages before
        // squaring.
        assertThat(rows.size()).isBetween(1200, 1220);
        assertThat(4 * squaredError(network, rows)).isCloseTo(error * error, withinPercentage(0.1));
    }

    @Test
    void aDrawFavoursContrastAndItsWeightsUndoThat() {
        ArrayPixels noise = Samples.noise(240, 240, 1);
        ArrayPixels whole = Samples.grid(240, 240, (x, y) -> (x < 60 ? 1 : 0.1) * Samples.at(noise, 0, x, y));
        List<float[]> all = DoublingRows.draw(whole, halved(whole), 1, 1e9, new Random(1));
        List<float[]> some = DoublingRows.draw(whole, halved(whole), 1, 3000, new Random(1));
        assertThat(some.size()).isBetween(2800, 3200);
        assertThat(squaredError(Mixers.round(), some))
                .isCloseTo(squaredError(Mixers.round(), all), withinPercentage(6));
        DoublingRows.balance(some);
        assertThat(squaredError(Mixers.round(), some) / some.size()).isCloseTo(PixelPatches.DETAILS, within(1e-4));
    }

    @Test
    void noRowHoldsNoData() {
        ArrayPixels whole = Samples.noise(40, 40, 1);
        whole.planes()[0][20 * 40 + 20] = Double.NaN;
        List<float[]> rows = DoublingRows.draw(whole, halved(whole), 1, 1e9, new Random(1));
        assertThat(rows.size()).isBetween(400 - 37, 400 - 37 + 20);
        assertThat(squaredError(Mixers.random(1), rows)).isFinite();
    }
}
