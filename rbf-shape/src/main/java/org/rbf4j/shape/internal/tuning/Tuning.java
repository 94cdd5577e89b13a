package org.rbf4j.shape.internal.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.Meter;
import org.rbf4j.core.internal.fit.Fit;
import org.rbf4j.core.internal.fit.Validation;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.stencil.Systems;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.shape.Band;
import org.rbf4j.shape.ShapeSelectors;

/**
 * Chooses a method from the data, and fits it.
 *
 * <p>Measured data are treated as a random field, by {@link FieldSearch}. Samples of a smooth function do far better
 * with a flat kernel and a long tail, which no such field describes, so those recipes then challenge the winner on
 * cross-validated error.
 */
public final class Tuning {
    private static final int STAGES = 5;
    private static final int FEWEST_TO_COMPARE = 6;
    private static final int FEWEST_TO_SEARCH = 12;
    /** The largest data on which flat kernels are tried as one system. Beyond it patches are as accurate. */
    private static final int LARGEST_FLAT_GLOBAL = 600;

    private static final int LARGEST_FOR_WIDE_PATCHES = 300_000;
    private static final int FEWEST_TO_CALL_ROUGH = 100;
    private static final int DEAR_NEIGHBORS = 20;
    private static final double ROUGH = 0.03;
    private static final double SOUND = 15;

    private final Pins pins;
    private final Examiner examiner;
    private final Layouts layouts;
    private final Meter meter;

    private record Entry(Rbf method, Score score) {}

    private Tuning(Pins pins, Examiner examiner) {
        this.pins = pins;
        this.examiner = examiner;
        layouts = new Layouts(
                pins, examiner.size(), examiner.dimension(), pins.neighbors() == null && examiner.hasLines());
        meter = new Meter(pins.progress(), "tuning", STAGES);
    }

    public static Fit fit(Pins pins, Cloud data) {
        // Refuse pins that conflict, or that cannot fit in memory, before any work.
        pins.recipe(Kernels.inverseMultiquadric(), ShapeSelectors.conditioned(), 0, 0);
        List<String> notes = new ArrayList<>();
        Cloud distinct = Merging.exact(data, notes);
        if (pins.layout() == Layout.GLOBAL) {
            Systems.requireMemory(distinct.size());
        }
        Examiner examiner = Preparation.of(distinct, forSearch(pins), notes);
        Rbf method = new Tuning(examiner.pins(), examiner).choose();
        method = pins.selector() == null ? method : method.withSelector(pins.selector());
        return Fit.of(method.withProgress(pins.progress()), examiner.sites(method.axes()), notes);
    }

    /** A selector that has a stand-in is a dear one. So it gets small stencils, and the search uses the stand-in. */
    private static Pins forSearch(Pins pins) {
        ShapeSelector selector = pins.selector();
        if (selector == null || selector.standIn().equals(selector)) {
            return pins;
        }
        Pins quick = pins.withSelector(selector.standIn());
        return pins.layout() == null && pins.neighbors() == null && pins.degree() == null
                ? quick.withNeighbors(DEAR_NEIGHBORS)
                : quick;
    }

    private Rbf choose() {
        Rbf spline = layouts.usual(spline());
        if (pins.stateTheMethod() || examiner.size() < FEWEST_TO_COMPARE || !examiner.hasSignal()) {
            return spline;
        }
        Entry best = enter(spline);
        if (examiner.size() > Layouts.LARGEST_GLOBAL && examiner.dimension() <= 3 && !examiner.hasLines()) {
            Entry flat = flattened(best);
            if (flat.score().mean() < best.score().mean() - Math.log(100)) {
                // Errors that fall so steeply with the order leave no room for noise.
                meter.add(STAGES);
                return flat.method();
            }
        }
        meter.add(1);
        if (examiner.size() >= FEWEST_TO_SEARCH) {
            best = challenge(field().orElse(best), List.of(spline));
        }
        best = flattened(best);
        meter.add(1);
        return best.method();
    }

    /** Returns the classical spline, which has nothing to tune: cubic on a line, and thin-plate otherwise. */
    private Rbf spline() {
        Kernel classical = examiner.size() <= examiner.dimension()
                ? Kernels.polyharmonic(1)
                : Kernels.polyharmonic(examiner.dimension() == 1 ? 3 : 2);
        boolean roomForPlane = pins.neighbors() == null || pins.neighbors() > examiner.dimension();
        Kernel kernel = pins.kernels(
                        roomForPlane ? classical : Kernels.polyharmonic(1),
                        Kernels.polyharmonic(1),
                        Kernels.inverseMultiquadric())
                .get(0);
        return pins.recipe(kernel, ShapeSelectors.hardy(), 0, 0).withAxes(examiner.axes());
    }

