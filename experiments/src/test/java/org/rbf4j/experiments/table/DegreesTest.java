package org.rbf4j.experiments.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DegreesTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '~',
            value = {
                "10\u00B030'36\"S!-10.51",
                "W 10 30!-10.5",
                "10:60N!11",
                "10,5 E!10.5",
                "-0 30!-0.5",
                "10 61!NaN",
                "N 10 S!NaN",
                "ten!NaN"
            })
    void anglesAreSexagesimal(String cell, double degrees) {
        assertThat(Degrees.read(cell)).isCloseTo(degrees, within(2e-15));
    }

    @Test
    void namesAreKnownThroughTheirDecorations() throws Exception {
        assertThat(List.of("LON", "decimalLongitude", "lng (deg)", "gps_long_dd"))
                .allMatch(Degrees::namesLongitude)
                .noneMatch(Degrees::namesLatitude)
                .noneMatch(Degrees::namesWestOrSouth);
        assertThat(List.of("Lat", "site latitude", "lat_N"))
                .allMatch(Degrees::namesLatitude)
                .noneMatch(Degrees::namesLongitude)
                .noneMatch(Degrees::namesWestOrSouth);
        assertThat(List.of("lon_W", "Latitude (south)")).allMatch(Degrees::namesWestOrSouth);
    }
}
