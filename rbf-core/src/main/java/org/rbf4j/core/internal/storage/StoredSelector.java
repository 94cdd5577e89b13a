package org.rbf4j.core.internal.storage;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.file.Decoder;
import org.rbf4j.core.internal.file.Encoder;

/** A selector in a file: its name, and its stored form or empty text. */
final class StoredSelector {
    private StoredSelector() {}

    static void write(Optional<ShapeSelector> selector, Encoder out) throws IOException {
        selector.ifPresent(StoredSelector::refuseTakenName);
        out.text(selector.map(ShapeSelector::name).orElse(""));
        out.text(selector.flatMap(ShapeSelector::storedForm).orElse(""));
    }

    private static void refuseTakenName(ShapeSelector selector) {
        ShapeSelector found = restore(selector.name(), selector.storedForm().orElse(""));
        checkArgument(
                !isRestored(found) || found.getClass() == selector.getClass(),
                "The name '%s' finds another selector, so this one would be lost in the file. Give it a name "
                        + "of its own.",
                selector.name());
    }

    /** Patches carry their own epsilon, so a selector that cannot be restored is an error only if it is called. */
    static ShapeSelector read(Decoder in, boolean versionOne) throws IOException {
        String name = versionOne ? in.text().replaceFirst("^--shape ", "") : in.text();
        return restore(name, versionOne ? fromVersionOne(in.text(), name) : in.text());
    }

    private static ShapeSelector restore(String name, String form) {
        if (form.isEmpty()) {
            return new Missing(
                    name,
                    form,
                    "This interpolant was fitted with a custom selector, which its file does not hold. "
                            + "State the recipe again to fit other data.");
        }
        try {
            return ShapeSelector.named(form);
        } catch (IllegalArgumentException e) {
            return new Missing(name, form, String.valueOf(e.getMessage()));
        }
    }

    static boolean isRestored(ShapeSelector selector) {
        return selector.getClass() != Missing.class;
    }

    /** Version 1 had a word for the kind and then its settings, where later ones have the words of the flags. */
    private static String fromVersionOne(String form, String name) {
        Matcher fallback = Pattern.compile("fallback (\\S+) (\\S+) (.*)").matcher(form);
        if (fallback.matches()) {
            return fromVersionOne(fallback.group(3), name) + " --fallback " + fallback.group(1) + ":"
                    + fallback.group(2);
        }
        if (form.startsWith("learned ")) {
            return name.replaceFirst("( --band \\S+)? --fallback .*$", "") + form.replaceFirst("learned", " --weights");
        }
        return form.toLowerCase(Locale.ROOT)
                .replace('_', '-')
                .replaceFirst("^(fixed|formula) ", "")
                .replaceFirst("^(conditioned|adam) ", "$1 --band ")
                .replaceFirst("^values (\\S+) (\\S+) $", "$1 --cap $2")
                .replaceFirst("^values (\\S+) (\\S+) ", "$1 --cap $2 --candidates ");
    }

    private record Missing(String name, String form, String complaint) implements ShapeSelector {
        @Override
        public double epsilon(Stencil stencil) {
            throw new IllegalArgumentException(complaint);
        }

        @Override
        public Optional<String> storedForm() {
            return form.isEmpty() ? Optional.empty() : Optional.of(form);
        }
    }
}
