package org.rbf4j.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;

import org.junit.jupiter.api.Test;

class NoticeTest {
    private static Notice warning(Object... facts) {
        return Notice.of(Notice.Severity.WARNING, "odd", "{b} against {a}, so {b}.", facts);
    }

    @Test
    void factsAreNamedInTheOrderOfTheWording() {
        Notice notice = warning(1.5, "two");
        assertThat(notice.facts()).containsExactly(entry("b", 1.5), entry("a", "two"));
        assertThat(notice.text()).isEqualTo("1.5 against two, so 1.5.");
        assertThat(notice).hasToString("Warning: 1.5 against two, so 1.5.");
        assertThat(Notice.of(Notice.Severity.NOTE, "done", "Done.")).hasToString("Note: Done.");
        assertThatIllegalArgumentException().isThrownBy(() -> warning(1)).withMessageContaining("[b, a]");
    }

    @Test
    void itIsAValue() {
        Notice notice = warning(1, 2);
        assertThat(notice)
                .isEqualTo(warning(1, 2))
                .hasSameHashCodeAs(warning(1, 2))
                .isNotIn(
                        warning(2, 1),
                        Notice.of(Notice.Severity.NOTE, "odd", notice.wording(), 1, 2),
                        Notice.of(Notice.Severity.WARNING, "even", notice.wording(), 1, 2),
                        Notice.of(Notice.Severity.WARNING, "odd", "{b} {a}", 1, 2));
    }
}
