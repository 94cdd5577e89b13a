package org.rbf4j.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.rbf4j.core.internal.network.Mixer;

/**
 * A trained, immutable network that looks at a patch of samples and mixes a bank of stencils for it, with weights that
 * sum to one. {@code rbf-learning} trains one, and {@code rbf-imaging} zooms with one in plain Java. Only rbf4j
 * implements this interface.
 */
public interface StencilNetwork {
    /**
     * Reads a network.
     *
     * @throws DamagedFileException if the file is cut short, altered or of another kind
     */
    static StencilNetwork load(Path file) throws IOException {
        return Mixer.FORMAT.read(file, Mixer::read);
    }

    /**
     * Reads the same from a stream, to its end, and leaves it open.
     *
     * @throws DamagedFileException if the bytes are cut short, altered or of another kind
     */
    static StencilNetwork load(InputStream stream) throws IOException {
        return Mixer.FORMAT.read(stream, Mixer::read);
    }

    /** Writes a versioned, checksummed file, whole or not at all. */
    void save(Path file) throws IOException;

    /** Writes the same bytes to a stream, and leaves it open. */
    void save(OutputStream stream) throws IOException;

    /**
     * Returns the mean of these weights and those of the network that this one was retrained from, which is merged
     * retraining. The losses stay this network's.
     */
    StencilNetwork mergedWith(StencilNetwork original);

    /** Returns the squared error in each epoch of the latest training, where the bank's first stencil has about 1. */
    double[] trainingLoss();

    /** Returns the same on the examples that were held back. */
    double[] validationLoss();
}
