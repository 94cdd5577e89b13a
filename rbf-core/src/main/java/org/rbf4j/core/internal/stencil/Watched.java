package org.rbf4j.core.internal.stencil;

import java.util.List;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.UnsuitableStencilException;

/**
 * A selector that has not said whether it reads values, under watch. While it asks only for distances and condition
 * numbers, its answer holds for every stencil of the same form. Once it asks for more, it is stopped.
 */
public final class Watched implements ShapeSelector {
    private final ShapeSelector selector;
    private volatile boolean looked;

    public Watched(ShapeSelector selector) {
        this.selector = selector;
    }

    /** Returns whether the selector has asked for a value or a coordinate. */
    public boolean hasLooked() {
        return looked;
    }

    @Override
    public double epsilon(Stencil stencil) {
        StencilView.from(stencil).batch().onLook = this::stop;
        return selector.epsilon(stencil);
    }

    @Override
    public void epsilons(List<Stencil> stencils, double[] epsilons) {
        StencilView.from(stencils.get(0)).batch().onLook = this::stop;
        selector.epsilons(stencils, epsilons);
    }

    private void stop() {
        looked = true;
        throw new UnsuitableStencilException("The selector needs the values or the place of a stencil.");
    }
}