    private Optional<Entry> field() {
        ModelSpace space = new ModelSpace(pins, examiner);
        List<Model> found = new FieldSearch(pins, examiner, space, meter).run();
        if (found.isEmpty()) {
            return Optional.empty();
        }
        // An exact fit may be too flat for its real layout, though it was not for the search's stencils.
        Model model = isSound(found.get(0), space) ? found.get(0) : found.get(found.size() - 1);
        for (int round = 0; round < 12 && !isSound(model, space); round++) {
            model = model.withShape(model.shape() + 0.4);
        }
        return Optional.of(widened(enter(layouts.usual(space.recipe(model))), model, space));
    }

    private boolean isSound(Model model, ModelSpace space) {
        Rbf method = layouts.usual(space.recipe(model));
        if (!space.tunesShape(model) || method.smoothing() > 0) {
            return true;
        }
        return Validation.largestCondition(method, examiner.sites(method.axes())) <= SOUND;
    }

    /** Noise averages out better over more sites, so noisy data may earn wider patches. */
    private Entry widened(Entry narrow, Model model, ModelSpace space) {
        Rbf method = narrow.method();
        if (method.layout() == Layout.GLOBAL
                || pins.neighbors() != null
                || method.smoothing() == 0
                || examiner.size() > LARGEST_FOR_WIDE_PATCHES) {
            return narrow;
        }
        int nodes = Math.max(80, 2 * layouts.usualNodes());
        Rbf wide = layouts.local(method, nodes);
        if (model.noise() > -1.5) {
            wide = layouts.local(
                    space.recipe(space.refit(
                                    model, examiner.forError(method.axes(), nodes, Examiner.trialsFor(nodes)), false)
                            .model()),
                    nodes);
        }
        return challenge(narrow, List.of(wide));
    }

    /**
     * Lets the flat recipes challenge, unless the error is so large a share of the spread that the data must be rough.
     */
    private Entry flattened(Entry holder) {
        boolean rough = examiner.size() > FEWEST_TO_CALL_ROUGH
                && !holder.score().failed()
                && holder.score().mean() > Math.log(ROUGH);
        return rough ? holder : challenge(holder, flatRecipes(holder.method().axes()));
    }

    /** Returns exact recipes of rising order. */
    private List<Rbf> flatRecipes(Axes axes) {
        int dimension = examiner.dimension();
        int nodes = Math.min(
                examiner.size() - 1,
                pins.neighbors() != null ? pins.neighbors() : dimension == 1 ? 12 : layouts.usualNodes());
        int top = 0;
        while (top < 5 && Tail.ampleNodes(dimension, top + 1) <= nodes) {
            top++;
        }
        List<Rbf> recipes = new ArrayList<>();
        for (int degree :
                IntStream.of(Math.min(top, 2), Math.min(top, 3), top).distinct().toArray()) {
            for (Kernel kernel :
                    pins.kernels(Kernels.polyharmonic(Math.min(7, 2 * degree + 1)), Kernels.inverseMultiquadric())) {
                Rbf method = pins.recipe(kernel, ShapeSelectors.conditioned(), degree, 0)
                        .withAxes(axes);
                recipes.add(
                        examiner.size() <= LARGEST_FLAT_GLOBAL ? layouts.usual(method) : layouts.local(method, nodes));
            }
        }
        for (Kernel kernel : examiner.size() <= LARGEST_FLAT_GLOBAL
                ? pins.kernels(Kernels.inverseMultiquadric(), Kernels.gaussian())
                : List.<Kernel>of()) {
            recipes.add(layouts.usual(pins.recipe(kernel, ShapeSelectors.conditioned(new Band(13, 13.5)), 0, 0)
                    .withAxes(axes)));
        }
        if (examiner.size() <= LARGEST_FLAT_GLOBAL && examiner.size() > 4 * nodes) {
            // One system soon reaches the limit of its conditioning, above all on a line, where patches go on
            // converging.
            recipes.add(layouts.local(
                    pins.recipe(Kernels.inverseMultiquadric(), ShapeSelectors.conditioned(), top, 0)
                            .withAxes(axes),
                    nodes));
        }
        return recipes;
    }

    /** Returns the best challenger if it clearly beats the holder.  */
    private Entry challenge(Entry holder, List<Rbf> challengers) {
        Entry best = holder;
        for (Rbf method : challengers) {
            Entry entry = enter(method);
            if (entry.score().beats(holder.score(), 2, 2)
                    && entry.score().mean() < best.score().mean()) {
                best = entry;
            }
        }
        return best;
    }

    private Entry enter(Rbf method) {
        return new Entry(method, examiner.forFinal(method, 2000).score(method));
    }
}
