package org.rbf4j.experiments.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rbf4j.experiments.Inputs.facts;
import static org.rbf4j.experiments.Inputs.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest {

    private static double[] column(Table table, int column) throws IOException {
        Numbers numbers = new Numbers();
        while (table.next()) {
            numbers.add(table.number(column));
        }
        return numbers.toArray();
    }

    @Test
    void columnsAreFoundByNameNumberOrRange() throws Exception {
        Table table = table("x,T,t,1-2|1,2,3,4");
        assertThat(Stream.of(" X", "T", "t", "1", "4").mapToInt(table::column)).containsExactly(0, 1, 2, 0, 3);
        assertThat(Stream.of("1-4", "2-2", "1-2").flatMapToInt(table::columns)).containsExactly(0, 1, 2, 3, 1, 3);
        for (String absent : List.of("0", "5", "y", "0-2", "3-2", "2-5")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> table.columns(absent))
                    .withMessageContaining(absent);
        }
        assertThatThrownBy(() -> table("a,a|1,2").find("a")).isInstanceOf(ColumnMismatchException.class);
        assertThat(table("1,2").missing("a")).hasMessageEndingWith("no header, and 2 columns.");
    }

    @Test
    void aTableSaysWhatItHolds() throws Exception {
        Table table = table("Title|# day,time,v|2024-01-01,10:30,1");
        assertThat(List.of(
                        table.headerIsDoubtful(), table.holdsDates(0), table.holdsClock(1), table.holdsSomeNumbers(2)))
                .containsOnly(true);
        assertThat(List.of(
                        table("x|1").headerIsDoubtful(),
                        table.holdsDates(2),
                        table.holdsClock(0),
                        table.holdsSomeNumbers(0)))
                .containsOnly(false);
        assertThat(table.titleLines()).isOne();
        assertThat(column(table, 1)).containsExactly(10.5 / 24);
    }

    @ParameterizedTest
    @CsvSource({"HALF,0.25", "ZERO,0", "SKIP,NaN"})
    void aCellBelowALimitBecomesWhatWasAsked(Reading.BelowLimit rule, double value) throws IOException {
        Table table = table("x,v|0,<0.5|1,3", new Reading(null, null, rule, null));
        assertThat(column(table, 1)).containsExactly(value, 3);
        assertThat(facts(table.notices())).containsExactly("below-limit[1, standard input]");
    }

    @Test
    void whatIsPassedOverIsNoted() throws Exception {
        Table table = table("x,v|0,ND|" + "#1,2|".repeat(6) + "# words|2,3");
        assertThat(column(table, 1)).containsExactly(Double.NaN, 3);
        assertThat(facts(table.notices()))
                .containsExactly(
                        "commented-rows[6, standard input, 3, 4, 5, 6, 7 and others]", "undetected[1, standard input]");
    }

    @Test
    void aStandInIsNoCode() throws Exception {
        Table table = table("a,b,c|-0,ND,<1", new Reading(null, null, Reading.BelowLimit.ZERO, null));
        assertThat(table.next()).isTrue();
        assertThat(IntStream.range(0, 3).mapToObj(column -> table.isCode(column, table.required(column), List.of(0.0))))
                .containsExactly(true, false, false);
        assertThat(facts(table.notices())).containsExactly("below-limit[2, standard input]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "x;v|0;1.234!may be 1.234 or 1234",
                "x;v|0;1,5|1;2.5!contradicts the decimal comma",
                "x,v|0,1|1,2|2,1e999!line 4, column 2 (v): '1e999' is not a finite",
                "x,v|0,<1!--below-limit",
                "x,v|0,1|1,2|3!line 4, has 1 column",
                "x,v|0,1|1,2|3,4,5!has 3 columns",
                "x,v|0,01/02/2024!column 2, has dates",
                "x,v|0,2024-01-01|1,2024-01-02|2,soon!is not a date",
                "x,lat|0,1 N|1,2 N|2,far!is not an angle"
            })
    void aBadCellIsRefusedWithItsPlace(String lines, String words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> column(table(lines), 1))
                .withMessageContaining(words);
    }

    @Test
    void aMarkMayShowOnlyLate() throws Exception {
        String whole = "x;v|" + "0;1|".repeat(400);
        assertThat(column(table(whole + "0;2,5|0;1.234;;"), 1)).endsWith(2.5, 1234);
        assertThat(column(table(whole + "0;2.5|0;1.234"), 1)).endsWith(2.5, 1.234);
        assertThat(column(table("x,v|0,1.234"), 1)).containsExactly(1.234);
    }

    @Test
    void packedTablesAreKnownByTheirBytes() throws Exception {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write("x,v\n0,1\n2,5\n".getBytes(StandardCharsets.UTF_8));
        }
        Reading plain = new Reading(null, null, null, null);
        assertThat(column(table(packed.toByteArray(), plain), 1)).containsExactly(1, 5);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> table(Arrays.copyOf(packed.toByteArray(), 20), plain))
                .withMessageContaining("cut short");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> table("1,2", new Reading(null, null, null, "a")))
                .withMessageContaining("needs a workbook");
        byte[] book = Files.readAllBytes(Path.of("src/test/resources/fixtures/survey.xlsx"));
        for (String sheet : List.of("wells", "2")) {
            assertThat(column(table(book, new Reading(null, null, null, sheet)), 1))
                    .startsWith(LocalDate.of(2024, 3, 1).toEpochDay());
        }
        for (String sheet : List.of("0", "3")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> table(book, new Reading(null, null, null, sheet)))
                    .withMessageContaining("[About, Wells]");
        }
    }
}
