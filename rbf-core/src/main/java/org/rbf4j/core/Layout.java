package org.rbf4j.core;

import java.util.Locale;

/** How the sites are grouped into linear systems. */
public enum Layout {
    /** Each query is interpolated from its own nearest sites. The result jumps where that set changes. */
    NEAREST,
    /**
     * Overlapping patches, sized to the local density, are joined by a partition of unity. Value and gradient are
     * continuous for a smooth kernel. It serves up to five dimensions.
     */
    BLENDED,
    /** One dense system holds every site. Time grows with the cube of their number, and memory with the square. */
    GLOBAL;

    /** Returns the name that the command line uses. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
