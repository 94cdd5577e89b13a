package org.rbf4j.experiments.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellTextTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '~',
            value = {
                "1.5!1.5!NaN!POINT",
                "1,5!NaN!1.5!COMMA",
                "1,234!1234!1.234!UNKNOWN",
                "1.234!1.234!1234!UNKNOWN",
                "0.234!0.234!NaN!POINT",
                ",5!NaN!0.5!COMMA",
                ".5!0.5!NaN!POINT",
                "1.234,5!NaN!1234.5!COMMA",
                "12,34,567.5!1234567.5!NaN!POINT",
                "1'234.5!1234.5!NaN!POINT",
                "1\u202F234,5!NaN!1234.5!COMMA",
                "1 234!1234!1234!UNKNOWN",
                "\u22122D1!-20!-20!UNKNOWN",
                "=\"007\"!7!7!UNKNOWN",
                "=\"!NaN!NaN!UNKNOWN",
                "1 23!NaN!NaN!UNKNOWN"
            })
    void aCellIsReadByEitherMark(String cell, double point, double comma, Decimal proved) {
        assertThat(new double[] {CellText.read(cell, Decimal.POINT), CellText.read(cell, Decimal.COMMA)})
                .containsExactly(point, comma);
        assertThat(CellText.evidence(cell)).isEqualTo(proved);
        assertThat(CellText.isNumber(cell)).isEqualTo(!Double.isNaN(point) || !Double.isNaN(comma));
    }

    @Test
    void limitsAndGapsAreKnown() throws Exception {
        assertThat(Stream.of("<0.5", "<= 2", "\u22643", "4").map(CellText::limit))
                .containsExactly("0.5", "2", "3", "");
        assertThat(List.of("", "NA", "#DIV/0!", "nd", "-")).allMatch(CellText::isMissing);
        assertThat(List.of("0", "#1", "nab")).noneMatch(CellText::isMissing);
        assertThat(Stream.of("<0,5", "<b").map(CellText::isNumber)).containsExactly(true, false);
    }
}
