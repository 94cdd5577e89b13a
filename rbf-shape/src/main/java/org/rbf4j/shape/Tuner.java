package org.rbf4j.shape;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.CancellationException;
import org.rbf4j.core.Axes;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.Slopes;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.chain.Chain;
import org.rbf4j.core.internal.fit.Fit;
import org.rbf4j.core.internal.offsets.Levelling;
import org.rbf4j.core.internal.space.Grouping;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.shape.internal.tuning.Pins;
import org.rbf4j.shape.internal.tuning.Survey;

/**
 * Automatic tuning with some choices pinned. Each {@code with} method fixes one choice, as its namesake in {@link Rbf}
 * does, and leaves the others to the data. A tuner is immutable.
 *
 * <p>The axes are left as they are if epsilon is a fixed number, which is in the data's units, or if kernel, shape,
 * degree and smoothing are all pinned.
 */
public final class Tuner {
    private final Pins pins;
    private final Survey survey;

    Tuner(Pins pins, Survey survey) {
        this.survey = survey;
        this.pins = pins;
    }

    /** Pins the kernel. */
    public Tuner withKernel(Kernel kernel) {
        return new Tuner(pins.withKernel(requireNonNull(kernel)), survey);
    }

    /** Pins the way epsilon is chosen. */
    public Tuner withSelector(ShapeSelector selector) {
        return new Tuner(pins.withSelector(requireNonNull(selector)), survey);
    }

    /**
     * Pins the degree of the tail. It is from -1, for none, to 30.
     */
    public Tuner withDegree(int degree) {
        return new Tuner(pins.withDegree(degree), survey);
    }

    /**
     * Pins the smoothing. Zero forces an exact fit. Its units are those of {@link Rbf#withSmoothing(double)}.
     */
    public Tuner withSmoothing(double smoothing) {
        return withSmoothing(smoothing, smoothing);
    }

    /** Pins the smoothing of values and of slopes apart. */
    public Tuner withSmoothing(double ofValues, double ofSlopes) {
        return new Tuner(pins.withSmoothing(new Pins.Smoothing(ofValues, ofSlopes)), survey);
    }

    /** Pins the axes. */
    public Tuner withAxes(Axes axes) {
        return new Tuner(pins.withAxes(requireNonNull(axes)), survey);
    }

    /** Pins the layout. */
    public Tuner withLayout(Layout layout) {
        return new Tuner(pins.withLayout(requireNonNull(layout)), survey);
    }

    /**
     * Pins the number of nodes in a stencil or patch. The cost of each grows as the cube of that.
     */
    public Tuner withNeighbors(int neighbors) {
        return new Tuner(pins.withNeighbors(neighbors), survey);
    }

    /** Pins the size of the cells in which sites are averaged. Zero averages only exact repeats. */
    public Tuner withMerging(double size) {
        return new Tuner(pins.withMerging(size), survey);
    }

    /** Pins the offsets that groups share. A variance of zero keeps the tuner from trying any. */
    public Tuner withOffsets(double variance, int... sharedAxes) {
        return new Tuner(pins.withOffsets(new Pins.Offsets(variance, List.copyOf(Ints.asList(sharedAxes)))), survey);
    }

    /**
     * Gives each row a label, such as its flight line or laboratory. Rows with the same label share an unknown offset.
     * The offsets have mean zero, and are left out of the result; {@link Interpolant#offsets} has them.
     *
     * @throws IllegalArgumentException if there are over 5,000 different labels
     */
    public Tuner withGroups(List<String> labels) {
        Grouping groups = Grouping.labelled(labels);
        Levelling.requireFew(groups);
        return new Tuner(
                pins, new Survey(survey.gaps(), survey.deviations(), survey.transform(), survey.sphere(), groups));
    }

    /** Lets NaN stand for a missing value. Each column is then fitted to the rows that it has. */
    public Tuner withMissingValues() {
        return new Tuner(
                pins, new Survey(true, survey.deviations(), survey.transform(), survey.sphere(), survey.groups()));
    }

