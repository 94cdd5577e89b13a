package org.rbf4j.shape.internal.tuning;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.stencil.Negated;
import org.rbf4j.core.internal.support.Text;

/** Turns models into recipes for one data set, and finds the best parameters that the pins leave free. */
final class ModelSpace {
    /** With fewer sites than this, noise cannot be told from signal. */
    private static final int FEWEST_FOR_NOISE = 20;
    /** The least smoothing of a model with noise, relative to phi(0). It keeps every flat kernel definite. */
    private static final double JITTER = 1e-11;

    private static final double[] NOISE_LEVELS = {-10, -7, -4.5, -3, -1.5, 0, 1.5};
    private static final double[] SHAPES = {-2.5, -1, 0.5};

    private final Pins pins;
    private final Examiner examiner;
    private final double radius;
    private final double mostStretch;

    /** A model with its score. */
    record Fitted(Model model, Score score) {}

    ModelSpace(Pins pins, Examiner examiner) {
        this.pins = pins;
        this.examiner = examiner;
        radius = Spacings.usual(examiner.reference().tree(), examiner.hasLines() ? 30 : 6);
        // On a lattice, a strong stretch leaves each site only its own row for neighbours.
        mostStretch = examiner.isLattice() ? 0.65 : 9;
    }

    boolean tunesNoise() {
        return pins.smoothing() == null && examiner.size() >= FEWEST_FOR_NOISE;
    }

    boolean tunesShape(Model model) {
        return model.kernel().hasShape() && pins.selector() == null;
    }

    Axes axes(Model model) {
        return Stretch.apply(
                Doubles.toArray(model.stretch()),
                examiner.axes(),
                examiner.reference().data().dimension());
    }

    /** Returns the recipe, rounded so that its flags are short. A model without noise interpolates. */
    Rbf recipe(Model model) {
        Kernel kernel = model.kernel();
        double epsilon = Text.rounded(Math.exp(model.shape()) / radius, 4);
        double step = !kernel.hasShape() ? radius : pins.fixedEpsilon().orElse(epsilon) * radius;
        double change = Math.abs(Negated.roughness(kernel, Math.max(1, kernel.minimumDegree() + 1), step));
        double smoothing = Double.isFinite(model.noise())
                ? Math.exp(2 * model.noise()) * change + JITTER * Math.abs(kernel.value(0))
                : 0;
        return pins.recipe(kernel, ShapeSelector.fixed(epsilon), model.degree(), Text.rounded(smoothing, 4))
                .withAxes(axes(model));
    }

    Fitted fitted(Model model, Exam exam) {
        return new Fitted(model, exam.score(recipe(model)).plus(implausibility(model)));
    }

    /**
     * A normal prior on ln(aspect ratio), of deviation 1/2. Few sites can line up by chance, and suggest a ratio of
     * ten.
     */
    private double implausibility(Model model) {
        return examiner.dimension() > 3 ? 0 : 2 * Math.pow(logAspect(model), 2);
    }

    double logAspect(Model model) {
        return Stretch.logAspect(Doubles.toArray(model.stretch()), examiner.dimension());
    }

    /** Fits from nothing. Both parameters have plateaus, so a coarse scan of each comes first. */
    Fitted fitAfresh(Model start, Exam exam) {
        Fitted best = tunesNoise() ? bestOf(NOISE_LEVELS, start::withNoise, exam) : fitted(start, exam);
        if (tunesShape(start)) {
            best = bestOf(SHAPES, best.model()::withShape, exam);
        }
        return refit(best.model(), exam, false);
    }

    private Fitted bestOf(double[] settings, DoubleFunction<Model> models, Exam exam) {
        return Arrays.stream(settings)
                .mapToObj(setting -> fitted(models.apply(setting), exam))
                .min(Comparator.comparingDouble(fitted -> fitted.score().mean()))
                .orElseThrow();
    }

    /** Improves a model's shape and noise and, if asked, its stretch. */
    Fitted refit(Model start, Exam exam, boolean stretch) {
        List<double[]> ranges = new ArrayList<>();
        if (tunesShape(start)) {
            ranges.add(new double[] {start.shape(), -7, 4});
        }
        if (tunesNoise()) {
            ranges.add(new double[] {start.noise(), -14, 5});
        }
        if (stretch) {
            start.stretch().forEach(parameter -> ranges.add(new double[] {parameter, -mostStretch, mostStretch}));
        }
        Function<double[], Model> models = point -> {
            int next = 0;
            Model model = tunesShape(start) ? start.withShape(point[next++]) : start;
            model = tunesNoise() ? model.withNoise(point[next++]) : model;
            return stretch ? model.withStretch(Doubles.asList(point).subList(next, point.length)) : model;
        };
        IntFunction<double[]> column =
                i -> ranges.stream().mapToDouble(range -> range[i]).toArray();
        double[] best = Minimiser.minimise(
                point -> fitted(models.apply(point), exam).score().mean(),
                column.apply(0),
                column.apply(1),
                column.apply(2));
        return fitted(models.apply(best), exam);
    }
}
