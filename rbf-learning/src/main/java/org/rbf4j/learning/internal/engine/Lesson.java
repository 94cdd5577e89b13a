package org.rbf4j.learning.internal.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.network.Layers;
import org.rbf4j.core.internal.network.StencilBank;

/**
 * What a training run starts from and aims at.
 *
 * @param rows for each example its features, the samples that any bank weighs, and the wanted outputs
 * @param bank the stencils that the network mixes to give the outputs, or null if it gives them itself
 */
public record Lesson(
        Layers start, List<float[]> rows, @Nullable StencilBank bank) {
    int features() {
        return start.widths()[0];
    }

    int samples() {
        return bank == null ? 0 : bank.samples();
    }

    int outputs() {
        return bank == null ? start.widths()[start.widths().length - 1] : bank.outputs();
    }
}
