package org.rbf4j.shape.internal.tuning;

import java.util.Objects;
import java.util.stream.IntStream;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Spacings;
import org.rbf4j.core.internal.stencil.Negated;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.trial.Designs;

/** The models that the pins leave open on one data set, and the recipes that they stand for. */
final class ModelSpace {
    /** With fewer sites than this, noise cannot be told from signal. */
    private static final int FEWEST_FOR_NOISE = 20;

    /** The least smoothing of a model with noise, relative to phi(0), per site of a system. It keeps that definite. */
    private static final double JITTER = 2e-16;

    /** The least and the greatest shape, noise and stretch. */
    private static final double[][] RANGES = {{-7, 4}, {-16, 5}, {-9, 9}};

    private final Pins pins;
    private final Sites sites;
    private final double radius;

    /** Takes sites with one column of values, in the axes that hold before any anisotropy. */
    ModelSpace(Pins pins, Sites sites) {
        this.pins = pins;
        this.sites = sites;
        // On tracks the neighbours are near, and the field must still reach across the gaps.
        double[] gaps = Designs.gaps(sites, 100);
        radius = Math.max(Spacings.usual(sites.tree(), 6), gaps.length == 0 ? 0 : gaps[gaps.length / 2]);
    }

    Pins pins() {
        return pins;
    }

    Sites sites() {
        return sites;
    }

    int dimension() {
        return sites.frame().dimension();
    }

    /** Returns the terms of the longest tail that a model can have. */
    int terms() {
        return Tail.terms(
                dimension(),
                Math.max(
                        Objects.requireNonNullElse(pins.degree(), 1),
                        pins.kernel() == null ? 0 : pins.kernel().minimumDegree()));
    }

    boolean tunesNoise() {
        return pins.smoothing() == null && sites.size() >= FEWEST_FOR_NOISE;
    }

    boolean tunesShape(Model model) {
        return model.kernel().hasShape() && pins.selector() == null;
    }

    /** Returns the parameters that a search may move. */
    int[] free(Model model, boolean stretch) {
        return IntStream.range(0, model.parameters().size())
                .filter(parameter -> parameter == Model.SHAPE
                        ? tunesShape(model)
                        : parameter == Model.NOISE ? tunesNoise() : stretch)
                .toArray();
    }

    static double clamped(int parameter, double value) {
        double[] range = RANGES[Math.min(parameter, Model.STRETCH)];
        return Math.max(range[0], Math.min(range[1], value));
    }

    /**
     * Returns minus the log of a normal prior. In space it is on ln(aspect ratio), with deviation 1/2, since few sites
     * can line up by chance and suggest a ratio of ten. Inputs of other kinds may differ far more.
     */
    double implausibility(Model model) {
        double[] stretch = model.stretch();
        return dimension() > 3
                ? Vectors.dot(stretch, stretch) / 20
                : 2 * Math.pow(Stretch.logAspect(stretch, dimension()), 2);
    }

    private double epsilon(Model model) {
        return model.kernel().hasShape() ? pins.fixedEpsilon().orElse(Math.exp(model.get(Model.SHAPE)) / radius) : 1;
    }

    private double smoothing(Model model) {
        Kernel kernel = model.kernel();
        double change =
                Math.abs(Negated.roughness(kernel, Math.max(1, kernel.minimumDegree() + 1), epsilon(model) * radius));
        return Double.isFinite(model.get(Model.NOISE))
                ? Math.exp(2 * model.get(Model.NOISE)) * change
                        + JITTER * Math.min(sites.size(), Layouts.LARGEST_GLOBAL) * Math.abs(kernel.value(0))
                : 0;
    }

    private Axes axes(Model model) {
        return Stretch.apply(model.stretch(), sites.axes(), sites.data().dimension());
    }

    /** Returns the matrix Q for which the kernel is taken at r² = d'Qd, for an offset d between the mapped sites. */
    double[][] metric(Model model) {
        double[][] rows =
                Stretch.apply(model.stretch(), Axes.identity(), dimension()).matrix(dimension());
        double[][] metric = new double[rows.length][rows.length];
        double square = Math.pow(epsilon(model), 2);
        for (double[] row : rows) {
            for (int a = 0; a < row.length; a++) {
                Vectors.subtract(metric[a], -square * row[a], row, 0, row.length);
            }
        }
        return metric;
    }

    /**
     * Returns the recipe unrounded. It has some smoothing, which keeps a power of r in the same units on every stencil.
     */
    Rbf forScoring(Model model) {
        Rbf method = pins.recipe(model.kernel(), ShapeSelector.fixed(epsilon(model)), model.degree(), smoothing(model));
        return method.withSmoothing(Math.max(method.smoothing(), Double.MIN_NORMAL))
                .withAxes(axes(model));
    }

    /** Returns the recipe, rounded so that its flags are short. A model without noise interpolates. */
    Rbf recipe(Model model) {
        return pins.recipe(
                        model.kernel(),
                        ShapeSelector.fixed(Text.rounded(epsilon(model), 4)),
                        model.degree(),
                        Text.rounded(smoothing(model), 4))
                .withAxes(
                        model.stretch().length == 0
                                ? sites.axes()
                                : Stretch.tidy(axes(model).matrix(sites.data().dimension())));
    }
}
