package org.rbf4j.core.internal.support;

import java.util.List;
import java.util.stream.Stream;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Notice.Severity;

/**
 * One thing that a report can say, in the terms of {@link Wording}. Each module keeps all of its kinds in one
 * catalogue, so the code that finds something out passes on only facts.
 */
public record NoticeKind(Severity severity, String name, String wording) {
    public static NoticeKind note(String name, String wording) {
        return new NoticeKind(Severity.NOTE, name, wording);
    }

    public static NoticeKind warning(String name, String wording) {
        return new NoticeKind(Severity.WARNING, name, wording);
    }

    /** Takes the facts in the order in which the wording first names them. */
    public Notice with(Object... facts) {
        return Notice.of(severity, name, wording, facts);
    }

    /** Returns the same notice with a phrase before it, which has one more fact, as in <code>In {columns}: </code>. */
    public static Notice prefixed(String phrase, Object fact, Notice notice) {
        return Notice.of(
                notice.severity(),
                notice.kind(),
                phrase + notice.wording(),
                Stream.concat(Stream.of(fact), notice.facts().values().stream()).toArray());
    }

    /** Returns the text of the notices that have one severity. */
    public static List<String> texts(List<Notice> notices, Severity severity) {
        return notices.stream()
                .filter(notice -> notice.severity() == severity)
                .map(Notice::text)
                .toList();
    }

    /** Returns the text of all, for a list that holds both severities and so labels the warnings. */
    public static List<String> texts(List<Notice> notices) {
        return notices.stream()
                .map(notice -> notice.isWarning() ? notice.toString() : notice.text())
                .toList();
    }
}
