package org.rbf4j.shape.internal.tuning;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.layout.Tiling;
import org.rbf4j.core.internal.space.Surroundings;
import org.rbf4j.core.internal.stencil.Innovations;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.trial.UsualShape;
import org.rbf4j.shape.ShapeSelectors;

/** Turns candidates into recipes for one data set. Each pin takes the place of what a candidate proposes for it. */
final class Recipes {
    /** With fewer sites than this, noise cannot be told from signal. */
    private static final int FEWEST_FOR_NOISE = 20;

    /** This setting leaves only the noise of rounding. */
    private static final double LEAST_NOISE = -20;

    static final int LARGEST_GLOBAL = 2000;
    /** Above three dimensions a stencil is a poorer stand-in for the whole, so one system is worth more time. */
    private static final int LARGEST_GLOBAL_BEYOND_SPACE = 4000;
    /** The nodes of a patch, by dimension from 1. */
    private static final int[] NODES = {20, 48, 80};
    /** Noise above this setting averages out better in the widest patches, while those are affordable. */
    private static final double NOISY = -1;

    /** An analytic field reaches so far that any real noise does. */
    private static final double NOISY_IF_ANALYTIC = -7;

    private static final int LARGEST_FOR_WIDE_PATCHES = 300_000;
    /** In a sum of more terms than this, rounding builds up as the root of their number. */
    private static final double SHORT_SUM = 100;

    /** Flags with so many digits are short, and the fit uses just what they say. */
    private static final int DIGITS = 4;

    /** Kernels with every derivative are tried once Matérn's nu has come out this high. */
    private static final double SMOOTH = 1.5;

    /** With slopes a search starts from this nu. */
    private static final double SMOOTH_WITH_SLOPES = 2.5;

    /** A stencil of slopes must reach far for a value. So where most sites have none, one system is worth this size. */
    private static final int LARGEST_GLOBAL_OF_SLOPES = 6000;

    private final Pins pins;
    private final Sites sites;
    private final int values;
    /** What a pinned selector chooses for each kernel and metric. */
    private final Map<List<Object>, Double> selected = new ConcurrentHashMap<>();

    Recipes(Pins pins, Sites sites) {
        this.pins = pins;
        this.sites = sites;
        values = hasSlopes() ? sites.data().valueRows().length : sites.size();
    }

    Pins pins() {
        return pins;
    }

    Sites sites() {
        return sites;
    }

    boolean hasSlopes() {
        return sites.data().hasSlopes();
    }

    /** Returns the candidate from which a search starts. A selector would have to choose anew for each smoothness. */
    Candidate first() {
        Candidate first = Candidate.of(pins.kernels(Kernels.matern(1.5)).get(0), Metric.of(sites));
        boolean selects = pins.selector() != null && pins.fixedEpsilon().isEmpty();
        return (pins.kernel() != null || selects
                        ? first
                        : first.with(Candidate.SMOOTHNESS, hasSlopes() ? Math.log(SMOOTH_WITH_SLOPES) : 0))
                .with(
                        Candidate.SLOPE_NOISE,
                        !hasSlopes()
                                ? Candidate.ABSENT
                                : isFree(first.with(Candidate.SLOPE_NOISE, 0), Candidate.SLOPE_NOISE)
                                        ? first.get(Candidate.NOISE)
                                        : LEAST_NOISE)
                .with(Candidate.NOISE, isFree(first, Candidate.NOISE) ? first.get(Candidate.NOISE) : LEAST_NOISE)
                .with(Candidate.OFFSETS, sites.data().groups().areGiven() ? 0 : Candidate.ABSENT);
    }

    /** Returns a candidate with its axes and offsets, and with the kernel and noise from which a search starts. */
    Candidate restarted(Candidate from) {
        Candidate first = first();
        return from.withDegree(Math.min(from.degree(), 1))
                .withKernel(first.kernel())
                .with(Candidate.SMOOTHNESS, first.get(Candidate.SMOOTHNESS))
                .with(Candidate.NOISE, first.get(Candidate.NOISE));
    }

    /** Returns a smooth candidate with each of the analytic kernels, and for a rough one nothing. */
    Stream<Candidate> smoother(Candidate from) {
        boolean smooth = !from.has(Candidate.SMOOTHNESS) || from.get(Candidate.SMOOTHNESS) > Math.log(SMOOTH);
        return smooth && pins.kernel() == null
                ? Stream.of(Kernels.inverseMultiquadric(), Kernels.gaussian()).map(from::withKernel)
                : Stream.of();
    }

    /** Returns whether a search may move a parameter of a candidate. */
    boolean isFree(Candidate candidate, int parameter) {
        return candidate.has(parameter)
                && switch (parameter) {
                    case Candidate.SHAPE -> candidate.kernel().hasShape() && pins.selector() == null;
                    case Candidate.NOISE -> pins.smoothing() == null && sites.size() >= FEWEST_FOR_NOISE && values > 1;
                    case Candidate.SLOPE_NOISE -> pins.smoothing() == null && sites.size() >= FEWEST_FOR_NOISE;
                    case Candidate.OFFSETS -> pins.offsets() == null;
                    default -> true;
                };
    }

    /** Returns a candidate as a random field, which has one epsilon everywhere. */
    Rbf field(Candidate candidate) {
        double epsilon = epsilon(candidate);
        Rbf method = recipe(candidate, epsilon, number -> number).withAxes(candidate.axes());
        return method.kernel().hasShape() ? method.withSelector(ShapeSelector.fixed(epsilon)) : method;
    }

