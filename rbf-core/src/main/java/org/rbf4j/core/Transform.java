package org.rbf4j.core;

import java.util.Locale;

/** The scale on which values are fitted. Results, gradients and error bars are in the values' own units. */
public enum Transform {
    /** The values as they are. */
    NONE,

    /** Their logarithm, for positive values that span decades. The result is the median. */
    LOG,

    /** Directions in degrees, as their sine and cosine. The result is from 0 to 360. */
    ANGLE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
