package org.rbf4j.shape.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Stencil;
import org.rbf4j.shape.Band;
import org.rbf4j.shape.Fallback;

/** Saved files hold these words, so they are spelled out as release 1.1.0 wrote them. */
class NamesTest {
    private static final Band LOW = new Band(7, 8);

    private record Own(String name) implements ShapeSelector {
        @Override
        public double epsilon(Stencil stencil) {
            return 1;
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.25 --fallback 12",
                "hardy",
                "franke --fallback Infinity",
                "modified-franke --band 7,8 --fallback 9",
                "conditioned --band 7,8 --fallback 9",
                "adam --band 7,8 --fallback 12:11,11.5",
                "hardy --fallback 12 --fallback 9:7,8",
                "mle --band 7,8 --fallback 9 --fallback 12:11,11.5",
                "rippa --candidates 1,2 --cap 1e14 --fallback 12",
                "mle-as-printed"
            })
    void aNameComesBackAsItWasWritten(String name) {
        ShapeSelector selector = new ClassicalFinder().find(name).orElseThrow();
        assertThat(selector.name()).isEqualTo(name);
        assertThat(selector.storedForm()).contains(name);
    }

    @Test
    void aBandGoesToTheSelectorThatHasUseForIt() {
        assertThat(ShapeSelector.named("hardy --band 7,8 --fallback 9"))
                .isEqualTo(Fallback.around(Formula.HARDY, 9, LOW));
        assertThat(ShapeSelector.named("ADAM --band 7,8 --fallback inf:11,11.5"))
                .isEqualTo(Fallback.around(new Adam(LOW), Double.POSITIVE_INFINITY));
        assertThat(ShapeSelector.named("conditioned --fallback off")).isEqualTo(new Conditioned(Band.PAPER));
        assertThat(new ClassicalFinder().find("")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mine|mine --band 7,8 --fallback 9",
                "mine --fallback off|mine --band 7,8 --fallback 9",
                "mine --band 7.0,8|mine --band 7.0,8 --fallback 9",
                "mine --band 5,6|mine --band 5,6 --fallback 9:7,8",
                "mine --fallback 12|mine --fallback 12 --fallback 9:7,8"
            })
    void aUsersOwnFlagsAreRespected(String own, String guarded) {
        Fallback fallback = Fallback.around(new Own(own), 9, LOW);
        assertThat(fallback.name()).isEqualTo(guarded);
        assertThat(fallback.storedForm()).contains(guarded);
    }

    @Test
    void aSelectorWithoutANameCannotBeStoredInAFallbackEither() {
        Fallback fallback = Fallback.around(stencil -> 1, 12);
        assertThat(fallback.name()).isEqualTo("custom --fallback 12");
        assertThat(fallback.storedForm()).isEmpty();
    }
}
