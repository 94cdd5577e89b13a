package org.rbf4j.imaging.internal.lens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LensModelTest {
    private static final double[] CAMERA = {500, 0, 330, 0, 510, 235, 0, 0, 1};

    private static Calibration calibration(double[] camera, double... coefficients) {
        return new Calibration("camera", camera, coefficients, new double[0], null);
    }

    @Test
    void thePapersLensScalesEachAxisToOne() {
        LensModel lens = new LensModel.Radial(0.2, 101, 41);
        // At (0.6, -0.5) the factor is 1 + 0.2 × 0.61.
        assertThat(lens.map(80, 10)).containsExactly(new double[] {50 + 30 * 1.122, 20 - 10 * 1.122}, within(1e-13));
        assertThat(lens.centre()).containsExactly(50, 20);
        assertThat(lens.startsIdeal()).isFalse();
        assertThat(lens.notices()).isEmpty();
    }

    @Test
    void aLensFoldsWhereItsRadiusStopsGrowing() {
        // r (1 - r² / 3) turns at 1. Past the root of 3 it keeps its orientation again, but lies beyond the fold.
        LensModel lens = new LensModel.Radial(-1 / 3.0, 201, 101);
        for (int degrees = 10; degrees < 360; degrees += 35) {
            for (double r : new double[] {0.3, 0.999, 1.001, 1.5, 2.5}) {
                double angle = Math.toRadians(degrees);
                assertThat(lens.isUnfolded(100 + 100 * r * Math.cos(angle), 50 + 50 * r * Math.sin(angle)))
                        .isEqualTo(r < 1);
            }
        }
    }

    @Test
    void eachOfOpenCvsTermsActsAsItsManualSays() {
        // At (x, y) = (0.4, -0.3), where r² is 1/4, a coefficient of 0.1 moves a point by these focal lengths.
        double[][] moves = {
            {0.01, -0.0075},
            {0.0025, -0.001875},
            {-0.024, 0.043},
            {0.057, -0.024},
            {0.000625, -0.00046875},
            {-0.4 / 41, 0.3 / 41},
            {-0.4 / 161, 0.3 / 161},
            {-0.4 / 641, 0.3 / 641},
            {0.025, 0},
            {0.00625, 0},
            {0, 0.025},
            {0, 0.00625}
        };
        for (int term = 0; term < 12; term++) {
            double[] coefficients = new double[12];
            coefficients[term] = 0.1;
            assertThat(calibration(CAMERA, coefficients).map(530, 82))
                    .containsExactly(
                            new double[] {530 + 500 * moves[term][0], 82 + 510 * moves[term][1]}, within(1e-12));
        }
    }

    @Test
    void aFisheyesRadiusIsAPolynomialInTheAngle() {
        Calibration lens = calibration(new double[] {500, 20, 330, 0, 510, 235, 0, 0, 1}, 0.1, 0.2, 0.3, 0.4)
                .asFisheye(true);
        double t = Math.PI / 4;
        double radius = t + 0.1 * Math.pow(t, 3) + 0.2 * Math.pow(t, 5) + 0.3 * Math.pow(t, 7) + 0.4 * Math.pow(t, 9);
        // With the skew, (0.6, 0.8) lies 316 and 408 pixels from the centre.
        assertThat(lens.map(646, 643))
                .containsExactly(new double[] {330 + 316 * radius, 235 + 408 * radius}, within(1e-12));
        assertThat(lens.map(330, 235)).isEqualTo(lens.centre()).containsExactly(330, 235);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> calibration(CAMERA, 0, 0, 0, 0, 0.1).asFisheye(true))
                .withMessageContaining("has 5");
    }

    @Test
    void withNoSizeThePrincipalPointMustBeNearTheMiddle() {
        Calibration lens = calibration(CAMERA, new double[5]);
        assertThat(IntStream.of(470, 475, 1090, 1110).mapToObj(width -> lens.fits(width, 480)))
                .containsExactly(false, true, true, false);
        assertThat(IntStream.of(330, 340, 780, 790).mapToObj(height -> lens.fits(640, height)))
                .containsExactly(false, true, true, false);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> lens.on(4000, 3000))
                .withMessageContaining("principal point");
    }
}
