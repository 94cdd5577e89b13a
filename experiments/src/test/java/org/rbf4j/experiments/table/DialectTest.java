package org.rbf4j.experiments.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.rbf4j.experiments.Inputs.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DialectTest {

    private static Dialect of(String lines) throws IOException {
        return Dialect.of(lines.replace('|', '\n'), true, "t", null);
    }

    @ParameterizedTest
    @MethodSource("org.rbf4j.experiments.TableFormsTest#forms")
    void eachFormHoldsTheSameRows(String text) throws IOException {
        Table table = table(text.getBytes(StandardCharsets.UTF_8), new Reading(null, null, null, null));
        int[] columns = table.numericColumns();
        assertThat(Arrays.stream(columns).mapToObj(table::columnName))
                .containsExactly(table.hasHeader() ? new String[] {"x", "y", "z"} : new String[] {"", "", ""});
        assertThat(table.hasHeader()).isEqualTo(text.contains("x"));
        for (double[] row : new double[][] {{0, 0, 1}, {1.5, 0, 4}, {0, 2.5, 8.5}, {2, 2, 11}, {0.25, 1, 4.5}}) {
            assertThat(table.next()).isTrue();
            assertThat(Arrays.stream(columns).mapToDouble(table::number).toArray())
                    .isEqualTo(row);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "x,y|1,2|3,4![x, y]!2!0",
                "A title|More|x,y|1,2![x, y]!4!2",
                "x,2019,2020|0,1,2|1,3,4![x, 2019, 2020]!2!0",
                "x,y|[m],(s)|1,2![x, y]!3!1",
                "x,y|NA,NA|1,2![x, y]!2!0",
                "id,x|#1,5|B,6![id, x]!2!0",
                "id,x|# old one,5|B,6![id, x]!3!0",
                "1,O,3|4,5,6|7,8,9![]!1!0",
                "# a b c d|1 2![]!2!0",
                "x,y,note|1,2|3,4![x, y, note]!2!0",
                "day|2024-01-01![day]!2!0"
            })
    void theHeaderIsToldFromTitlesAndData(String lines, String names, int firstLine, int titleLines)
            throws IOException {
        Dialect dialect = of(lines);
        assertThat(dialect.names).hasToString(names);
        assertThat(new int[] {dialect.firstLine, dialect.titleLines}).containsExactly(firstLine, titleLines);
    }

    @Test
    void aColumnIsWhatMostOfItsCellsAre() throws Exception {
        Dialect dialect = of("a;b;lat;day;e;f|1;x;1 30 N;2024-01-01;;NA|y;x;2 30 N;2024-01-02;;NA|2,5;3;?;never;;NA");
        assertThat(dialect.numeric).containsExactly(true, false, true, false, false, true);
        assertThat(dialect.angular).containsExactly(false, false, true, false, false, false);
        assertThat(dialect.counts).containsExactly(2, 1, 0, 0, 0, 0);
        assertThat(dialect.dates).containsOnlyKeys(3);
        assertThat(dialect.mark).isEqualTo(Decimal.COMMA);
    }

    @Test
    void whatCannotBeToldIsRefused() throws Exception {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> of("depth|1,5|2,25"))
                .withMessageContaining("line 2: the commas may be");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> of("only|words"))
                .withMessageContaining("no rows of numbers.");
        assertThat(of("depth|1.5,5|2,25").width).isEqualTo(2);
    }
}
