package org.rbf4j.core.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Notice;

class TextTest {
    @ParameterizedTest
    @CsvSource({
        "12, 12, 12",
        "1e16, 1e16, 1e16",
        "-1.23456e-7, -1.23456e-7, -1.235e-7",
        "123456, 123456, 123500",
        "Infinity, Infinity, Infinity"
    })
    void numbersAreWrittenInFullOrToFourDigits(double number, String exact, String brief) {
        assertThat(Text.exact(number)).isEqualTo(exact);
        assertThat(Text.brief(number)).isEqualTo(brief);
    }

    @Test
    void onlyFiniteNumbersAreRead() {
        assertThat(Text.exact(Text.numbers(" 1.0, -2e1", "end"))).isEqualTo("1,-20");
        assertThat(Text.integer(" 7", "count")).isEqualTo(7);
        for (String bad : List.of("1,", "NaN", "1e999", "one")) {
            assertThatThrownBy(() -> Text.numbers(bad, "end"))
                    .hasMessageStartingWith("The end must be a finite number");
        }
        assertThatThrownBy(() -> Text.integer("7.5", "count"))
                .hasMessage("The count must be a whole number, but is '7.5'.");
    }

    @Test
    void aShellWordIsQuotedOnlyIfItMustBe() {
        assertThat(Stream.of("a/b.csv", "", "it's here").map(Text::shellWord))
                .containsExactly("a/b.csv", "''", "'it'\\''s here'");
    }

    @Test
    void eachPlaceWordsItsFactAndBracesInAFactStayText() {
        NoticeKind kind = NoticeKind.note("toy", "{x} {x:exact} {x:%.1f%%} {n:row} {m:row} {list} {text}");
        assertThat(kind.with(1.23456, 1, 2L, List.of(0.33333, "b"), "{x} $1").text())
                .isEqualTo("1.235 1.23456 1.2% 1 row 2 rows 0.3333, b {x} $1");
    }

    @Test
    void listsOfTextLabelWarningsOnlyWhereTheyAreMixed() {
        Notice warning = NoticeKind.prefixed(
                "In {column}: ", "z", NoticeKind.warning("toy", "{n} bad.").with(3));
        List<Notice> both = List.of(NoticeKind.note("fine", "Fine.").with(), warning);
        assertThat(warning.facts()).isEqualTo(Map.of("column", "z", "n", 3));
        assertThat(NoticeKind.texts(both)).containsExactly("Fine.", "Warning: In z: 3 bad.");
        assertThat(NoticeKind.texts(both, Notice.Severity.WARNING)).containsExactly("In z: 3 bad.");
    }
}
