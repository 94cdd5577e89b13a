package org.rbf4j.experiments.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "2024-02-29!2024-02-29T00:00:00Z",
                "29.02.2024!2024-02-29T00:00:00Z",
                "2/29/2024 11:05 PM!2024-02-29T23:05:00Z",
                "2/29/2024 12:05AM!2024-02-29T00:05:00Z",
                "29-Feb-24!2024-02-29T00:00:00Z",
                "Feb 29, 2024!2024-02-29T00:00:00Z",
                "31/12/69!2069-12-31T00:00:00Z",
                "31.12.70!1970-12-31T00:00:00Z",
                "2024-02-29T00:30:15.25+01:00!2024-02-28T23:30:15.250Z",
                "2024-02-29 06:59 UTC!2024-02-29T06:59:00Z",
                "6:30!1970-01-01T06:30:00Z"
            })
    void aDateIsItsDaysSince1970AndComesBackAsItWas(String cell, Instant instant) {
        double days = instant.toEpochMilli() / 86_400_000.0;
        Dates way = Dates.of(List.of(cell), null).orElseThrow();
        assertThat(Dates.isOne(cell)).isTrue();
        for (Dates each : List.of(way, Dates.ofUnit(way.unit()).orElseThrow())) {
            assertThat(each.read(cell)).isCloseTo(days, within(Math.ulp(days)));
            assertThat(each.write(days)).isEqualTo(cell);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.2.10",
                "2023-02-29",
                "25:00",
                "10:60",
                "10:00:62",
                "1/2/345",
                "12-Foo-2020",
                "2024",
                "2024-01-01 noon"
            })
    void otherTextIsNoDate(String cell) {
        assertThat(Dates.isOne(cell)).isFalse();
    }

    @Test
    void theOrderIsNeverGuessed() throws Exception {
        assertThat(Dates.of(List.of("01/02/1970"), null)).isEmpty();
        assertThat(Dates.of(List.of("01/02/1970"), Dates.Order.MDY)
                        .orElseThrow()
                        .read("01/02/1970"))
                .isEqualTo(1);
        assertThat(Dates.of(List.of("01/02/1970", "13/02/1970"), null)
                        .orElseThrow()
                        .read("01/02/1970"))
                .isEqualTo(31);
        assertThat(Dates.ofUnit("metres")).isEmpty();
    }

    @Test
    void aTimeOfDayIsAddedWhereItWouldBeLost() throws Exception {
        assertThat(Dates.of(List.of("2024-01-01"), null).orElseThrow().write(1.25))
                .isEqualTo("1970-01-02 06:00:00");
    }
}
