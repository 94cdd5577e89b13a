package org.rbf4j.imaging.internal.area;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.network.Forward;
import org.rbf4j.imaging.internal.sampling.Disc;

/**
 * A batch of pixels as a network sees them, in zooming and in training alike. All of this is part of a network's
 * format.
 *
 * <p>A pixel's disc is taken in the standard one of its {@link Poses}, as the summed channels give it. Where several
 * tie, each gets a lane and a share of the result, so the symmetry is exact.
 *
 * <p>The samples are what is left of the disc after a plane through its centre. Every stencil is exact on a plane, so
 * that part is added back in double precision, and the network's floats never touch it.
 */
final class PixelPatches {
    static final Disc DISC = Disc.ofAtLeast(37);

    /** The disc but for its centre. */
    static final int SAMPLES = DISC.size() - 1;

    /** The shape of the disc, two measures of its contrast, and whether it is a negative. */
    static final int FEATURES = DISC.size() + 3;

    /** A quarter of a pixel is its mean, plus or minus each of three details: down, across and diagonal. */
    static final int DETAILS = 3;

    private static final int LANES = Forward.LANES;

    /** Gradients that differ by less than this share of the samples' size differ by rounding alone. */
    private static final double TIE = 1e-12;

    /** A contrast far below a step of 16 bits, as a share of the range. It keeps a flat patch from dividing by zero. */
    private static final float FAINTEST = 1e-7f;

    /** Contrasts of about one grey level of 255 and about ten. With these a network can tell noise from an edge. */
    private static final float FAINT = 0.005f;

    private static final float STRONG = 0.05f;

    /** The features keep this share of a patch's slope, which would otherwise drown its finer shape. */
    private static final float SLOPE_KEPT = 0.3f;

    private static final int[] DX =
            IntStream.range(0, SAMPLES).map(k -> DISC.dx[placeOf(k)]).toArray();
    private static final int[] DY =
            IntStream.range(0, SAMPLES).map(k -> DISC.dy[placeOf(k)]).toArray();

    /**
     * A Gaussian of deviation 1.5. Its values are in no whole ratio, so whole samples tie only where they are
     * symmetric.
     */
    private static final double[] NEARNESS = IntStream.range(0, SAMPLES)
            .mapToDouble(k -> StrictMath.exp(-(DX[k] * DX[k] + DY[k] * DY[k]) / 4.5))
            .toArray();

    private static final double[] NEARNESS_ACROSS =
            IntStream.range(0, SAMPLES).mapToDouble(k -> DX[k] * NEARNESS[k]).toArray();
    private static final double[] NEARNESS_DOWN =
            IntStream.range(0, SAMPLES).mapToDouble(k -> DY[k] * NEARNESS[k]).toArray();

    /** By feature and lane. */
    final float[][] features = new float[FEATURES][LANES];

    /** By channel, sample and lane, as shares of the range. */
    final float[][][] samples;

    /**
     * For each lane, the share of the channels' squared samples that their sum shows, up to 1. Where they cancel, as
     * for red on green, the features say nothing of the patch.
     */
    final float[] shown = new float[LANES];

    /** For each lane, its pixel's index in the window. */
    final int[] pixels = new int[LANES];

    private final PaddedTile window;
    private final double range;
    private final double[] sum;

    /** How far a sample stands from the centre in the window, by sample and pose. */
    private final int[][] offsets = new int[SAMPLES][Poses.COUNT];

    private final int[] poses = new int[LANES];
    private final double[] shares = new double[LANES];

    /** The plane of each channel: its slopes along the lane's first axis and its second. */
    private final double[][][] slopes;

    private final double[] centres = new double[LANES];
    private final float[][] scratch = new float[5][LANES];
    private int count;

    PixelPatches(PaddedTile window, double range) {
        this.window = window;
        this.range = range > 0 ? range : 1;
        int channels = window.channels.length;
        sum = channels == 1 ? window.channels[0] : new double[window.channels[0].length];
        samples = new float[channels][SAMPLES][LANES];
        slopes = new double[channels][2][LANES];
        for (int k = 0; k < SAMPLES; k++) {
            for (int pose = 0; pose < Poses.COUNT; pose++) {
                offsets[k][pose] = Poses.offset(pose, DX[k], DY[k], window.stride);
            }
        }
    }

