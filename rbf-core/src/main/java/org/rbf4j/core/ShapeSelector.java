package org.rbf4j.core;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rbf4j.core.internal.stencil.FixedShape;
import org.rbf4j.core.internal.stencil.Selectors;

/**
 * Chooses epsilon, the factor on r, for a stencil. A selector is called from several threads at once, and its answer
 * should depend on the stencil alone. A lambda is enough; the default methods are what the built-in selectors override.
 */
@FunctionalInterface
public interface ShapeSelector {
    /**
     * Returns a positive, finite epsilon, in the inverse units of the stencil's coordinates.
     *
     * @throws UnsuitableStencilException if this selector has no answer for such a stencil
     */
    double epsilon(Stencil stencil);

    /**
     * Writes an epsilon for each stencil into the array, which may be longer than the list. The stencils share one
     * kernel, size and dimension. The pipeline calls this method; override it if many at once are cheaper.
     */
    default void epsilons(List<Stencil> stencils, double[] epsilons) {
        for (int i = 0; i < stencils.size(); i++) {
            epsilons[i] = epsilon(stencils.get(i));
        }
    }

    /**
     * Returns whether the answer may depend on the values at the nodes, or on where the stencil lies. If not, like
     * stencils can share one answer, as those of an image do.
     */
    default boolean readsValues() {
        return true;
    }

    /**
     * Returns the words that follow {@code --shape} in a report and on the command line, such as {@code hardy} or
     * {@code conditioned --band 11,11.5}. The default, {@code custom}, stands for no name.
     */
    default String name() {
        return Selectors.UNNAMED;
    }

    /**
     * Returns what a saved interpolant holds, for {@link #named} to restore, or nothing if it cannot be restored. The
     * default is the name, if there is one.
     */
    default Optional<String> storedForm() {
        return name().equals(Selectors.UNNAMED) ? Optional.empty() : Optional.of(name());
    }

    /**
     * Returns a cheaper selector with nearly the same answers, which automatic tuning uses in its search, or this one.
     */
    default ShapeSelector standIn() {
        return this;
    }

    /** Returns the epsilon if it is one number in the data's units, which automatic tuning must then not rescale. */
    default OptionalDouble fixedEpsilon() {
        return OptionalDouble.empty();
    }

    /** Returns the selector that always gives this epsilon. */
    static ShapeSelector fixed(double epsilon) {
        return new FixedShape(epsilon);
    }

    /**
     * Returns the selector that has this {@linkplain #name name} or {@linkplain #storedForm stored form}: a number, a
     * built-in one whose module is present, or one that a {@link Finder} knows. It has a fallback only if the text says
     * so, as in {@code hardy --fallback 12}.
     */
    static ShapeSelector named(String text) {
        return Selectors.named(text);
    }

    /** Makes selectors from their names. Provide one as a service, and files and the command line can use yours. */
    interface Finder {
        /** Returns the selector that has this name or stored form, or nothing if the text is for another finder. */
        Optional<ShapeSelector> find(String text);
    }
}
