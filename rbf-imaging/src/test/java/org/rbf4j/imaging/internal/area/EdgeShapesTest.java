package org.rbf4j.imaging.internal.area;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.imaging.testing.Samples.grid;
import static org.rbf4j.imaging.testing.Samples.noise;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.testing.Samples;

class EdgeShapesTest {
    private static int[][] shapes(Pixels source) {
        PaddedTile tile = new PaddedTile(source, source.width(), source.height(), EdgeShapes.REACH, true);
        tile.load(0, 0, source.width(), source.height());
        EdgeShapes edges = new EdgeShapes(255, source.channels(), tile.stride);
        int[][] shapes = new int[source.height()][source.width()];
        IntStream.range(0, shapes.length).forEach(y -> edges.choose(tile, y, shapes[y]));
        return shapes;
    }

    @Test
    void aRampGetsItsDirectionAndAnAspectFromItsSteepness() {
        for (int direction = 0; direction < 24; direction++) {
            int level = direction % 8;
            // The aspect 8^(level / 7) is (1 + (slope / noise)²)^0.55, and the noise is two grey levels.
            double slope = 2 * Math.sqrt(Math.pow(8, level / 7.0 / 0.55) - 1);
            double angle = Math.toRadians(7.5 * direction);
            DoubleBinaryOperator ramp = (x, y) -> slope * (x * Math.cos(angle) + y * Math.sin(angle));
            int expected = level == 0 ? 0 : 24 * level + direction;
            assertThat(shapes(grid(3, 3, ramp))[1]).containsOnly(expected);
            assertThat(shapes(grid(3, 3, ramp, ramp, ramp))[2]).containsOnly(expected);
        }
    }

    @Test
    void noiseGetsTheShapeOfItsStructureTensor() {
        ArrayPixels noise = noise(20, 20, 1);
        ArrayPixels image = grid(20, 20, (x, y) -> 30 * Samples.at(noise, 0, x, y) + 0.7 * x * y - 0.4 * x * x);
        int[][] shapes = shapes(image);
        for (int i = 0; i < 144; i++) {
            assertThat(shapes[4 + i / 12][4 + i % 12]).isEqualTo(shapeAt(image, 4 + i % 12, 4 + i / 12));
        }
    }

    private static int shapeAt(ArrayPixels image, int x, int y) {
        double[] gauss = {0.0594, 0.1654, 0.2752, 0.2752, 0.1654, 0.0594};
        double[] midway = {-1 / 12.0, 7 / 12.0, 7 / 12.0, -1 / 12.0};
        double[] slope = {0, -1, 1, 0};
        double[] tensor = new double[3];
        for (int corner = 0; corner < 36; corner++) {
            double gx = 0;
            double gy = 0;
            for (int k = 0; k < 16; k++) {
                double sample = Samples.at(image, 0, x - 4 + corner % 6 + k % 4, y - 4 + corner / 6 + k / 4);
                gx += slope[k % 4] * midway[k / 4] * sample;
                gy += midway[k % 4] * slope[k / 4] * sample;
            }
            tensor = Vectors.plus(
                    tensor, gauss[corner % 6] * gauss[corner / 6], new double[] {gx * gx, gy * gy, gx * gy});
        }
        double split = Math.hypot(tensor[0] - tensor[1], 2 * tensor[2]);
        double ratio = (tensor[0] + tensor[1] + split + 8) / (tensor[0] + tensor[1] - split + 8);
        int level = (int) Math.min(7, Math.round(7 * 0.55 * Math.log(ratio) / Math.log(8)));
        long direction = Math.round(Math.toDegrees(Math.atan2(2 * tensor[2], tensor[0] - tensor[1])) / 15);
        return level == 0 ? 0 : 24 * level + Math.floorMod(direction, 24);
    }

    @Test
    void theLongestShapeShrinksDistancesAlongItsEdgeEightTimes() {
        double[][] axes = EdgeShapes.axes(4, 7).matrix(2);
        assertThat(Vectors.times(axes, new double[] {Math.sqrt(3), 1}))
                .containsExactly(new double[] {2, 0}, within(1e-15));
        assertThat(Vectors.times(axes, new double[] {-1, Math.sqrt(3)}))
                .containsExactly(new double[] {0, 0.25}, within(1e-15));
    }
}
