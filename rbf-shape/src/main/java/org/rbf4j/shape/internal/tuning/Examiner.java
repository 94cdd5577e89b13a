package org.rbf4j.shape.internal.tuning;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.Statistics;
import org.rbf4j.core.internal.fit.Sites;
import org.rbf4j.core.internal.fit.Trials;
import org.rbf4j.core.internal.fit.Validation;
import org.rbf4j.core.internal.space.Cloud;

/** Sets exams that suit the size and the sampling of one data set. */
final class Examiner {
    /** Up to this many sites the likelihood is the steadier guide. Beyond it, the error itself is known well enough. */
    private static final int LIKELIHOOD_SITES = 600;

    private static final int SEARCH_TRIALS = 2000;

    private final Sites reference;
    private final Axes referenceAxes;
    private final Pins pins;
    private final double[] spreads;
    private final Supplier<Boolean> lattice;
    private Sites latest;
    private Axes latestAxes;

    Examiner(Sites reference, Axes axes, Pins pins) {
        this.reference = reference;
        this.pins = pins;
        referenceAxes = axes;
        lattice = Suppliers.memoize(() -> dimension() > 1 && fillsGrid(reference.data()));
        latest = reference;
        latestAxes = axes;
        spreads = Arrays.stream(reference.data().values())
                .mapToDouble(Statistics::deviation)
                .toArray();
    }

    /** Returns the pins, with any that the data themselves dictate. */
    Pins pins() {
        return pins;
    }

    Sites reference() {
        return reference;
    }

    Axes axes() {
        return referenceAxes;
    }

    int size() {
        return reference.size();
    }

    int dimension() {
        return reference.frame().dimension();
    }

    boolean hasLines() {
        return reference.surroundings().hasLines();
    }

    /**
     * Returns whether the sites fill much of a grid, where each can be predicted along its rows with no regard to the
     * space between.
     */
    boolean isLattice() {
        return lattice.get();
    }

    private static boolean fillsGrid(Cloud data) {
        // A sample has no more levels than the whole, and settles the matter for scattered data at once.
        return Stream.of(data.select(data.sample(10_000)), data)
                .allMatch(part -> IntStream.range(0, part.dimension())
                                .mapToDouble(axis -> levels(part, axis))
                                .reduce(1, (a, b) -> a * b)
                        <= 3.0 * data.size());
    }

    private static long levels(Cloud cloud, int axis) {
        double[] x = IntStream.range(0, cloud.size())
                .mapToDouble(i -> cloud.coordinate(i, axis))
                .sorted()
                .toArray();
        return 1 + IntStream.range(1, x.length).filter(i -> x[i] != x[i - 1]).count();
    }

    boolean hasSignal() {
        return Doubles.max(spreads) > 0;
    }

    /** Returns the sites under some axes. The last are kept, since a tree of millions is worth building only once. */
    Sites sites(Axes axes) {
        if (axes.equals(referenceAxes)) {
            return reference;
        }
        if (!axes.equals(latestAxes)) {
            latest = new Sites(reference.data(), axes, pins.threads());
            latestAxes = axes;
        }
        return latest;
    }

    /** Returns the exam on which parameters are searched. */
    Exam forSearch(Axes axes, int nodes) {
        if (size() <= LIKELIHOOD_SITES && !hasLines()) {
            return exam(axes, nodes, SEARCH_TRIALS, true, Trials.Design.SEQUENTIAL);
        }
        // Along lines a few spikes decide the plain error, and a search would fit them.
        return local(axes, nodes, trialsFor(nodes) / (hasLines() || isLattice() ? 2 : 1), hasLines());
    }

    /** Returns as many trials as take about the time of the full number on small stencils. */
    static int trialsFor(int nodes) {
        return (int) Math.max(200, Math.min(SEARCH_TRIALS, SEARCH_TRIALS * Math.pow(50.0 / nodes, 2)));
    }

    /**
     * Returns an exam of the error with local stencils. On lines or a lattice, it counts at the sites and between them
     * alike.
     */
    Exam forError(Axes axes, int nodes, int trials) {
        return local(axes, nodes, trials, false);
    }

    private Exam local(Axes axes, int nodes, int trials, boolean weighted) {
        if (!hasLines() && !isLattice()) {
            return exam(axes, nodes, trials, weighted, Trials.Design.LEAVE_ONE_OUT);
        }
        return exam(
                axes,
                nodes,
                trials,
                weighted,
                Trials.Design.LEAVE_ONE_OUT,
                hasLines() ? Trials.Design.BETWEEN_LINES : Trials.Design.BETWEEN_LEVELS);
    }

    /** Returns the exam of the error for a method just as it would be fitted. */
    Exam forFinal(Rbf method, int trials) {
        Sites sites = sites(method.axes());
        int nodes = sites.stencilSize(method);
        if (nodes == size() && !hasLines() && !isLattice() && size() <= Layouts.LARGEST_GLOBAL_BEYOND_SPACE) {
            return new Exam(candidate -> List.of(Validation.ofWhole(candidate, sites)), spreads, false);
        }
        return forError(
                method.axes(), nodes == size() ? Math.min(nodes / 2, dimension() <= 2 ? 48 : 80) : nodes, trials);
    }

    Exam exam(Axes axes, int nodes, int trials, boolean weighted, Trials.Design... designs) {
        boolean surround = pins.layout() != Layout.NEAREST;
        List<Trials> all = Stream.of(designs)
                .map(design -> new Trials(
                        new Trials.Plan(reference, design, trials),
                        sites(axes),
                        Math.min(nodes, size() - 1),
                        surround,
                        pins.threads()))
                .toList();
        return new Exam(method -> all.stream().map(each -> each.run(method)).toList(), spreads, weighted);
    }
}
