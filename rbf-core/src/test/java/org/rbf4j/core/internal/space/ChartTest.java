package org.rbf4j.core.internal.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.internal.algebra.Vectors;

class ChartTest {
    private static final double RADIUS = 180 / Math.PI;

    private static Cloud places(double... degrees) {
        return new Cloud(2, degrees);
    }

    @Test
    void aRegionIsCentredEvenAcrossTheDateLine() {
        // The great circle between them peaks at tan(latitude) = tan 30° / cos 15°, which is 30.87°.
        assertThat(Chart.of(places(170, 30, -160, 30), 0, 1).centre).containsExactly(-175, 30.87);
        assertThat(Chart.of(places(-49, 0, 49, 0), 0, 1).isGlobe()).isFalse();
        assertThat(Chart.of(places(-51, 0, 51, 0), 0, 1).isGlobe()).isTrue();
    }

    @Test
    void theMapIsTheTextbooksStereographicProjection() {
        double turn = Math.toRadians(25);
        double here = Math.toRadians(55);
        double centre = Math.toRadians(40);
        double k = 2
                * RADIUS
                / (1 + Math.sin(centre) * Math.sin(here) + Math.cos(centre) * Math.cos(here) * Math.cos(turn));
        double east = k * Math.cos(here) * Math.sin(turn);
        double north = k * (Math.cos(centre) * Math.sin(here) - Math.sin(centre) * Math.cos(here) * Math.cos(turn));
        Chart chart = new Chart(2, 0, new double[] {10, 40});
        Cloud mapped = chart.map(new Cloud(3, new double[] {40, 8, 10, 55, 7, 35}));
        assertThat(mapped.coordinates()).containsExactly(new double[] {0, 0, 8, east, north, 7}, within(1e-13));
        assertThat(chart.landed(mapped).coordinates()).isEqualTo(mapped.coordinates());
    }

    @Test
    void aPlaceOnTheGlobeIsTheSameHoweverItIsWritten() {
        Chart globe = new Chart(0, 1, new double[0]);
        assertThat(globe.map(places(90, 30)).point(0))
                .containsExactly(new double[] {0, RADIUS * Math.sqrt(0.75), RADIUS / 2}, within(1e-13));
        assertThat(globe.map(places(180, 10, 350, -5, -120, 90)).coordinates())
                .isEqualTo(globe.map(places(-180, 10, -10, -5, 33, 90)).coordinates());
        assertThat(globe.landed(new Cloud(4, new double[] {3, 0, 4, 9, 0, 2, 0, 8}))
                        .coordinates())
                .containsExactly(new double[] {0.6 * RADIUS, 0, 0.8 * RADIUS, 9, 0, RADIUS, 0, 8}, within(1e-13));
        assertThatThrownBy(() -> globe.map(places(10, 91))).hasMessageContaining("(10, 91) is no longitude");
        assertThatThrownBy(() -> globe.map(places(721, 0))).hasMessageContaining("is no longitude");
        assertThatThrownBy(() -> Chart.of(places(0, 0), 0, 2)).hasMessageContaining("2-D");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aGradientIsPulledBackAsDifferencesSay(boolean globe) {
        Chart chart = new Chart(2, 0, globe ? new double[0] : new double[] {10, 40});
        double[] slopes = Arrays.copyOf(new double[] {2, -3, 5, 7}, globe ? 4 : 3);
        Cloud point = new Cloud(3, new double[] {55, 7, 35});
        double[] expected = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            for (double step : new double[] {-1e-3, 1e-3}) {
                double[] moved = point.point(0);
                moved[axis] += step;
                expected[axis] +=
                        Vectors.dot(slopes, chart.map(new Cloud(3, moved)).point(0)) / (2 * step);
            }
        }
        assertThat(chart.pullBack(point, 0, slopes)).containsExactly(expected, within(1e-9));
    }
}
