package org.rbf4j.core.internal.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.UnsuitableStencilException;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.stencil.Solved;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.core.internal.stencil.Tally;

/** Cross-validates a method on its sites, and samples its condition numbers. */
public final class Validation {
    private static final int MOST_TRIALS = 512;
    /** The side of the cube of work that trials may cost, which keeps large stencils affordable. */
    private static final double WORK = 1500;

    private Validation() {}

    /** Returns the exact leave-one-out errors of one dense system, by Rippa's formula. */
    public static Outcome ofWhole(Rbf method, Sites sites) {
        return ofWhole(method, sites, batch -> {});
    }

    private static Outcome ofWhole(Rbf method, Sites sites, Consumer<Solved> observer) {
        Outcome[] outcome = {new Outcome(sites.cloud().values().length, 0)};
        new Pipeline(method, sites.cloud(), sites.size(), Tally.ofTrials()).runWhole("validating", batch -> {
            if (batch.systems().isDefinite(0) && sites.size() > batch.systems().rank(0) + 1) {
                outcome[0] = new Outcome(outcome[0].columns(), sites.size());
                double[][] diagonal = new double[sites.size()][1];
                batch.systems().inverseDiagonal(diagonal);
                Arrays.setAll(outcome[0].variances, i -> 1 / diagonal[i][0]);
                for (int column = 0; column < outcome[0].columns(); column++) {
                    outcome[0].observed[column] = sites.cloud().values()[column];
                    double[][] coefficients = batch.systems().coefficients(column);
                    Arrays.setAll(outcome[0].errors[column], i -> coefficients[i][0] / diagonal[i][0]);
                }
            }
            observer.accept(batch);
        });
        return outcome[0];
    }

    /** Returns log10 of the largest condition number in a sample of the method's stencils. */
    public static double largestCondition(Rbf method, Sites sites) {
        return report(method, sites).largestLog10Condition();
    }

    /**
     * Trials have stencils that the fit never met. If the method fails on one, that is a warning and not the fit's end.
     */
    static FitReport report(Rbf method, Sites sites) {
        try {
            return validate(method.withProgress(Progress.none()), sites);
        } catch (SingularSystemException | UnsuitableStencilException | InsufficientMemoryException e) {
            return new FitReport(
                    method.toString(),
                    List.of(),
                    Double.POSITIVE_INFINITY,
                    Double.POSITIVE_INFINITY,
                    List.of(),
                    List.of("Cross-validation failed. " + e.getMessage()));
        }
    }

    private static FitReport validate(Rbf method, Sites sites) {
        DoubleSummaryStatistics conditions = new DoubleSummaryStatistics();
        Consumer<Solved> observer = batch -> {
            double[] found = batch.log10Conditions();
            synchronized (conditions) {
                Arrays.stream(found).forEach(conditions);
            }
        };
        int size = sites.stencilSize(method);
        boolean whole = size == sites.size();
        boolean lines = sites.surroundings().hasLines();
        Outcome outcome = whole
                ? ofWhole(method, sites, observer)
                : trials(method, sites, Trials.Design.LEAVE_ONE_OUT, size).run(method, observer);
        Outcome between = new Outcome(0, 0);
        int local = whole
                ? Math.min(size / 2, Math.max(60, Tail.ampleNodes(sites.frame().dimension(), method.degree())))
                : size;
        if ((lines || outcome.trials() == 0) && local > Tail.terms(sites.frame().dimension(), method.degree()) + 1) {
            // Rippa's formula can neither cut holes nor use a pivoted system, so local stencils stand in for a global
            // one.
            between = trials(method, sites, lines ? Trials.Design.BETWEEN_LINES : Trials.Design.LEAVE_ONE_OUT, local)
                    .run(method);
        }
        return FitReport.of(
                method, sites, between.trials() > 0 ? between : outcome, lines && between.trials() > 0, conditions);
    }

    private static Trials trials(Rbf method, Sites sites, Trials.Design design, int size) {
        int most = (int) Math.max(16, Math.min(MOST_TRIALS, Math.pow(WORK / size, 3)));
        return new Trials(
                new Trials.Plan(sites, design, most), sites, size, method.layout() != Layout.NEAREST, method.threads());
    }
}
