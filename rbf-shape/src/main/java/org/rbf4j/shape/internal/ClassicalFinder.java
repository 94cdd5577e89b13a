package org.rbf4j.shape.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.stencil.SelectorDescription;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.shape.Band;
import org.rbf4j.shape.Candidates;
import org.rbf4j.shape.Fallback;

/** Makes this module's selectors from their names, and the fallback around any other. */
public final class ClassicalFinder implements ShapeSelector.Finder {
    private static final Pattern FALLBACK = Pattern.compile("(.*) --fallback ([^\\s:]+)(?::(\\S+))?");
    private static final Pattern BAND = Pattern.compile(" --band (\\S+)");

    /** For the service loader. */
    public ClassicalFinder() {}

    /**
     * Reads the name that a user gave a selector of their own. It may state a band or a fallback, which {@link #find}
     * would take for those of a fallback around it.
     */
    static SelectorDescription read(String text) {
        String flags = text.replace(" --fallback off", "");
        return new SelectorDescription(
                flags,
                bandIn(flags).map(Band::toString),
                flags.contains("--fallback") ? SelectorDescription.Guard.PRESENT : SelectorDescription.Guard.NONE);
    }

    private static Optional<Band> bandIn(String text) {
        return BAND.matcher(text).results().findFirst().map(found -> Band.parse(found.group(1)));
    }

    @Override
    public Optional<ShapeSelector> find(String text) {
        Matcher fallback = FALLBACK.matcher(text);
        if (fallback.matches()) {
            return Optional.of(guarded(fallback.group(1), fallback.group(2), fallback.group(3)));
        }
        List<String> words = Splitter.on(' ').omitEmptyStrings().splitToList(text);
        String kind = words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT);
        return Optional.ofNullable(
                switch (kind) {
                    case "conditioned" -> new Conditioned(band(options(words, "--band")));
                    case "adam" -> new Adam(band(options(words, "--band")));
                    case "hardy" -> plain(Formula.HARDY, words);
                    case "franke" -> plain(Formula.FRANKE, words);
                    case "modified-franke" -> plain(Formula.MODIFIED_FRANKE, words);
                    case "rippa" -> search(Objective.RIPPA, words);
                    case "mle" -> search(Objective.MLE, words);
                    case "mle-as-printed" -> search(Objective.MLE_AS_PRINTED, words);
                    default -> null;
                });
    }

    private static ShapeSelector guarded(String inner, String theta, @Nullable String ownBand) {
        if (theta.equalsIgnoreCase("off")) {
            return ShapeSelector.named(inner);
        }
        boolean sharesBand = ownBand != null || inner.matches("(?i)(conditioned|adam) .*|.* --fallback .*");
        return Fallback.around(
                ShapeSelector.named(sharesBand ? inner : BAND.matcher(inner).replaceFirst("")),
                number(theta, "theta of --fallback"),
                ownBand != null ? Band.parse(ownBand) : bandIn(inner).orElse(Band.PAPER));
    }

    private static double number(String text, String what) {
        return text.matches("(?i)inf(inity)?") ? Double.POSITIVE_INFINITY : Text.number(text, what);
    }

    /** Returns the flags that follow the first word, each with its value. */
    private static Map<String, String> options(List<String> words, String... allowed) {
        Map<String, String> options = new HashMap<>();
        for (int i = 1; i < words.size(); i += 2) {
            checkArgument(
                    List.of(allowed).contains(words.get(i)),
                    "%s has no effect on --shape %s. Leave it out.",
                    words.get(i),
                    words.get(0));
            checkArgument(i + 1 < words.size(), "%s needs a value.", words.get(i));
            options.put(words.get(i), words.get(i + 1));
        }
        return options;
    }

    private static Band band(Map<String, String> options) {
        return Band.parse(options.getOrDefault("--band", Band.PAPER.toString()));
    }

    private static ShapeSelector plain(Formula formula, List<String> words) {
        options(words);
        return formula;
    }

    private static ShapeSelector search(Objective objective, List<String> words) {
        Map<String, String> options = options(words, "--candidates", "--cap");
        String cap = options.get("--cap");
        String candidates = options.get("--candidates");
        ValueSearch search = cap == null
                ? ValueSearch.of(objective)
                : ValueSearch.of(objective).withConditionCap(number(cap, "cap"));
        return candidates == null
                ? search
                : search.withCandidates(
                        switch (candidates.toUpperCase(Locale.ROOT)) {
                            case "A" -> Candidates.setA();
                            case "B" -> Candidates.setB();
                            case "C" -> Candidates.setC();
                            default -> Text.numbers(candidates, "candidate for epsilon");
                        });
    }
}
