package org.rbf4j.core.internal.network;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.rbf4j.core.StencilExamples;

/**
 * Examples as arrays.
 *
 * @param bank the stencils that a new network is to mix
 * @param rows for each patch its features, the samples that a stencil weighs, and the outputs that it should give
 */
public record MixingExamples(StencilBank bank, int features, List<float[]> rows) implements StencilExamples {
    public static MixingExamples of(StencilExamples examples) {
        checkArgument(examples instanceof MixingExamples, "These examples were not made by rbf4j.");
        return (MixingExamples) examples;
    }

    @Override
    public int size() {
        return rows.size();
    }

    @Override
    public String toString() {
        return size() + " patches";
    }
}
