package org.rbf4j.core.internal.stencil;

import java.util.Optional;
import org.rbf4j.core.internal.support.Text;

/**
 * What a selector says of itself. The flags for a band and for the fallback are worded only here, from facts that are
 * kept beside the text.
 *
 * @param flags the words so far, which never include {@code --fallback off}
 * @param band the band that those words state, as in {@code 11,11.5}
 */
public record SelectorDescription(String flags, Optional<String> band, Guard guard) {
    /** Whether the fallback stands around the selector. */
    public enum Guard {
        NONE,
        /** It does not, though the command line would add it unless told otherwise. */
        DECLINED,
        PRESENT
    }

    public static SelectorDescription of(String words) {
        return new SelectorDescription(words, Optional.empty(), Guard.NONE);
    }

    public SelectorDescription withBand(String ends) {
        return new SelectorDescription(flags + " --band " + ends, Optional.of(ends), guard);
    }

    public SelectorDescription declined() {
        return new SelectorDescription(flags, band, Guard.DECLINED);
    }

    /**
     * Adds a fallback. One --band serves the selector and the fallback. Where theirs differ, the fallback's follows its
     * theta.
     *
     * @param usual the band that a reader assumes if none is stated
     */
    public SelectorDescription guarded(double theta, String ends, String usual) {
        boolean shared = ends.equals(band.orElse(usual));
        if (!shared && band.isEmpty() && guard != Guard.PRESENT) {
            return withBand(ends).guarded(theta, ends, usual);
        }
        return new SelectorDescription(
                flags + " --fallback " + Text.exact(theta) + (shared ? "" : ":" + ends), band, Guard.PRESENT);
    }

    /** Returns the words that follow {@code --shape}. */
    @Override
    public String toString() {
        return guard == Guard.DECLINED ? flags + " --fallback off" : flags;
    }
}
