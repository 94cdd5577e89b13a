package org.rbf4j.shape.internal.tuning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.chain.Part;
import org.rbf4j.core.internal.chain.Parts;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Grouping;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.stencil.KernelDerivatives;
import org.rbf4j.core.internal.stencil.Systems;
import org.rbf4j.core.internal.trial.Blocks;
import org.rbf4j.core.internal.work.Meter;
import org.rbf4j.shape.ShapeSelectors;
import org.rbf4j.shape.internal.tuning.Tuning.Tuned;

/**
 * Gives each value column a method that suits it. A column is tuned for, and its method is then offered to the others.
 * Those that it serves about as well as one of their own would share it, and so share every factorisation.
 */
public final class Columns {
    /** Up to this many columns are each tuned for. More are judged against a few plain models. */
    private static final int FEW = 10;

    /** After this many methods, a column takes the best of them. */
    private static final int MOST_METHODS = 10;

    /** The loss in ln(RMS error) that a column accepts in order to share a method. */
    private static final double TOLERANCE = 0.02;

    private static final double[] PLAIN_NOISE = {-8, -3, -1.5, 0};

    /** A selector that has a stand-in is a dear one, and gets small stencils. */
    private static final int DEAR_NEIGHBORS = 20;

    private final Pins pins;
    private final Pins searchPins;
    private final boolean few;
    private final List<Tuned> tuned = new ArrayList<>();
    private final List<Part> parts = new ArrayList<>();
    private final List<int[]> served = new ArrayList<>();

    private Columns(Pins pins, int columns) {
        this.pins = pins;
        few = columns <= FEW;
        ShapeSelector selector = pins.selector();
        Pins quick = selector == null ? pins : pins.withSelector(selector.standIn());
        searchPins = !quick.equals(pins) && pins.layout() == null && pins.neighbors() == null && pins.degree() == null
                ? quick.withNeighbors(DEAR_NEIGHBORS)
                : quick;
    }

    /** Fits the columns. If they may have gaps, NaN marks those. The noise is each row's factor, or none. */
    static Parts fit(Pins pins, Points sites, double[][] values, boolean gaps, double[] noise, Grouping groups) {
        // Refuse pins that conflict before any work.
        pins.recipe(Kernels.inverseMultiquadric(), ShapeSelectors.conditioned(), 0, 0);
        checkArgument(values.length > 0, "There are no values to fit. Give at least one column.");
        Map<BitSet, List<Integer>> byGaps = new LinkedHashMap<>();
        for (int column = 0; column < values.length; column++) {
            BitSet missing = new BitSet();
            for (int row = 0; gaps && values[column].length == sites.size() && row < sites.size(); row++) {
                missing.set(row, Double.isNaN(values[column][row]));
            }
            checkArgument(
                    missing.isEmpty() || missing.cardinality() < sites.size(),
                    "Value column %s (counting from 0) is all NaN. Leave it out.",
                    column);
            byGaps.computeIfAbsent(missing, key -> new ArrayList<>()).add(column);
        }
        Columns columns = new Columns(pins, values.length);
        Meter meter = new Meter(pins.progress(), "tuning", values.length);
        meter.add(0);
        byGaps.forEach((missing, members) -> {
            int[] rows = IntStream.range(0, sites.size())
                    .filter(row -> !missing.get(row))
                    .toArray();
            double[][] own = members.stream().map(column -> values[column]).toArray(double[][]::new);
            Cloud data = missing.isEmpty()
                    ? Cloud.toFit(sites, own).withNoise(noise).withGroups(groups)
                    : checked(Cloud.of(sites)
                            .withValues(own)
                            .withNoise(noise)
                            .withGroups(groups)
                            .select(rows));
            columns.fit(Means.sorted(data).ofRepeats(), Ints.toArray(members));
            meter.add(members.size());
        });
        return new Parts(columns.parts, columns.served);
    }

    /** Fits rows of one column, of which some are slopes. */
    static Parts fit(Pins pins, Cloud rows) {
        pins.recipe(Kernels.inverseMultiquadric(), ShapeSelectors.conditioned(), 0, 0);
        pins.kernels().forEach(KernelDerivatives::requireSmooth);
        Columns columns = new Columns(pins, 1);
        Meter meter = new Meter(pins.progress(), "tuning", 1);
        meter.add(0);
        columns.fit(Means.sorted(rows).ofRepeats(), new int[1]);
        meter.add(1);
        return new Parts(columns.parts, columns.served);
    }

