package org.rbf4j.experiments.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamedMonthsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "4 March 2024",
                "March 4, 2024",
                "Mar. 4, 2024",
                "4th of March 2024",
                "Monday, March 4, 2024",
                "04MAR2024",
                "2024-Mar-04",
                "4-Mar-24"
            })
    void aDateMayNameItsMonth(String cell) {
        assertThat(Dates.isOne(cell)).isTrue();
        assertThat(Dates.of(List.of(cell), null).orElseThrow().read(cell))
                .isEqualTo(LocalDate.of(2024, 3, 4).toEpochDay());
    }

    @ParameterizedTest
    @ValueSource(strings = {"4 Marchers 2024", "Well 4 2024", "31 February 2024"})
    void otherWordsAreNoDates(String cell) {
        assertThat(Dates.isOne(cell)).isFalse();
    }
}
