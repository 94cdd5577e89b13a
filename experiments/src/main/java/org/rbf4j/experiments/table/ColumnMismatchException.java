package org.rbf4j.experiments.table;

import com.google.errorprone.annotations.FormatMethod;
import org.rbf4j.core.internal.support.Text;

/** Something asked for does not suit the columns that were chosen, so the error should also say which those were. */
public final class ColumnMismatchException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    @FormatMethod
    ColumnMismatchException(String template, Object... arguments) {
        super(Text.format(template, arguments));
    }

    @FormatMethod
    public static void requireMatch(boolean matches, String template, Object... arguments) {
        if (!matches) {
            throw new ColumnMismatchException(template, arguments);
        }
    }
}
