package org.rbf4j.shape.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.stencil.BatchSelector;
import org.rbf4j.core.internal.stencil.DescribedSelector;
import org.rbf4j.core.internal.stencil.SelectorDescription;
import org.rbf4j.core.internal.stencil.StencilBatch;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.shape.Band;
import org.rbf4j.shape.Fallback;

/** The fallback. */
public final class Corrector implements Fallback, BatchSelector {
    private final ShapeSelector selector;
    private final double theta;
    private final Band band;
    private final Listener listener;
    private final LongAdder stencils = new LongAdder();
    private final LongAdder corrections = new LongAdder();

    public Corrector(ShapeSelector selector, double theta, Band band, Listener listener) {
        checkArgument(
                theta >= band.high(),
                "The fallback corrects into the band %s, so theta must be at least %s, but is %s. Raise "
                        + "theta or lower the band.",
                band,
                Text.exact(band.high()),
                Text.exact(theta));
        this.selector = selector;
        this.theta = theta;
        this.band = band;
        this.listener = listener;
    }

    @Override
    public void select(StencilBatch batch, double[] epsilons) {
        int count = batch.size();
        Arrays.fill(epsilons, 0, count, Double.NaN);
        selector.epsilons(batch, epsilons);
        double[] conditions = new double[count];
        batch.log10Conditions(epsilons, conditions);
        int[] missed = IntStream.range(0, count)
                .filter(lane -> !(epsilons[lane] > 0
                        && Double.isFinite(epsilons[lane])
                        && Double.isFinite(conditions[lane])
                        && conditions[lane] <= theta))
                .toArray();
        boolean counts = !batch.get(0).isTrial();
        stencils.add(counts ? count : 0);
        if (missed.length == 0) {
            return;
        }
        double[] corrected = new double[missed.length];
        new Conditioned(band).select(batch.subset(missed, missed.length), corrected);
        corrections.add(counts ? missed.length : 0);
        synchronized (this) {
            for (int i = 0; i < missed.length; i++) {
                if (counts) {
                    listener.corrected(batch.get(missed[i]), epsilons[missed[i]], corrected[i]);
                }
                epsilons[missed[i]] = corrected[i];
            }
        }
    }

    @Override
    public Fallback withListener(Listener listener) {
        return new Corrector(selector, theta, band, listener);
    }

    @Override
    public boolean readsValues() {
        return selector.readsValues();
    }

    @Override
    public ShapeSelector standIn() {
        ShapeSelector quick = selector.standIn();
        return quick.equals(selector) ? this : new Corrector(quick, theta, band, listener);
    }

    @Override
    public OptionalDouble fixedEpsilon() {
        return selector.fixedEpsilon();
    }

    @Override
    public long stencils() {
        return stencils.sum();
    }

    @Override
    public long corrections() {
        return corrections.sum();
    }

    @Override
    public SelectorDescription description() {
        return guarding(
                selector instanceof DescribedSelector own ? own.description() : ClassicalFinder.read(selector.name()));
    }

    @Override
    public Optional<SelectorDescription> storedDescription() {
        return (selector instanceof DescribedSelector own
                        ? own.storedDescription()
                        : selector.storedForm().map(ClassicalFinder::read))
                .map(this::guarding);
    }

    private SelectorDescription guarding(SelectorDescription inner) {
        return inner.guarded(theta, band.toString(), Band.PAPER.toString());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Corrector that
                && selector.equals(that.selector)
                && theta == that.theta
                && band.equals(that.band);
    }

    @Override
    public int hashCode() {
        return Objects.hash(selector, theta, band);
    }
}
