package org.rbf4j.learning;

import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.base.CaseFormat;
import java.util.stream.Stream;

/** What a network sees, what it predicts, and how it is trained. Both have hidden layers of 64, 64, 64, 32 and 16. */
public enum Recipe {
    /**
     * The paper's: the inverse distances between the sorted nodes in, and epsilon out. It knows only the scales on
     * which it was trained.
     */
    PAPER,
    /** Its answer ignores shifts, rotations and the order of the nodes, and scales with them. */
    SCALE_FREE;

    /** Returns the recipe named {@code paper} or {@code scale-free}. */
    public static Recipe named(String name) {
        return Stream.of(values())
                .filter(recipe -> recipe.toString().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> badInput("There is no recipe '%s'. Use scale-free or paper.", name));
    }

    @Override
    public String toString() {
        return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_HYPHEN, name());
    }
}
