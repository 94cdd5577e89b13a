package org.rbf4j.shape.internal.tuning;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.internal.Meter;
import org.rbf4j.core.internal.stencil.Tail;

/**
 * Finds the random field that best explains the data: first its kernel, then its anisotropy, then whether it has a
 * trend and noise. Each addition must earn its parameters, because a small sample flatters whatever is fitted to it.
 */
final class FieldSearch {

    /** Beyond this many axes, a factor for each cannot be searched in good time. */
    private static final int MOST_STRETCHED_AXES = 30;

    /** An aspect ratio under e^SLIGHT is not worth reporting. */
    private static final double SLIGHT = 0.1;

    private final Pins pins;
    private final Examiner examiner;
    private final ModelSpace space;
    private final Meter meter;
    private final int nodes;
    private Exam exam;

    FieldSearch(Pins pins, Examiner examiner, ModelSpace space, Meter meter) {
        this.pins = pins;
        this.examiner = examiner;
        this.space = space;
        this.meter = meter;
        int terms = Tail.terms(examiner.dimension(), pins.degree() != null ? pins.degree() : 1);
        int usual = Math.max(examiner.hasLines() ? 32 : examiner.dimension() <= 2 ? 20 : 30, 2 * terms);
        // A selector's epsilon depends on the size of the stencil, so it is examined at the size that it will have.
        nodes = pins.selector() != null && pins.neighbors() != null ? Math.min(pins.neighbors(), 80) : usual;
        exam = examiner.forSearch(examiner.axes(), nodes);
    }

    /**
     * Returns the best model, preceded by its exact form if the noise is not needed; or nothing if none could be
     * scored.
     */
    List<Model> run() {
        List<ModelSpace.Fitted> fits = pins
                .kernels(
                        Kernels.polyharmonic(0.5),
                        Kernels.polyharmonic(1),
                        Kernels.polyharmonic(1.5),
                        Kernels.thinPlate(),
                        Kernels.polyharmonic(3),
                        Kernels.matern(0.5),
                        Kernels.matern(1.5),
                        Kernels.matern(2.5),
                        Kernels.inverseMultiquadric())
                .stream()
                .map(kernel -> space.fitAfresh(Model.start(kernel, Math.max(0, kernel.minimumDegree())), exam))
                .sorted(ranking())
                .toList();
        meter.add(1);
        ModelSpace.Fitted best = fits.get(0);
        if (best.score().failed()) {
            return List.of();
        }
        best = stretched(best);
        meter.add(1);
        if (!best.model().stretch().isEmpty()) {
            // Anisotropy that was not modelled looks like roughness, so the kernels compete again.
            List<Double> stretch = best.model().stretch();
            best = Stream.concat(
                            Stream.of(best),
                            fits.stream()
                                    .skip(1)
                                    .limit(examiner.dimension() > 3 ? 8 : 4)
                                    .map(fit -> space.refit(fit.model().withStretch(stretch), exam, false)))
                    .min(ranking())
                    .orElseThrow();
        }
        if (pins.degree() == null && best.model().degree() == 0) {
            ModelSpace.Fitted trend = space.refit(best.model().withDegree(1), exam, false);
            best = trend.score().beats(best.score(), 2, 1) ? trend : best;
        }
        meter.add(1);
        ModelSpace.Fitted exact = space.fitted(best.model().withNoise(Double.NEGATIVE_INFINITY), exam);
        return best.score().beats(exact.score(), 0.5, 0) ? List.of(best.model()) : List.of(exact.model(), best.model());
    }

    /** Returns whether a stretch pulls the sites apart into rows, between which the trials have tested nothing. */
    private boolean makesLines(Model model) {
        return !examiner.hasLines()
                && examiner.sites(space.axes(model)).surroundings().hasLines();
    }

    private static Comparator<ModelSpace.Fitted> ranking() {
        return Comparator.comparingDouble(fit -> fit.score().mean());
    }

    private ModelSpace.Fitted stretched(ModelSpace.Fitted isotropic) {
        int dimension = examiner.dimension();
        ModelSpace.Fitted best = isotropic;
        if (pins.fixedAxes().isPresent() || dimension == 1 || dimension > MOST_STRETCHED_AXES) {
            return best;
        }
        Model start = isotropic.model();
        for (Stretch kind :
                dimension <= 3 ? List.of(Stretch.ALONG_AXES, Stretch.ROTATED) : List.of(Stretch.ALONG_AXES)) {
            int parameters = kind.parameters(dimension);
            if (examiner.size() < 5 * (parameters + 2)) {
                break;
            }
            // Schwarz's criterion
            double price = (parameters - best.model().stretch().size()) * Math.log(Math.min(examiner.size(), 2000)) / 2;
            ModelSpace.Fitted fit = space.refit(start.withStretchOf(parameters), exam, true);
            Exam redrawn = exam;
            // The nearest sites depend on the stretch, so a promising one is refitted on its own stencils.
            for (int round = 0;
                    round < (dimension <= 3 ? 1 : 2) && fit.score().beats(best.score(), price / 2, 0);
                    round++) {
                redrawn = examiner.forSearch(space.axes(fit.model()), nodes);
                fit = space.refit(fit.model(), redrawn, true);
            }
            if (fit.score().beats(best.score(), price, 1.5)
                    && space.logAspect(fit.model()) > SLIGHT
                    && !makesLines(fit.model())) {
                best = fit;
                exam = redrawn;
                start = fit.model();
            }
        }
        return best;
    }
}
