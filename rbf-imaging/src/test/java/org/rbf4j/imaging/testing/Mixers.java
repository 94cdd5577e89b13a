package org.rbf4j.imaging.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.rbf4j.core.internal.network.Layers;
import org.rbf4j.core.internal.network.Mixer;
import org.rbf4j.core.internal.network.MixingExamples;
import org.rbf4j.imaging.internal.area.DoublingRows;

/** Networks that were never trained, for what must hold whatever the weights. */
public final class Mixers {
    private static final MixingExamples FORM = DoublingRows.examples(List.of());

    private Mixers() {}

    /** Returns a network whose mixtures vary from pixel to pixel. */
    public static Mixer random(long seed) {
        Layers layers = Layers.random(new int[] {FORM.features(), 8, FORM.bank().shares()}, new Random(seed));
        return new Mixer(FORM.bank(), layers, new double[0], new double[0]);
    }

    /** Returns a network that always takes the round stencil. */
    public static Mixer round() {
        Mixer mixer = random(1);
        Stream.of(mixer.layers().parameters()).forEach(parameter -> Arrays.fill(parameter, 0));
        return mixer;
    }
}
