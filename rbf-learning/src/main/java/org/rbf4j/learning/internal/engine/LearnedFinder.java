package org.rbf4j.learning.internal.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.learning.Network;

/** Makes a learned selector from its name, or from the weights in a saved interpolant. */
public final class LearnedFinder implements ShapeSelector.Finder {
    private static final Pattern NAME = Pattern.compile("learned(?: --model ('.*'|\\S+))?(?: --weights (\\S+))?");

    /** For the service loader. */
    public LearnedFinder() {}

    @Override
    public Optional<ShapeSelector> find(String text) {
        Matcher name = NAME.matcher(text);
        if (!name.matches()) {
            return Optional.empty();
        }
        String word = Objects.requireNonNullElse(name.group(1), "");
        String origin = word.replaceFirst("^'(.*)'$", "$1").replace("'\\''", "'");
        if (name.group(2) != null) {
            return Optional.of(Learned.restore(name.group(2), origin));
        }
        try {
            return Optional.of((origin.isEmpty() ? Network.shipped() : Network.named(origin)).unguarded());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
