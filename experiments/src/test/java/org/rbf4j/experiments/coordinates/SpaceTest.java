package org.rbf4j.experiments.coordinates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rbf4j.experiments.Inputs.space;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.shape.AutoRbf;

class SpaceTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {"x,y,v!0", "Y,X,v!1", "UTM_N,UTM_E,v!1", "lat,lon,v!1", "lon,lat,v!0", "y,time,v!0", "year,x,v!0"})
    void aMapRunsEast(String names, int east) {
        assertThat(space(names, false, 1, 2).mapAxes()).containsExactly(east, 1 - east);
    }

    @Test
    void onlyTheSphereJoinsTheDateLine() throws Exception {
        assertThat(space("a,b,v", true, 170, 0, -170, 5).bounds()[1]).containsExactly(190, 5);
        assertThat(space("lon,lat,v", false, 170, 0, -170, 5).bounds()[1]).containsExactly(170, 5);
        assertThat(space("lon,lat,v", false, 5000, 0).earth()).isEmpty();
        assertThat(space("y,v", false, 1).mapAxes()).containsExactly(0, 1);
    }

    @Test
    void aFitRemembersItsSpace() throws Exception {
        Points sites = Points.flat(2, new double[] {0, 0, 1, 0, 0, 1, 1, 1});
        Interpolant fit = Rbf.of(Kernels.polyharmonic(1)).fit(sites, new double[] {1, 2, 3, 4});
        assertThat(Space.of(fit).names()).containsExactly("x", "y", "value");
        assertThat(Space.of(fit).hasDefaultNames()).isTrue();
        assertThat(Space.of(fit).spherical()).isFalse();
        Space dated = Space.of(new Space(
                        sites,
                        List.of("x", "day", "v"),
                        List.of("", "days since 1970-01-01, written uuuu-MM-dd"),
                        false)
                .described(fit));
        assertThat(dated.hasDefaultNames()).isFalse();
        assertThat(dated.dates()).containsOnlyKeys(1);
        assertThat(Space.of(AutoRbf.tuner().onSphere(0, 1).fit(sites, new double[] {1, 2, 3, 4}))
                        .spherical())
                .isTrue();
    }

    @Test
    void namesAreMadeUpByPlace() throws Exception {
        assertThat(List.of(Space.defaultName(2, 3, 1), Space.defaultName(3, 4, 1), Space.defaultName(3, 2, 2)))
                .containsExactly("z", "x4", "value2");
    }
}
