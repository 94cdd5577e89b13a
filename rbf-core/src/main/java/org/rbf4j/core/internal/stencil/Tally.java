package org.rbf4j.core.internal.stencil;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.rbf4j.core.internal.support.Text;

/** Counts the stencils that needed special treatment, so that none of it is silent. */
public final class Tally {
    final LongAdder shortened = new LongAdder();
    final LongAdder pivoted = new LongAdder();
    final boolean isTrial;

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

    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (shortened.sum() > 0) {
            notes.add("The nodes of " + Text.count(shortened.sum(), "stencil")
                    + " lie on a line, curve or surface, so the tail terms that they cannot determine were left out.");
        }
        notes.addAll(pivotingNotes());
        return notes;
    }

    public List<String> pivotingNotes() {
        List<String> notes = new ArrayList<>();
        if (pivoted.sum() > 0) {
            notes.add("Pivoting solved " + Text.count(pivoted.sum(), "stencil")
                    + " that were not positive definite, most likely because epsilon is too small "
                    + "for double precision.");
        }
        return notes;
    }
}
