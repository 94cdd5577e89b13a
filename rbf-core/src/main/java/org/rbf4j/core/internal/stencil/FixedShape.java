package org.rbf4j.core.internal.stencil;

import static com.google.common.base.Preconditions.checkArgument;

import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.Text;

/** The same epsilon for every stencil. */
public record FixedShape(double value) implements NamedSelector {
    public FixedShape {
        checkArgument(value > 0 && Double.isFinite(value), "Epsilon must be positive and finite, but is %s.", value);
    }

    @Override
    public double epsilon(Stencil stencil) {
        return value;
    }

    @Override
    public String flags() {
        return "--shape " + Text.exact(value);
    }

    @Override
    public String storedForm() {
        return "fixed " + Text.exact(value);
    }
}
