package org.rbf4j.pde.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.rbf4j.core.Notice;
import org.rbf4j.pde.Solution;

/** What many tests ask of a refusal or a notice. */
public final class Checks {
    private Checks() {}

    public static void refuses(String words, ThrowingCallable call) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(words);
    }

    public static List<String> kinds(Solution u) {
        return u.notices().stream().map(Notice::kind).toList();
    }

    public static Map<String, Object> facts(Solution u, String kind) {
        assertThat(kinds(u)).containsOnlyOnce(kind);
        return u.notices().get(kinds(u).indexOf(kind)).facts();
    }
}
