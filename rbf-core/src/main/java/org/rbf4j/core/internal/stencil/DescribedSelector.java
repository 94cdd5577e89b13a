package org.rbf4j.core.internal.stencil;

import java.util.Optional;
import org.rbf4j.core.ShapeSelector;

/** A built-in selector, whose name and stored form are worded from values. */
public interface DescribedSelector extends ShapeSelector {
    SelectorDescription description();

    default Optional<SelectorDescription> storedDescription() {
        return Optional.of(description());
    }

    @Override
    default String name() {
        return description().toString();
    }

    @Override
    default Optional<String> storedForm() {
        return storedDescription().map(SelectorDescription::toString);
    }
}
