package org.rbf4j.shape.internal;

import org.rbf4j.core.internal.stencil.BatchSelector;
import org.rbf4j.core.internal.stencil.SelectorDescription;
import org.rbf4j.core.internal.stencil.StencilBatch;
import org.rbf4j.shape.Band;

/** Puts the condition number in a band. */
public record Conditioned(Band band) implements BatchSelector {
    @Override
    public void select(StencilBatch batch, double[] epsilons) {
        batch.scratch(BandSearch.class, BandSearch::new).run(band, epsilons, StencilBatch::log10Conditions);
    }

    @Override
    public SelectorDescription description() {
        return SelectorDescription.of("conditioned").withBand(band.toString());
    }
}
