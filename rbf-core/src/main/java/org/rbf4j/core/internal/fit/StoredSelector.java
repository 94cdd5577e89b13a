package org.rbf4j.core.internal.fit;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.stencil.NamedSelector;

/** A selector from a file. Patches carry their own epsilon, so it is restored only if it is ever called. */
final class StoredSelector implements NamedSelector {
    private final String flags;
    private final String storedForm;
    private final Supplier<ShapeSelector> restored;

    /** The stored form is empty for a custom selector. */
    StoredSelector(String flags, String storedForm) {
        this.flags = flags;
        this.storedForm = storedForm;
        restored = Suppliers.memoize(() -> {
            checkArgument(
                    !storedForm.isEmpty(),
                    "This interpolant was fitted with a custom selector, which its file does not hold. "
                            + "State the recipe again to fit other data.");
            return NamedSelector.restore(storedForm);
        });
    }

    @Override
    public double epsilon(Stencil stencil) {
        return restored.get().epsilon(stencil);
    }

    @Override
    public void epsilons(List<Stencil> stencils, double[] epsilons) {
        restored.get().epsilons(stencils, epsilons);
    }

    @Override
    public boolean readsValues() {
        return NamedSelector.mayReadValues(restored.get());
    }

    @Override
    public String flags() {
        return flags;
    }

    @Override
    public String storedForm() {
        return storedForm;
    }
}
