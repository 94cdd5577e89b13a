package org.rbf4j.core;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.support.Wording;

/**
 * Something that was done beyond what was asked, or a reason to doubt a result. It is immutable. Programs should read
 * its {@link #kind} and {@link #facts}, since its {@link #text} may be reworded in any release.
 *
 * <pre>{@code
 * for (Notice notice : fit.report().notices()) {
 *     if (notice.kind().equals("worse-than-mean")) {
 *         double error = (Double) notice.facts().get("error");
 *     }
 * }
 * }</pre>
 */
public final class Notice {
    private final Severity severity;
    private final String kind;
    private final String wording;
    private final ImmutableMap<String, Object> facts;

    /** How much a notice matters. */
    public enum Severity {
        /** It says what was done. */
        NOTE,
        /** It is a reason to doubt the result. */
        WARNING
    }

    private Notice(Severity severity, String kind, String wording, ImmutableMap<String, Object> facts) {
        this.severity = severity;
        this.kind = kind;
        this.wording = wording;
        this.facts = facts;
    }

    /**
     * Returns a notice.
     *
     * @param wording sentences in which <code>{name}</code> stands for a fact
     * @param facts one for each name, in the order in which the names first occur
     */
    public static Notice of(Severity severity, String kind, String wording, Object... facts) {
        List<String> names = Wording.names(wording);
        checkArgument(names.size() == facts.length, "'%s' needs the facts %s, but has %s.", kind, names, facts.length);
        ImmutableMap.Builder<String, Object> named = ImmutableMap.builder();
        for (int i = 0; i < facts.length; i++) {
            named.put(names.get(i), facts[i]);
        }
        return new Notice(severity, kind, wording, named.buildOrThrow());
    }

    /** Returns how much it matters. */
    public Severity severity() {
        return severity;
    }

    /** Returns whether it is a reason to doubt the result. */
    public boolean isWarning() {
        return severity == Severity.WARNING;
    }

    /** Returns a name for what happened, such as {@code merged-rows}, which stays the same between releases. */
    public String kind() {
        return kind;
    }

    /** Returns the numbers, points and names that it states, in the order in which it states them. */
    public Map<String, Object> facts() {
        return facts;
    }

    /** Returns its sentences with <code>{name}</code> in the place of each fact. */
    public String wording() {
        return wording;
    }

    /** Returns it in words. */
    public String text() {
        return Wording.fill(wording, facts);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Notice that
                && severity == that.severity
                && kind.equals(that.kind)
                && wording.equals(that.wording)
                && facts.equals(that.facts);
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, wording, facts);
    }

    /** Returns the line that a report shows: the severity, and then the text. */
    @Override
    public String toString() {
        return (isWarning() ? "Warning: " : "Note: ") + text();
    }
}
