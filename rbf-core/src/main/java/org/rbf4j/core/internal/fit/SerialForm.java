package org.rbf4j.core.internal.fit;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.Serializable;
import org.rbf4j.core.Interpolant;

/**
 * What Java serialization sends in place of an interpolant: the bytes of its file. Streams that users have stored name
 * this class and its field, so neither may be renamed or moved.
 */
final class SerialForm implements Serializable {
    private static final long serialVersionUID = 1;

    private final byte[] file;

    private SerialForm(byte[] file) {
        this.file = file;
    }

    static SerialForm of(Interpolant fit) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        fit.save(bytes);
        return new SerialForm(bytes.toByteArray());
    }

    private Object readResolve() throws InvalidObjectException {
        try {
            return Interpolant.load(new ByteArrayInputStream(file));
        } catch (IOException | IllegalArgumentException e) {
            InvalidObjectException invalid = new InvalidObjectException(e.getMessage());
            invalid.initCause(e);
            throw invalid;
        }
    }
}
