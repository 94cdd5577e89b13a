package org.rbf4j.core.internal.stencil;

import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.base.Ascii;
import com.google.common.primitives.Doubles;
import java.util.Comparator;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.rbf4j.core.ShapeSelector;

/** Finds selectors by name. */
public final class Selectors {
    public static final String UNNAMED = "custom";

    private Selectors() {}

    public static ShapeSelector named(String text) {
        Double epsilon = Doubles.tryParse(text.strip());
        if (epsilon != null) {
            return new FixedShape(epsilon);
        }
        // The built-in finders go first, since one of them takes the fallback off the end of any name.
        return Stream.of(
                        Selectors.class.getClassLoader(), Thread.currentThread().getContextClassLoader())
                .distinct()
                .flatMap(loader -> ServiceLoader.load(ShapeSelector.Finder.class, loader).stream())
                .sorted(Comparator.comparing(
                        provider -> !provider.type().getName().startsWith("org.rbf4j.")))
                .flatMap(provider -> ask(provider.get(), text.strip()).stream())
                .findFirst()
                .orElseThrow(() -> badInput(
                        "There is no selector '%s'. Use a number; conditioned, adam, hardy, franke, "
                                + "modified-franke, rippa "
                                + "or mle from rbf-shape; learned from rbf-learning; or put a finder of your "
                                + "own on the class path as a service.",
                        Ascii.truncate(text, 60, "...")));
    }

    private static Optional<ShapeSelector> ask(ShapeSelector.Finder finder, String text) {
        try {
            return finder.find(text);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "The selector '" + Ascii.truncate(text, 60, "...")
                            + "' needs a number where it has other text. Correct that.",
                    e);
        }
    }
}
