package example;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Stencil;

/**
 * Tries a few epsilons, each half the last, and keeps the one with the least leave-one-out error.
 *
 * @param tries how many
 */
public record Halving(int tries) implements ShapeSelector {
    @Override
    public double epsilon(Stencil stencil) {
        return Stream.iterate(2 / stencil.radius(), epsilon -> epsilon / 2)
                .limit(tries)
                .min(Comparator.comparingDouble(epsilon -> Arrays.stream(stencil.leaveOneOutErrors(epsilon, 0))
                        .map(Math::abs)
                        .sum()))
                .orElseThrow();
    }

    @Override
    public String name() {
        return "halving:" + tries;
    }

    /** Reads what {@link Halving#name} writes. */
    public static final class Names implements Finder {
        @Override
        public Optional<ShapeSelector> find(String text) {
            return text.matches("halving:\\d")
                    ? Optional.of(new Halving(text.charAt(text.length() - 1) - '0'))
                    : Optional.empty();
        }
    }
}
