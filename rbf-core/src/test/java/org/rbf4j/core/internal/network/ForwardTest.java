package org.rbf4j.core.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ForwardTest {
    /** Returns seeded numbers from -1 to 1, by unit and lane. */
    static float[][] lanes(int units, Random random) {
        float[][] lanes = new float[units][Forward.LANES];
        for (float[] unit : lanes) {
            for (int i = 0; i < unit.length; i++) {
                unit[i] = random.nextFloat(-1, 1);
            }
        }
        return lanes;
    }

    /** Takes one lane through the layers in double precision. */
    static double[] byHand(Layers layers, float[][] inputs, int lane) {
        double[] x = Stream.of(inputs).mapToDouble(unit -> unit[lane]).toArray();
        for (int layer = 0; layer < layers.widths().length - 1; layer++) {
            double[] y = new double[layers.widths()[layer + 1]];
            for (int unit = 0; unit < y.length; unit++) {
                y[unit] = layers.parameters()[2 * layer + 1][unit];
                for (int k = 0; k < x.length; k++) {
                    y[unit] += layers.parameters()[2 * layer][unit * x.length + k]
                            * (layer == 0 ? x[k] : Math.max(0, x[k]));
                }
            }
            x = y;
        }
        return x;
    }

    @Test
    void eachLaneIsAProductOfMatricesAtAnyWidth() {
        Random random = new Random(1);
        for (int round = 0; round < 30; round++) {
            Layers layers = Layers.random(random.ints(2 + round % 4, 1, 14).toArray(), random);
            Forward forward = new Forward(layers);
            for (int count : new int[] {Forward.LANES, 1, 37}) {
                float[][] inputs = lanes(layers.widths()[0], random);
                float[][] outputs = forward.apply(inputs, count);
                double[] expected = byHand(layers, inputs, count - 1);
                assertThat(IntStream.range(0, expected.length)
                                .mapToDouble(k -> outputs[k][count - 1])
                                .toArray())
                        .containsExactly(expected, within(5e-7));
            }
        }
    }
}
