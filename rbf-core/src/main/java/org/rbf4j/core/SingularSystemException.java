package org.rbf4j.core;

/**
 * A linear system has no solution in double precision: its nodes repeat or are too few, or its kernel is too flat.
 */
public final class SingularSystemException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Takes a message that names the cause and the remedy. */
    public SingularSystemException(String message) {
        super(message);
    }
}
