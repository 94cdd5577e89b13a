package org.rbf4j.core.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Notice;

class WordingTest {
    @Test
    void eachStyleWordsItsFact() {
        assertThat(Wording.fill(
                        "{x} {x:exact} {x:%.1f%%} {one:row} {two:data set} {all} {text:row}",
                        Map.of("x", 1.234567, "one", 1, "two", 2L, "all", List.of(0.123456, "b"), "text", "as is")))
                .isEqualTo("1.235 1.234567 1.2% 1 row 2 data sets 0.1235, b as is");
    }

    @Test
    void aUsersTextStaysText() {
        assertThat(Wording.fill("{a} {b}", Map.of("a", "{b} $1 \\", "b", "%s"))).isEqualTo("{b} $1 \\ %s");
    }

    @Test
    void aPrefixAddsAFactAndKeepsTheKind() {
        Notice warning = NoticeKind.prefixed(
                "In {column}: ",
                "zinc",
                NoticeKind.warning("odd", "{size} is odd.").with(3));
        assertThat(warning.kind()).isEqualTo("odd");
        assertThat(warning.facts()).containsExactly(entry("column", "zinc"), entry("size", 3));
        List<Notice> both = List.of(NoticeKind.note("done", "Done.").with(), warning);
        assertThat(NoticeKind.texts(both)).containsExactly("Done.", "Warning: In zinc: 3 is odd.");
        assertThat(NoticeKind.texts(both, Notice.Severity.WARNING)).containsExactly("In zinc: 3 is odd.");
    }
}
