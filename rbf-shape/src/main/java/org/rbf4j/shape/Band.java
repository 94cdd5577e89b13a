package org.rbf4j.shape;

import static com.google.common.base.Preconditions.checkArgument;

import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.support.Text;

/**
 * A range for log10 of a {@linkplain Stencil#log10Condition condition number}.
 *
 * @param low the least acceptable value, above 0
 * @param high the greatest, at most 16, where double precision ends
 */
public record Band(double low, double high) {
    /** The paper's band, [11, 11.5]. */
    public static final Band PAPER = new Band(11, 11.5);

    /** Checks the ends. */
    public Band {
        checkArgument(
                0 < low && low < high && high <= 16,
                "A band needs 0 < low < high <= 16, as in 11,11.5, but is %s,%s.",
                Text.exact(low),
                Text.exact(high));
    }

    /**
     * Reads two numbers and a comma, as in {@code 11,11.5}.
     *
     * @param text what {@link #toString} writes
     * @return the band
     */
    public static Band parse(String text) {
        double[] ends = Text.numbers(text, "end of a band");
        checkArgument(ends.length == 2, "A band is two numbers, as in 11,11.5, but is '%s'.", text);
        return new Band(ends[0], ends[1]);
    }

    /** Returns whether the value lies in the band, ends included. */
    public boolean contains(double log10Condition) {
        return low <= log10Condition && log10Condition <= high;
    }

    /** Returns the middle of the band. */
    public double middle() {
        return (low + high) / 2;
    }

    @Override
    public String toString() {
        return Text.exact(low) + "," + Text.exact(high);
    }
}