    /** Returns a sample's place in the disc. */
    static int placeOf(int sample) {
        return sample < SAMPLES / 2 ? sample : sample + 1;
    }

    /** Returns the mode that a detail of 1 makes. The first Legendre polynomial's mean over half a pixel is a half. */
    static int modeOfUnit(int detail) {
        return detail == 2 ? 4 : 2;
    }

    /** Takes up what the window now holds. */
    void begin() {
        if (samples.length > 1) {
            Arrays.fill(sum, 0);
            for (double[] channel : window.channels) {
                Vectors.subtract(sum, -1, channel, 0, sum.length);
            }
        }
        clear();
    }

    void clear() {
        count = 0;
    }

    int count() {
        return count;
    }

    boolean isFull() {
        return count + Poses.COUNT > LANES;
    }

    /** Gives lanes to the pixel at an index of the window, unless its disc is flat or has no data. */
    void add(int pixel) {
        double across = 0;
        double down = 0;
        double bend = 0;
        double twice = 2 * sum[pixel];
        for (int k = 0; k < SAMPLES / 2; k++) {
            double one = sum[pixel + offsets[k][0]];
            double opposite = sum[pixel - offsets[k][0]];
            across += NEARNESS_ACROSS[k] * (one - opposite);
            down += NEARNESS_DOWN[k] * (one - opposite);
            bend += NEARNESS[k] * (one + opposite - twice);
        }
        double tie = TIE * (range + Math.abs(twice));
        if (Double.isNaN(bend) || (Math.abs(across) + Math.abs(down) <= tie && isFlat(pixel))) {
            return;
        }
        int standard = Poses.standard(across, down, bend, tie);
        double share = 1.0 / Integer.bitCount(standard);
        for (int rest = standard; rest != 0; rest &= rest - 1, count++) {
            pixels[count] = pixel;
            poses[count] = Integer.numberOfTrailingZeros(rest);
            shares[count] = share;
        }
    }

