package org.rbf4j.core;

/**
 * A file or stream is cut short, altered, or not of the kind that was expected.
 */
public final class DamagedFileException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Takes a message that names the cause and the remedy. */
    public DamagedFileException(String message) {
        super(message);
    }
}
