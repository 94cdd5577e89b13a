package org.rbf4j.learning.internal;

import java.util.Optional;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.stencil.NamedSelector;

/** Restores a learned selector from a saved interpolant. */
public final class LearnedReader implements NamedSelector.Reader {
    @Override
    public Optional<ShapeSelector> read(String kind, String settings) {
        return kind.equals("learned") ? Optional.of(Learned.restore(settings)) : Optional.empty();
    }
}