    private boolean isFlat(int pixel) {
        for (double[] channel : window.channels) {
            for (int[] offset : offsets) {
                if (channel[pixel + offset[0]] != channel[pixel]) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Fills the samples and the features of the lanes. */
    void gather() {
        for (int c = 0; c < samples.length; c++) {
            double[] channel = window.channels[c];
            int[] right = offsets[SAMPLES / 2];
            int[] below = offsets[DISC.indexOf(0, 1) - 1];
            for (int lane = 0; lane < count; lane++) {
                int pixel = pixels[lane];
                int first = right[poses[lane]];
                int second = below[poses[lane]];
                centres[lane] = channel[pixel];
                slopes[c][0][lane] = (channel[pixel + first] - channel[pixel - first]) / 2;
                slopes[c][1][lane] = (channel[pixel + second] - channel[pixel - second]) / 2;
            }
            for (int k = 0; k < SAMPLES / 2; k++) {
                gatherOpposites(c, k);
            }
        }
        describe();
    }

    private void gatherOpposites(int c, int k) {
        double[] channel = window.channels[c];
        double[] first = slopes[c][0];
        double[] second = slopes[c][1];
        float[] one = samples[c][k];
        float[] opposite = samples[c][SAMPLES - 1 - k];
        int[] steps = offsets[k];
        double dx = DX[k];
        double dy = DY[k];
        double scale = 1 / range;
        for (int lane = 0; lane < count; lane++) {
            int step = steps[poses[lane]];
            double rise = dx * first[lane] + dy * second[lane];
            one[lane] = (float) (scale * (channel[pixels[lane] + step] - centres[lane] - rise));
            opposite[lane] = (float) (scale * (channel[pixels[lane] - step] - centres[lane] + rise));
        }
    }

    /** The features are the summed channels, less their mean and most of their slope, over their contrast. */
    private void describe() {
        float[] first = scratch[0];
        float[] second = scratch[1];
        float[] centre = features[SAMPLES];
        float[] squares = scratch[2];
        // A channel that may be alpha is left out of the count, so that an opaque one changes nothing.
        float share = samples.length < 3 ? 1 : 1f / Math.max(3, samples.length - 1);
        float[] apart = scratch[4];
        Stream.of(first, second, centre, squares, shown, apart).forEach(lanes -> Arrays.fill(lanes, 0));
        for (int k = 0; k < SAMPLES; k++) {
            Arrays.fill(features[k], 0);
            for (float[][] channel : samples) {
                Forward.add(features[k], share, channel[k], count);
                Forward.addProducts(apart, channel[k], channel[k], count);
            }
            Forward.addProducts(shown, features[k], features[k], count);

            Forward.add(centre, -1f / DISC.size(), features[k], count);
        }
        for (double[][] slope : slopes) {
            double scale = SLOPE_KEPT * share / range;
            for (int lane = 0; lane < count; lane++) {
                first[lane] += (float) (scale * slope[0][lane]);
                second[lane] += (float) (scale * slope[1][lane]);
            }
        }
        for (int k = 0; k < SAMPLES; k++) {
            level(features[k], centre, DX[k], first, DY[k], second, squares);
        }
        float[] scales = scratch[3];
        for (int lane = 0; lane < count; lane++) {
            float contrast = (float) Math.sqrt(squares[lane] / SAMPLES) + FAINTEST;
            shown[lane] = shown[lane] < share * share * apart[lane] ? shown[lane] / (share * share * apart[lane]) : 1;
            scales[lane] = Poses.polarity(poses[lane]) / contrast;
            features[SAMPLES + 1][lane] = 2 * (contrast - FAINT) / (contrast + FAINT);
            features[SAMPLES + 2][lane] = 2 * (contrast - STRONG) / (contrast + STRONG);
            features[SAMPLES + 3][lane] = Poses.polarity(poses[lane]);
        }
        for (int k = 0; k <= SAMPLES; k++) {
            multiply(features[k], scales);
        }
    }

    private void level(
            float[] feature, float[] shift, float dx, float[] first, float dy, float[] second, float[] squares) {
        int lanes = count;
        for (int lane = 0; lane < lanes; lane++) {
            float value = feature[lane] + shift[lane] + dx * first[lane] + dy * second[lane];
            feature[lane] = value;
            squares[lane] += value * value;
        }
    }

    private void multiply(float[] feature, float[] factors) {
        int lanes = count;
        for (int lane = 0; lane < lanes; lane++) {
            feature[lane] *= factors[lane];
        }
    }

    /**
     * Adds each lane's share to its pixel's modes in a channel, given what its stencil made of the samples. A plane's
     * first mode is half its slope.
     */
    void addModes(int channel, float[][] outputs, double[][] modes) {
        for (int lane = 0; lane < count; lane++) {
            int pose = poses[lane];
            double first = 2 * range * outputs[1][lane] + slopes[channel][0][lane] / 2;
            double second = 2 * range * outputs[0][lane] + slopes[channel][1][lane] / 2;
            boolean exchanged = Poses.isExchanged(pose);
            double across = shares[lane] * Poses.across(pose);
            int down = Poses.down(pose);
            modes[0][pixels[lane]] += shares[lane] * down * (exchanged ? first : second);
            modes[1][pixels[lane]] += across * (exchanged ? second : first);
            modes[2][pixels[lane]] += across * down * 4 * range * outputs[2][lane];
        }
    }

    /** Returns what a lane's stencil should make of a channel's samples, given the pixel's true details. */
    double[] outputsFor(int channel, int lane, double[] details) {
        int pose = poses[lane];
        boolean exchanged = Poses.isExchanged(pose);
        double down = Poses.down(pose) * details[0];
        double across = Poses.across(pose) * details[1];
        return new double[] {
            ((exchanged ? across : down) - slopes[channel][1][lane] / 4) / range,
            ((exchanged ? down : across) - slopes[channel][0][lane] / 4) / range,
            Poses.across(pose) * Poses.down(pose) * details[2] / range
        };
    }

    /** Returns the share that a lane has in its pixel. */
    double share(int lane) {
        return shares[lane];
    }
}