    private static Cloud checked(Cloud data) {
        Stream.of(data.values()).forEach(column -> Vectors.requireFinite(column, " among the rows that have a value"));
        return data;
    }

    /** Fits columns that have the same sites, given their numbers in the whole. */
    private void fit(Means data, int[] numbers) {
        if (pins.layout() == Layout.GLOBAL
                && pins.merging() == null
                && pins.selector() != null
                && pins.fixedEpsilon().isEmpty()) {
            Systems.requireMemory(data.cloud().size());
        }
        if (pins.stateTheMethod() || (few && numbers.length == 1)) {
            Tuned choice = Tuning.choose(searchPins, data);
            add(choice, choice.sites(), numbers);
            return;
        }
        Map<Tuned, List<Integer>> shares = new LinkedHashMap<>();
        Map<Tuned, List<Score>> scores = new HashMap<>();
        double[] spreads = Stream.of(data.cloud().values())
                .mapToDouble(Statistics::deviation)
                .toArray();
        Supplier<Sites> sites = Suppliers.memoize(() -> sites(data, tuned.get(0).method()));
        Supplier<Blocks> blocks = Suppliers.memoize(() -> Distances.trials(sites.get(), pins, 0));
        Function<Tuned, List<Score>> scoresOf =
                choice -> scores.computeIfAbsent(choice, key -> Score.of(choice.field(), blocks.get(), spreads));
        Supplier<List<List<Score>>> plain = Suppliers.memoize(() -> plainModels(sites.get())
                .map(field -> Score.of(field, blocks.get(), spreads))
                .toList());
        for (int i = 0; i < numbers.length; i++) {
            int column = i;
            Supplier<Tuned> own = Suppliers.memoize(() -> Tuning.choose(searchPins, data.columns(column)));
            Optional<Tuned> offer = tuned.stream()
                    .reduce((first, second) -> loss(
                                            scoresOf.apply(first).get(column),
                                            scoresOf.apply(second).get(column))
                                    > 0
                            ? second
                            : first);
            Supplier<Stream<List<Score>>> rivals =
                    () -> few ? Stream.of(scoresOf.apply(own.get())) : plain.get().stream();
            boolean accepted = offer.isPresent()
                    && (spreads[column] == 0
                            || tuned.size() >= MOST_METHODS
                            || rivals.get()
                                    .allMatch(rival ->
                                            loss(scoresOf.apply(offer.get()).get(column), rival.get(column))
                                                    <= TOLERANCE));
            if (!accepted) {
                tuned.add(own.get());
            }
            shares.computeIfAbsent(accepted ? offer.get() : own.get(), key -> new ArrayList<>())
                    .add(column);
        }
        shares.forEach((choice, members) -> add(
                choice,
                sites(data.columns(Ints.toArray(members)), choice.method()),
                members.stream().mapToInt(column -> numbers[column]).toArray()));
    }

    private Sites sites(Means data, Rbf method) {
        return new Sites(data.within(method.merging(), method.axes(), pins.threads()), method.axes(), pins.threads());
    }

    /**
     * Returns how much more one score loses than another in a trial, which is about ln of the ratio of their errors.
     */
    private static double loss(Score score, Score other) {
        return score.failed()
                ? Double.POSITIVE_INFINITY
                : Arrays.stream(other.gainsOver(score)).average().orElse(0);
    }

    private Stream<Supplier<Rbf>> plainModels(Sites sites) {
        Recipes recipes = new Recipes(searchPins, sites);
        Metric metric = Metric.of(sites);
        return searchPins
                .kernels(Kernels.polyharmonic(1), Kernels.polyharmonic(3), Kernels.inverseMultiquadric())
                .stream()
                .flatMap(kernel -> DoubleStream.of(PLAIN_NOISE)
                        .mapToObj(noise ->
                                () -> recipes.field(Candidate.of(kernel, metric).with(Candidate.NOISE, noise))));
    }

    private void add(Tuned choice, Sites sites, int[] numbers) {
        Rbf method = pins.selector() == null ? choice.method() : choice.method().withSelector(pins.selector());
        parts.add(Part.fit(method.withProgress(pins.progress()), sites, choice.notes()));
        served.add(numbers);
    }
}
