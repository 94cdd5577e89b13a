package org.rbf4j.imaging.internal.area;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rbf4j.core.internal.network.MixingExamples;
import org.rbf4j.core.internal.network.StencilBank;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;

/** Makes a network's examples from a picture and its halving. */
public final class DoublingRows {
    private static final Supplier<StencilBank> BANK = Suppliers.memoize(DoublingBank::solve);
    private static final int FEATURES = PixelPatches.FEATURES;
    private static final int SAMPLES = PixelPatches.SAMPLES;

    /** The length of a row: the features, the samples of one channel, and what a stencil should make of them. */
    public static final int LENGTH = FEATURES + SAMPLES + PixelPatches.DETAILS;

    /** Every pixel is drawn as if it had this much more of the mean contrast, so that calm areas are seen too. */
    private static final double CALM = 0.3;

    /** An error below this share of the range is rounding, as on a ramp, and is not worth learning from. */
    private static final double NEGLIGIBLE = 1e-7;

    private final ArrayPixels whole;
    private final PaddedTile window;
    private final PixelPatches patches;
    private final Random random;
    private final List<float[]> rows = new ArrayList<>();

    /** By index in the window, the chance with which each pixel is drawn. */
    private final double[] chances;

    private DoublingRows(ArrayPixels whole, ArrayPixels halved, double range, Random random) {
        this.whole = whole;
        this.random = random;
        window = new PaddedTile(halved, halved.width(), halved.height(), PixelPatches.DISC.reach, true);
        window.load(0, 0, halved.width(), halved.height());
        patches = new PixelPatches(window, range);
        chances = new double[window.channels[0].length];
    }

    /**
     * Draws about this many rows. Most of the error lies where there is contrast, so pixels are drawn in proportion to
     * it, and each row is weighted to undo that. No pixel is drawn twice, and none beside no data.
     */
    public static List<float[]> draw(ArrayPixels whole, ArrayPixels halved, double range, double count, Random random) {
        return new DoublingRows(whole, halved, range, random).draw(count);
    }

    private List<float[]> draw(double count) {
        int[] pixels = IntStream.range(0, window.width() * window.height())
                .map(i -> window.index(i % window.width(), i / window.width()))
                .toArray();
        IntStream.of(pixels).forEach(pixel -> chances[pixel] = contrast(pixel));
        double mean = Arrays.stream(chances).filter(Double::isFinite).sum() / pixels.length;
        patches.begin();
        for (int pixel : pixels) {
            chances[pixel] = Math.min(1, count / pixels.length * (chances[pixel] / mean + CALM) / (1 + CALM));
            if (random.nextDouble() < chances[pixel]) {
                patches.add(pixel);
            }
            if (patches.isFull()) {
                keep();
            }
        }
        keep();
        return rows;
    }

    private double contrast(int pixel) {
        double sum = 0;
        for (double[] channel : window.channels) {
            for (int i = 0; i < 9; i++) {
                sum += Math.abs(channel[pixel + (i / 3 - 1) * window.stride + i % 3 - 1] - channel[pixel]);
            }
        }
        return sum;
    }

    /** The samples are of one channel, so the network learns that what it chooses for the sum must serve each. */
    private void keep() {
        patches.gather();
        for (int lane = 0; lane < patches.count(); lane++) {
            int channel = random.nextInt(whole.channels());
            int pixel = patches.pixels[lane];
            double weight = Math.sqrt(patches.share(lane) / chances[pixel]);
            float[] row = new float[LENGTH];
            for (int k = 0; k < FEATURES + SAMPLES; k++) {
                row[k] = k < FEATURES
                        ? patches.features[k][lane]
                        : (float) (weight * patches.samples[channel][k - FEATURES][lane]);
            }
            double[] outputs = patches.outputsFor(channel, lane, details(channel, pixel - window.index(0, 0)));
            for (int k = 0; k < outputs.length; k++) {
                row[FEATURES + SAMPLES + k] = (float) (weight * outputs[k]);
            }
            rows.add(row);
        }
        patches.clear();
    }

    private double[] details(int channel, int place) {
        double[] plane = whole.planes()[channel];
        int above = 2 * (place / window.stride * whole.width() + place % window.stride);
        int below = above + whole.width();
        double upper = plane[above + 1] - plane[above];
        double lower = plane[below + 1] - plane[below];
        double down = plane[below] + plane[below + 1] - plane[above] - plane[above + 1];
        return new double[] {down / 4, (lower + upper) / 4, (lower - upper) / 4};
    }

    /**
     * Scales one picture's rows so that the round stencil's mean squared error on them is 1. A tenth off the loss is
     * then the same gain in decibels on any picture, busy or calm.
     */
    public static void balance(List<float[]> rows) {
        float[] round = BANK.get().stencils()[0];
        double sum = 0;
        for (float[] row : rows) {
            for (int detail = 0; detail < PixelPatches.DETAILS; detail++) {
                double error = row[FEATURES + SAMPLES + detail];
                for (int k = 0; k < SAMPLES; k++) {
                    error -= round[detail * SAMPLES + k] * row[FEATURES + k];
                }
                sum += error * error;
            }
        }
        float scale = (float) (1 / Math.max(NEGLIGIBLE, Math.sqrt(sum / rows.size() / PixelPatches.DETAILS)));
        for (float[] row : rows) {
            for (int k = FEATURES; k < LENGTH; k++) {
                row[k] *= scale;
            }
        }
    }

    public static MixingExamples examples(List<float[]> rows) {
        return new MixingExamples(BANK.get(), FEATURES, rows);
    }
}
