package org.rbf4j.shape.internal.tuning;

import java.util.List;
import java.util.function.Function;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.UnsuitableStencilException;
import org.rbf4j.core.internal.fit.Outcome;

/** Trials on one set of sites, and the rule for scoring methods on them. */
final class Exam {
    private final Function<Rbf, List<Outcome>> run;
    private final double[] spreads;
    private final boolean weighted;

    Exam(Function<Rbf, List<Outcome>> run, double[] spreads, boolean weighted) {
        this.run = run;
        this.spreads = spreads;
        this.weighted = weighted;
    }

    /** A candidate that the data cannot carry, for a singular system or too long a tail, just fails. */
    Score score(Rbf method) {
        try {
            return Score.of(run.apply(method), spreads, weighted);
        } catch (SingularSystemException | UnsuitableStencilException | InsufficientMemoryException unfit) {
            return Score.FAILED;
        }
    }
}
