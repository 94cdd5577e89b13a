package org.rbf4j.core.internal.stencil;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.Text.badInput;

import java.util.Optional;
import java.util.ServiceLoader;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.Text;

/** A selector of this project's own, which a report can name and a file can hold. */
public interface NamedSelector extends ShapeSelector {
    /** Returns the command-line flags that select it. */
    String flags();

    /**
     * Returns a word for its kind, a space, and then whatever its {@link Reader} needs; or nothing if it cannot be
     * stored.
     */
    String storedForm();

    /** Returns whether it looks at the values on a stencil, so that equal nodes may still get different epsilons. */
    default boolean readsValues() {
        return false;
    }

    /** Nothing is known of a user's own selector, so it may. */
    static boolean mayReadValues(ShapeSelector selector) {
        return !(selector instanceof NamedSelector named) || named.readsValues();
    }

    static boolean mayReadValues(Rbf method) {
        return method.selector().filter(NamedSelector::mayReadValues).isPresent();
    }

    /** Restores selectors. Each module that has some provides one as a service. */
    interface Reader {
        Optional<ShapeSelector> read(String kind, String settings);
    }

    static String flagsOf(ShapeSelector selector) {
        return selector instanceof NamedSelector named ? named.flags() : "--shape custom";
    }

    static String storedFormOf(ShapeSelector selector) {
        return selector instanceof NamedSelector named ? named.storedForm() : "";
    }

    static ShapeSelector restore(String storedForm) {
        int space = storedForm.indexOf(' ');
        checkArgument(space > 0, "The stored selector has no settings.");
        String kind = storedForm.substring(0, space);
        String settings = storedForm.substring(space + 1);
        if (kind.equals("fixed")) {
            return new FixedShape(Text.number(settings, "stored epsilon"));
        }
        for (Reader reader : ServiceLoader.load(Reader.class, Reader.class.getClassLoader())) {
            Optional<ShapeSelector> selector = reader.read(kind, settings);
            if (selector.isPresent()) {
                return selector.get();
            }
        }
        throw badInput(
                "The selector '%s' is not on the class path. Add rbf-shape, or rbf-learning for a learned one.", kind);
    }
}
