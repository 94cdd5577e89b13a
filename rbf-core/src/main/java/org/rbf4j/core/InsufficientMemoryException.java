package org.rbf4j.core;

/**
 * Work was refused, before any of it was allocated, because it cannot fit in the heap.
 */
public final class InsufficientMemoryException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Takes a message that names the cause and the remedy. */
    public InsufficientMemoryException(String message) {
        super(message);
    }
}
