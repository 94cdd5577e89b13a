package org.rbf4j.experiments.cli;

import org.rbf4j.shape.Band;
import org.rbf4j.shape.Candidates;
import com.google.common.primitives.Doubles;
import org.rbf4j.shape.Fallback;
import java.io.IOException;
import org.rbf4j.core.Kernel;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import java.util.Set;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.shape.ShapeSelectors;
import org.rbf4j.core.internal.Text;
import org.rbf4j.shape.ValueSelector;
import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
/** The flags that choose a selector, and what that selector has to report afterwards. */
final class SelectorFlags {
    @Option(names = "--shape", paramLabel = "NAME", description = "How epsilon is chosen: conditioned, adam, learned, hardy, franke, modified-franke, rippa, mle, or a number.")
    private @Nullable String shape;

    @Option(names = "--band", paramLabel = "LOW,HIGH", description = "The range of log10 condition number for conditioned, adam and the fallback.")
    private @Nullable String band;

    @Option(names = "--fallback", paramLabel = "THETA|off", description = "Correct any epsilon whose log10 condition number exceeds THETA, which may be inf.")
    private @Nullable String theta;

    @Option(names = "--candidates", paramLabel = "SET", description = "For rippa and mle: the paper's set A, B or C, or a list of epsilons.")
    private @Nullable String candidates;

    @Option(names = "--cap", paramLabel = "COND", description = "For rippa and mle: the largest condition number allowed. By default 1e16.")
    private @Nullable Double cap;

    private @Nullable Fallback fallback;

    /** Returns the selector that the flags ask for, or null if they leave it open. */
    @Nullable ShapeSelector selector(@Nullable Kernel kernel, @Nullable Integer neighbors) throws IOException {
        String name = shape != null ? shape.strip().toLowerCase(Locale.ROOT) : band != null || hasFallback() ? "conditioned" : "";
        checkArgument((candidates == null && cap == null) || name.equals("rippa") || name.startsWith("mle"), "--candidates and --cap need --shape rippa or --shape mle.");
        if (name.isEmpty()) { return null; }
        Band range = band == null ? Band.PAPER : Band.parse(band);
        checkArgument(band == null || hasFallback() || name.equals("conditioned") || name.equals("adam"), "--band has no effect on --shape %s without --fallback. Leave it out.", name);
        ShapeSelector selector = named(name, range);
        if (!hasFallback()) { return selector; }
        fallback = Fallback.around(selector, threshold(requireNonNull(theta)), range);
        return fallback;
    }

    private boolean hasFallback() { return theta != null && !theta.equalsIgnoreCase("off"); }

    private static double threshold(String text) {
        return Set.of("inf", "infinity").contains(text.toLowerCase(Locale.ROOT)) ? Double.POSITIVE_INFINITY : Text.number(text, "theta of --fallback");
    }

    private ShapeSelector named(String name, Band range) {
        return switch (name) {
            case "conditioned" -> ShapeSelectors.conditioned(range);
            case "adam" -> ShapeSelectors.adam(range);
            case "hardy" -> ShapeSelectors.hardy();
            case "franke" -> ShapeSelectors.franke();
            case "modified-franke" -> ShapeSelectors.modifiedFranke();
            case "rippa" -> configured(ShapeSelectors.rippa());
            case "mle" -> configured(ShapeSelectors.mle());
            case "mle-as-printed" -> configured(ShapeSelectors.mleAsPrinted());
            default -> {
                checkArgument(Doubles.tryParse(name) != null, "There is no selector '%s'. Use conditioned, adam, learned, hardy, franke, modified-franke, rippa, mle, or a number.", name);
                yield ShapeSelector.fixed(Double.parseDouble(name));
            }
        };
    }

    private ShapeSelector configured(ValueSelector plain) {
        ValueSelector selector = cap == null ? plain : plain.withConditionCap(cap);
        return candidates == null ? selector : selector.withCandidates(switch (candidates.toUpperCase(Locale.ROOT)) {
            case "A" -> Candidates.setA();
            case "B" -> Candidates.setB();
            case "C" -> Candidates.setC();
            default -> Text.numbers(candidates, "candidate for epsilon");
        });
    }

    /** Says what the fallback did. Call it when the work is done. */
    void finish(Console console) throws IOException {
        if (fallback != null) { console.report("Fallback: corrected " + fallback.corrections() + " of " + Text.count(fallback.stencils(), "stencil")); }
    }
}
