package org.rbf4j.experiments.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecordsTest {

    private static List<String> split(String text, char delimiter) throws IOException {
        Records records = new Records(new StringReader(text), "t", delimiter);
        List<String> rows = new ArrayList<>();
        while (records.next()) {
            rows.add(records.line()
                    + (records.isComment() ? "#" : "")
                    + IntStream.range(0, records.fields())
                            .mapToObj(records::string)
                            .toList());
        }
        return rows;
    }

    @Test
    void linesAreCountedThroughQuotesCommentsAndEveryEnding() throws Exception {
        assertThat(split("\uFEFFa , \"b,\n\"\"c\"\"\"\r\n\r// d,e\n#N/A,1\u00A0\n,\n% f", ','))
                .containsExactly("1[a, b,\n\"c\"]", "4#[d, e]", "5[N/A, 1]", "7#[f]");
        assertThat(split("  1 \t 2  \n3", ' ')).containsExactly("1[1, 2]", "2[3]");
        assertThat(split("1\t\t2", '\t')).containsExactly("1[1, , 2]");
    }

    @Test
    void whatIsWrittenIsReadBackAcrossBuffers() throws Exception {
        Random random = new Random(1);
        String letters = "01.-ab,;\"#%/=@ \u00E9";
        List<String> cells = Stream.generate(() -> random.ints(random.nextInt(12), 0, letters.length())
                        .mapToObj(i -> letters.substring(i, i + 1))
                        .collect(Collectors.joining("", "", "z"))
                        .strip())
                .limit(20_000)
                .toList();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        CsvWriter csv = new CsvWriter(out, cells.subList(0, 100));
        for (String cell : cells) {
            csv.text(cell).number(Double.NaN).number(-2).endRow();
        }
        assertThat(out.size()).as("rows are streamed").isPositive();
        csv.flush();
        Records records = new Records(new StringReader(out.toString(StandardCharsets.UTF_8)), "t", ',');
        assertThat(records.next()).isTrue();
        assertThat(records.fields()).isEqualTo(100);
        for (String cell : cells) {
            assertThat(records.next()).isTrue();
            assertThat(records.string(0)).doesNotStartWith("=").doesNotStartWith("@");
            assertThat(List.of(CsvWriter.unguarded(records.string(0)), records.string(1), records.string(2)))
                    .containsExactly(cell, "", "-2");
        }
        assertThat(records.next()).isFalse();
    }

    @Test
    void runawayRecordsAreRefused() throws Exception {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> split("1\n\"2", ','))
                .withMessageContaining("line 2, opens a quote");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> split("1".repeat(Records.LONGEST + 1), ','))
                .withMessageContaining("million characters");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> split(",".repeat(Records.LONGEST + 1), ','))
                .withMessageContaining("million columns");
    }
}
