package org.rbf4j.core.internal.stencil;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.rbf4j.core.Notice;
import org.rbf4j.core.internal.support.CoreNotices;
import org.rbf4j.core.internal.support.NoticeKind;

/** Counts the stencils that needed special treatment, so that none of it is silent. */
public final class Tally {
    final LongAdder shortened = new LongAdder();
    final LongAdder pivoted = new LongAdder();
    final boolean isTrial;
    private final List<Notice> notes = new CopyOnWriteArrayList<>();

    public Tally() {
        this(false);
    }

    private Tally(boolean isTrial) {
        this.isTrial = isTrial;
    }

    /** Returns a tally for stencils that only try a method out. */
    public static Tally ofTrials() {
        return new Tally(true);
    }

    /** Returns how many stencils could not carry the whole tail. */
    public long shortened() {
        return shortened.sum();
    }

    /** Keeps a note on how the whole was solved. */
    public void note(Notice notice) {
        notes.add(notice);
    }

    public List<Notice> notices() {
        return Stream.of(notes.stream(), counted(CoreNotices.SHORTENED_TAIL, shortened), pivoting().stream())
                .flatMap(notices -> notices)
                .toList();
    }

    public List<Notice> pivoting() {
        return counted(CoreNotices.PIVOTED, pivoted).toList();
    }

    private static Stream<Notice> counted(NoticeKind kind, LongAdder stencils) {
        return stencils.sum() > 0 ? Stream.of(kind.with(stencils.sum())) : Stream.of();
    }
}
