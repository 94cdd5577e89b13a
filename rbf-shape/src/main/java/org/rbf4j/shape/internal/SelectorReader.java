package org.rbf4j.shape.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Optional;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.Text;
import org.rbf4j.core.internal.stencil.NamedSelector;
import org.rbf4j.shape.Band;
import org.rbf4j.shape.Fallback;

/** Restores this module's selectors from a file. */
public final class SelectorReader implements NamedSelector.Reader {
    @Override
    public Optional<ShapeSelector> read(String kind, String settings) {
        return switch (kind) {
            case "conditioned" -> Optional.of(new Conditioned(Band.parse(settings)));
            case "adam" -> Optional.of(new Adam(Band.parse(settings)));
            case "formula" -> Optional.of(Formula.valueOf(settings));
            case "values" -> Optional.of(valueSearch(three(settings)));
            case "fallback" -> Optional.of(fallback(three(settings)));
            default -> Optional.empty();
        };
    }

    private static List<String> three(String settings) {
        List<String> words = Splitter.on(' ').limit(3).splitToList(settings);
        checkArgument(words.size() == 3, "The stored selector lacks some of its settings.");
        return words;
    }

    private static ShapeSelector valueSearch(List<String> words) {
        ValueSearch search =
                ValueSearch.of(Objective.valueOf(words.get(0))).withConditionCap(Double.parseDouble(words.get(1)));
        return words.get(2).isEmpty() ? search : search.withCandidates(Text.numbers(words.get(2), "stored candidate"));
    }

    private static ShapeSelector fallback(List<String> words) {
        return Fallback.around(
                NamedSelector.restore(words.get(2)), Double.parseDouble(words.get(0)), Band.parse(words.get(1)));
    }
}
