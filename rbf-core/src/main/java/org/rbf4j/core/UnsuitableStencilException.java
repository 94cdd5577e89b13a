package org.rbf4j.core;

/**
 * A {@link ShapeSelector} has no epsilon for a stencil. Automatic tuning then passes over the method that it was
 * trying, whereas any other exception from a selector reaches the caller.
 */
public final class UnsuitableStencilException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Takes a message that names the cause and the remedy. */
    public UnsuitableStencilException(String message) {
        super(message);
    }
}
