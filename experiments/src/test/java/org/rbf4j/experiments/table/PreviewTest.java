package org.rbf4j.experiments.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreviewTest {
    private static Preview of(String lines, char delimiter) throws IOException {
        return new Preview(lines.replace('|', '\n'), true, delimiter, false);
    }

    @Test
    void itStopsAfterThreeHundredRowsThatAreNoCommentsOrInAnOpenQuote() throws IOException {
        assertThat(of("# a|1,2|".repeat(299), ',').complete).isTrue();
        Preview cut = of("1,2|".repeat(400), ',');
        assertThat(cut.rows).hasSize(300);
        assertThat(cut.complete).isFalse();
        assertThat(of("1,2|3,\"open", ',').complete).isFalse();
        assertThat(of("1,,2,,", ',').rows.get(0).filled()).isEqualTo(3);
    }

    @Test
    void moreNumbersWinAndThenFewerColumns() throws IOException {
        assertThat(of("1;2;3", ';').beats(of("1,2", ','))).isTrue();
        assertThat(of("1;2", ';').beats(of("1,2,a", ','))).isTrue();
        assertThat(of("1;2;a", ';').beats(of("1,2", ','))).isFalse();
        assertThat(of("1;2", ';').beats(of("1,2", ','))).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {"x,y|1,2|3,4!true", "1,2,|3,4,a b!true", "1,a|3,b!false", "1,2,3 4!false", "1,2|3,4|5!false"})
    void aDelimiterConvincesIfItExplainsTheNumbers(String lines, boolean convincing) throws IOException {
        assertThat(of(lines, ',').isConvincing()).isEqualTo(convincing);
    }
}