    /** Returns a candidate as it is fitted. */
    Rbf fitted(Candidate candidate) {
        Rbf method = recipe(candidate, epsilon(candidate), number -> Text.rounded(number, DIGITS));
        Axes axes = candidate.stretch().length == 0
                ? candidate.axes()
                : Stretch.tidy(candidate.axes().matrix(sites.data().dimension()));
        boolean wide =
                candidate.get(Candidate.NOISE) > (candidate.has(Candidate.SMOOTHNESS) ? NOISY : NOISY_IF_ANALYTIC)
                        && sites.size() <= LARGEST_FOR_WIDE_PATCHES;
        return inLayout(method.withAxes(axes), wide);
    }

    private Rbf recipe(Candidate candidate, double epsilon, DoubleUnaryOperator rounding) {
        // A model with noise has at least that of rounding, which keeps a flat kernel definite.
        double least = candidate.has(Candidate.NOISE) || candidate.has(Candidate.SLOPE_NOISE)
                ? Innovations.ROUNDING
                        * (isGlobal() ? sites.size() * Math.sqrt(Math.max(1, sites.size() / SHORT_SUM)) : nodes())
                        * Math.abs(candidate.kernel().value(0))
                : 0;
        Rbf method = pins.recipe(
                candidate.kernel(),
                ShapeSelector.fixed(rounding.applyAsDouble(epsilon)),
                candidate.degree(),
                rounding.applyAsDouble(least + candidate.variance(Candidate.NOISE, epsilon)));
        if (hasSlopes() && pins.smoothing() == null) {
            double spacing = candidate.metric().spacing();
            method = method.withSmoothing(
                    candidate.has(Candidate.NOISE) ? method.smoothing() : 0,
                    rounding.applyAsDouble((candidate.has(Candidate.SLOPE_NOISE)
                                    ? least + candidate.variance(Candidate.SLOPE_NOISE, epsilon)
                                    : 0)
                            / (spacing * spacing)));
        }
        return pins.offsets() != null
                ? method
                : method.withOffsets(
                        rounding.applyAsDouble(candidate.variance(Candidate.OFFSETS, epsilon)),
                        Ints.toArray(candidate.sharedAxes()));
    }

    private double epsilon(Candidate candidate) {
        if (!candidate.kernel().hasShape()) {
            return 1;
        }
        if (pins.selector() == null) {
            return Math.exp(candidate.get(Candidate.SHAPE)) / candidate.metric().spacing();
        }
        return selected.computeIfAbsent(List.of(candidate.kernel(), candidate.metric()), key -> {
            Axes axes = candidate.metric().axes();
            Rbf method = inLayout(recipe(Candidate.of(candidate.kernel(), candidate.metric()), 1, x -> x), false);
            return UsualShape.of(method.withThreads(1), sites.in(axes, 1));
        });
    }

    /**
     * Returns the classical spline, which has nothing to tune: cubic on a line or with slopes, and thin-plate
     * otherwise.
     */
    Rbf spline() {
        int dimension = sites.frame().dimension();
        boolean roomForPlane = sites.size() > dimension && (pins.neighbors() == null || pins.neighbors() > dimension);
        Kernel kernel = pins.kernels(
                        Kernels.polyharmonic(hasSlopes() ? 3 : !roomForPlane ? 1 : dimension == 1 ? 3 : 2),
                        hasSlopes() ? Kernels.inverseMultiquadric() : Kernels.polyharmonic(1),
                        Kernels.inverseMultiquadric())
                .get(0);
        return inLayout(pins.recipe(kernel, ShapeSelectors.hardy(), 0, 0).withAxes(sites.axes()), false);
    }

    /** Returns the nodes of a stencil, before a long tail asks for more. */
    int nodes() {
        return pins.neighbors() != null
                ? pins.neighbors()
                : places(NODES[Math.min(sites.frame().dimension(), NODES.length) - 1]);
    }

    /** A site with slopes tells more and costs more, so a stencil has fewer such sites, though more rows. */
    private int places(int nodes) {
        return (int) Math.ceil(nodes * Math.sqrt((double) sites.places() / sites.size()));
    }

    boolean isGlobal() {
        int largest = 2 * values < sites.places()
                ? LARGEST_GLOBAL_OF_SLOPES
                : sites.frame().dimension() <= Surroundings.HIGHEST_DIMENSION
                        ? LARGEST_GLOBAL
                        : LARGEST_GLOBAL_BEYOND_SPACE;
        return pins.layout() == null
                ? pins.neighbors() == null && sites.size() <= largest
                : pins.layout() == Layout.GLOBAL;
    }

    private Rbf inLayout(Rbf method, boolean wide) {
        int dimension = sites.frame().dimension();
        boolean inSpace = dimension <= Surroundings.HIGHEST_DIMENSION;
        if (isGlobal()) {
            return method.withLayout(Layout.GLOBAL);
        }
        // Balls overlap too much above three dimensions for patches to pay.
        boolean patches = inSpace && nodes() >= Tiling.FEWEST_NEIGHBORS;
        int enough =
                Math.max(wide ? places(Ints.max(NODES)) : nodes(), places(Tail.ampleNodes(dimension, method.degree())));
        return method.withLayout(pins.layout() != null ? pins.layout() : patches ? Layout.BLENDED : Layout.NEAREST)
                .withNeighbors(pins.neighbors() != null ? pins.neighbors() : Math.min(sites.places(), enough));
    }
}
