package org.rbf4j.shape.internal.tuning;

import java.util.Arrays;
import org.rbf4j.core.Axes;
import com.google.common.primitives.Doubles;
import org.rbf4j.core.Layout;
import java.util.List;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.fit.Sites;
import org.rbf4j.core.internal.Statistics;
import java.util.stream.Stream;
import org.rbf4j.core.internal.fit.Trials;
import org.rbf4j.core.internal.fit.Validation;
/** Sets exams that suit the size and the sampling of one data set. */
final class Examiner {
    /** Up to this many sites the likelihood is the steadier guide. Beyond it, the error itself is known well enough. */
    private static final int LIKELIHOOD_SITES = 600;
    private static final int SEARCH_TRIALS = 2000;

    private final Sites reference;
    private final Axes referenceAxes;
    private final Pins pins;
    private final double[] spreads;
    private Sites latest;
    private Axes latestAxes;

    Examiner(Sites reference, Axes axes, Pins pins) {
        this.reference = reference;
        this.pins = pins;
        referenceAxes = axes;
        latest = reference;
        latestAxes = axes;
        spreads = Arrays.stream(reference.data().values()).mapToDouble(Statistics::deviation).toArray();
    }

    /** Returns the pins, with any that the data themselves dictate. */
 Pins pins() { return pins; }

 Sites reference() { return reference; }

    Axes axes() { return referenceAxes; }

    int size() { return reference.size(); }

    int dimension() { return reference.frame().dimension(); }

    boolean hasLines() { return reference.surroundings().hasLines(); }

    boolean hasSignal() { return Doubles.max(spreads) > 0; }

    /** Returns the sites under some axes. The last are kept, since a tree of millions is worth building only once. */
    Sites sites(Axes axes) {
        if (axes.equals(referenceAxes)) { return reference; }
        if (!axes.equals(latestAxes)) {
            latest = new Sites(reference.data(), axes, pins.threads());
            latestAxes = axes;
        }
        return latest;
    }

    /** Returns the exam on which parameters are searched. */
    Exam forSearch(Axes axes, int nodes) {
        if (size() <= LIKELIHOOD_SITES && !hasLines()) { return exam(axes, nodes, SEARCH_TRIALS, true, Trials.Design.SEQUENTIAL); }
        // Along lines a few spikes decide the plain error, and a search would fit them.
        return local(axes, nodes, trialsFor(nodes) / (hasLines() ? 2 : 1), hasLines());
    }

    /** Returns as many trials as take about the time of the full number on small stencils. */
    static int trialsFor(int nodes) { return (int) Math.max(200, Math.min(SEARCH_TRIALS, SEARCH_TRIALS * Math.pow(50.0 / nodes, 2))); }

    /** Returns an exam of the error with local stencils. Along lines, it counts on them and between them alike. */
    Exam forError(Axes axes, int nodes, int trials) { return local(axes, nodes, trials, false); }

    private Exam local(Axes axes, int nodes, int trials, boolean weighted) {
        return hasLines() ? exam(axes, nodes, trials, weighted, Trials.Design.LEAVE_ONE_OUT, Trials.Design.BETWEEN_LINES) : exam(axes, nodes, trials, weighted, Trials.Design.LEAVE_ONE_OUT);
    }

    /** Returns the exam of the error for a method just as it would be fitted. */
    Exam forFinal(Rbf method, int trials) {
        Sites sites = sites(method.axes());
        int nodes = sites.stencilSize(method);
        if (nodes == size() && !hasLines() && size() <= Layouts.LARGEST_GLOBAL_BEYOND_SPACE) {
            return new Exam(candidate -> List.of(Validation.ofWhole(candidate, sites)), spreads, false);
        }
        return forError(method.axes(), nodes == size() ? Math.min(nodes / 2, 80) : nodes, trials);
    }

    Exam exam(Axes axes, int nodes, int trials, boolean weighted, Trials.Design... designs) {
        boolean surround = pins.layout() != Layout.NEAREST;
        List<Trials> all = Stream.of(designs).map(design -> new Trials(new Trials.Plan(reference, design, trials), sites(axes), Math.min(nodes, size() - 1), surround, pins.threads())).toList();
        return new Exam(method -> all.stream().map(each -> each.run(method)).toList(), spreads, weighted);
    }
}
