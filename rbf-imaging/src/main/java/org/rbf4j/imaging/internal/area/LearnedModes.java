package org.rbf4j.imaging.internal.area;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.rbf4j.core.internal.network.Forward;
import org.rbf4j.core.internal.network.Mixer;

/** One thread's modes of a window that is doubled, from the stencils that a network mixes. */
final class LearnedModes {
    private final PaddedTile window;
    private final PixelPatches patches;
    private final Mixer.Pass pass;
    private final float[][] outputs = new float[PixelPatches.DETAILS][Forward.LANES];

    /** By channel, mode after the mean, and index in the window. */
    private final double[][][] modes;

    /** By row of the window, the columns that are too near no data for the network. */
    private final List<BitSet> skipped = new ArrayList<>();

    LearnedModes(Mixer network, PaddedTile window, double range) {
        this.window = window;
        patches = new PixelPatches(window, range);
        pass = network.new Pass();
        modes = new double[window.channels.length][PixelPatches.DETAILS][window.channels[0].length];
    }

    /** Analyses what the window now holds, but for the columns that a function gives for each of its rows. */
    void analyse(IntFunction<BitSet> nearGaps) {
        Stream.of(modes).flatMap(Stream::of).forEach(mode -> Arrays.fill(mode, 0));
        skipped.clear();
        patches.begin();
        for (int y = 0; y < window.height(); y++) {
            BitSet near = nearGaps.apply(y);
            skipped.add(near);
            for (int x = 0; x < window.width(); x++) {
                if (!near.get(x)) {
                    patches.add(window.index(x, y));
                }
                if (patches.isFull()) {
                    mix();
                }
            }
        }
        mix();
    }

    private void mix() {
        patches.gather();
        pass.choose(patches.features, patches.count());
        pass.temper(patches.shown, patches.count());
        for (int c = 0; c < modes.length; c++) {
            pass.apply(patches.samples[c], outputs, patches.count());
            patches.addModes(c, outputs, modes[c]);
        }
        patches.clear();
    }

    /** Writes the modes of a row, by channel, mode and pixel, and leaves the skipped pixels as they are. */
    void copy(int row, double[][][] into) {
        BitSet near = skipped.get(row);
        for (int x = near.nextClearBit(0), end; x < window.width(); x = near.nextClearBit(end)) {
            end = near.nextSetBit(x) < 0 ? window.width() : near.nextSetBit(x);
            for (int c = 0; c < into.length; c++) {
                for (int mode = 0; mode < into[c].length; mode++) {
                    double[] from = mode == 0 ? window.channels[c] : modes[c][mode - 1];
                    System.arraycopy(from, window.index(x, row), into[c][mode], x, end - x);
                }
            }
        }
    }
}
