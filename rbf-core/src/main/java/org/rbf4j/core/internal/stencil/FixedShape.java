package org.rbf4j.core.internal.stencil;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.OptionalDouble;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.support.Text;

/** The same epsilon for every stencil. */
public record FixedShape(double value) implements DescribedSelector {
    public FixedShape {
        checkArgument(value > 0 && Double.isFinite(value), "Epsilon must be positive and finite, but is %s.", value);
    }

    @Override
    public double epsilon(Stencil stencil) {
        return value;
    }

    @Override
    public SelectorDescription description() {
        return SelectorDescription.of(Text.exact(value));
    }

    @Override
    public boolean readsValues() {
        return false;
    }

    @Override
    public OptionalDouble fixedEpsilon() {
        return OptionalDouble.of(value);
    }
}
