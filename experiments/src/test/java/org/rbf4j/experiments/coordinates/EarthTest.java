package org.rbf4j.experiments.coordinates;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.Text;

class EarthTest {

    @ParameterizedTest
    @CsvSource({
        "10 0 20 5,10 0 20 5",
        "170 0 -170 5,170 0 190 5",
        "350 0 10 5,-10 0 10 5",
        "-80 0 80 5,-80 0 80 5",
        "0 60 80 60 160 60 -120 60 -40 71,-180 60 180 90",
        "0 -60 80 -60 160 -60 240 -60 320 -71,0 -90 360 -60",
        "0 -70 80 0 160 0 240 0 320 70,0 -70 320 70",
        "0 80 90 80 180 80 270 80,0 80 270 80"
    })
    void theBoxIsTheLeastRoundTheSites(String sites, String box) {
        assertThat(Doubles.concat(new Earth(0, 1).bounds(Points.flat(2, numbers(sites)))))
                .containsExactly(numbers(box));
    }

    private static double[] numbers(String text) {
        return Text.numbers(text.replace(' ', ','), "number");
    }

    @Test
    void onlyDegreesSuit() throws Exception {
        Earth earth = Earth.of(List.of("lat", "depth", "lon")).orElseThrow();
        assertThat(earth).isEqualTo(new Earth(2, 0));
        assertThat(earth.suits(Points.flat(3, new double[] {-90, 999, -360, 90, 0, 360})))
                .isTrue();
        assertThat(List.of(
                        Points.flat(3, new double[] {91, 0, 0}),
                        Points.flat(3, new double[] {-91, 0, 0}),
                        Points.flat(3, new double[] {0, 0, 361}),
                        Points.flat(3, new double[] {0, 0, -361})))
                .noneMatch(earth::suits);
        assertThat(Earth.of(List.of("lon", "y"))).isEmpty();
        assertThat(DoubleStream.of(-170, 170, 530).map(longitude -> Earth.east(longitude, 170)))
                .containsExactly(190.0, 170.0, 170.0);
    }
}
