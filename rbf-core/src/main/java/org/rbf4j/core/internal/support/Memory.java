package org.rbf4j.core.internal.support;

import static org.rbf4j.core.internal.support.Text.format;

import org.rbf4j.core.InsufficientMemoryException;

/** Refuses work that cannot fit in the heap, before any of it is allocated. */
public final class Memory {
    /** The longest array that every JVM allows. */
    public static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    private Memory() {}

    /** Returns whether that many bytes fit with room for the collector. Only the heap's limit counts, so it repeats. */
    public static boolean fits(double bytes) {
        return bytes < 0.75 * Runtime.getRuntime().maxMemory();
    }

    public static void require(double bytes, String what, String remedy) {
        if (!fits(bytes)) {
            throw new InsufficientMemoryException(format(
                    "%s needs about %.1f GB, too much for a heap of %.1f GB. %s, or raise the heap with -Xmx.",
                    what, bytes / 1e9, Runtime.getRuntime().maxMemory() / 1e9, remedy));
        }
    }
}