    /**
     * Gives each row's standard deviation of measurement. Their ratios weigh the rows, and the data set the overall
     * level. They are in the values' units, and none is negative.
     */
    public Tuner withNoise(double[] deviations) {
        for (int row = 0; row < deviations.length; row++) {
            if (!(deviations[row] >= 0 && Double.isFinite(deviations[row]))) {
                throw badInput(
                        "The standard deviation of row %d (counting from 0) is %s. It must be zero or positive.",
                        row, deviations[row]);
            }
        }
        return new Tuner(
                pins,
                new Survey(
                        survey.gaps(),
                        Doubles.asList(deviations.clone()),
                        survey.transform(),
                        survey.sphere(),
                        survey.groups()));
    }

    /**
     * Sets the scale on which values are fitted. Logarithms need positive values, and angles are in degrees.
     */
    public Tuner withTransform(Transform transform) {
        return new Tuner(
                pins,
                new Survey(
                        survey.gaps(),
                        survey.deviations(),
                        requireNonNull(transform),
                        survey.sphere(),
                        survey.groups()));
    }

    /** Takes two axes, counted from 0, as longitude and latitude in degrees. Pins are then in degrees of arc. */
    public Tuner onSphere(int longitude, int latitude) {
        checkArgument(
                longitude != latitude && Math.min(longitude, latitude) >= 0,
                "Longitude and latitude are two axes, counted from 0, not %s and %s.",
                longitude,
                latitude);
        return new Tuner(
                pins,
                new Survey(
                        survey.gaps(),
                        survey.deviations(),
                        survey.transform(),
                        List.of(longitude, latitude),
                        survey.groups()));
    }

    /**
     * Returns the rows whose values the others contradict, each with the value to expect there. It needs 20 rows, and
     * finds none among directions. Fitting leaves no row out.
     */
    public SortedMap<Integer, Double> outliers(Points sites, double[] values) {
        return survey.outliers(pins, sites, values);
    }

    /**
     * Sets the number of threads. It is from 1 to 1,024, and by default one for each core. Results do not depend on it.
     */
    public Tuner withThreads(int threads) {
        return new Tuner(pins.withThreads(Parallel.checked(threads)), survey);
    }

    /** Sets the listener that hears of long work. */
    public Tuner withProgress(Progress progress) {
        return new Tuner(pins.withProgress(requireNonNull(progress)), survey);
    }

    /**
     * Merges repeated sites, chooses what is not pinned, and fits.
     *
     * @throws SingularSystemException if a system cannot be solved with the pinned choices
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public Interpolant fit(Points sites, double[]... values) {
        return new Fit(survey.fit(pins, sites, values));
    }

    /**
     * Fits one column of values together with slopes, whose noise is chosen apart. One value is enough.
     *
     * @throws IllegalArgumentException if a pinned kernel is too rough for slopes, or there are groups, offsets or the
     *     angle transform
     */
    public Interpolant fit(Points sites, double[] values, Slopes slopes) {
        return new Fit(survey.fit(pins, sites, values, slopes));
    }

    /**
     * Fits as {@link #fit} does, and then predicts each row from the others. That costs one stencil for each row or,
     * in the global layout, about one more fit.
     *
     * @throws IllegalArgumentException if the sites are too few to spare one
     */
    public CrossValidation crossValidate(Points sites, double[]... values) {
        Chain chain = survey.fit(pins, sites, values);
        return new CrossValidation(new Fit(chain), survey.leftOut(chain, sites, values));
    }

    /** Does the same with slopes. A row is predicted without the slopes at its site, too. */
    public CrossValidation crossValidate(Points sites, double[] values, Slopes slopes) {
        Chain chain = survey.fit(pins, sites, values, slopes);
        return new CrossValidation(new Fit(chain), survey.leftOut(chain, sites, new double[][] {values}));
    }
}
