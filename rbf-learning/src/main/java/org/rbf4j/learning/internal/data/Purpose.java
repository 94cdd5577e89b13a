package org.rbf4j.learning.internal.data;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.format;

import org.rbf4j.core.Kernel;
import org.rbf4j.core.UnsuitableStencilException;
import org.rbf4j.core.internal.file.StoredKernel;
import org.rbf4j.shape.Band;

/** What a data set or a network is for. */
public record Purpose(Kernel kernel, int nodes, Band band) {
    /** The paper's features grow with the square of this. */
    private static final int MOST_NODES = 200;

    public Purpose {
        checkArgument(
                kernel.hasShape(), "The kernel %s has no shape to learn. Use another, such as imq.", kernel.name());
        checkArgument(
                nodes >= 2 && nodes <= MOST_NODES,
                "A learned stencil needs from 2 to %s nodes, but has %s.",
                MOST_NODES,
                nodes);
    }

    public boolean matches(Purpose other) {
        return nodes == other.nodes
                && band.equals(other.band)
                && kernel.name().equals(other.kernel.name())
                && StoredKernel.matches(kernel, StoredKernel.fingerprint(other.kernel));
    }

    /**
     * Returns the error for a network that is asked for something else, with the commands that would make the right
     * one.
     */
    public static IllegalArgumentException mismatch(String made, Kernel kernel, int nodes, Band band) {
        return new UnsuitableStencilException(format(
                "The network is for %s, not for %s. Make one with 'rbf dataset --kernel %s --neighbors %d"
                        + " --band %s --out stencils.csv' and 'rbf train stencils.csv --out model.rbfnet', and name"
                        + " it with --model.",
                made, describe(kernel.name(), nodes, band), kernel.name(), nodes, band));
    }

    public static String describe(String kernel, int nodes, Band band) {
        return kernel + " with " + nodes + " nodes in the band " + band;
    }

    @Override
    public String toString() {
        return describe(kernel.name(), nodes, band);
    }
}
