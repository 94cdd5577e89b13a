package org.rbf4j.imaging;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.StencilExamples;
import org.rbf4j.core.StencilNetwork;
import org.rbf4j.core.internal.network.Mixer;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.imaging.internal.area.DoublingRows;
import org.rbf4j.imaging.internal.examples.Scenes;
import org.rbf4j.imaging.internal.examples.Specimen;
import org.rbf4j.imaging.internal.raster.ImagePixels;
import org.rbf4j.imaging.internal.raster.SampleType;
import org.rbf4j.imaging.internal.zoom.Resize;

/**
 * An immutable list of pictures from which a network learns to zoom, or by which it is judged. Each is halved, and is
 * then the truth for doubling. Of a large picture about half a megapixel is kept, in parts from all over it.
 */
public final class TrainingPictures {
    /** With fewer examples than a network has weights, it learns them by heart. */
    private static final int FEWEST_EXAMPLES = 10_000;

    /** A squared error, in shares of the range, that is rounding. Two methods that are exact then tie. */
    private static final double EXACT = 1e-20;

    private final List<Specimen> pictures;

    /** Each picture's error with edges followed, against which every network is judged. */
    private final Supplier<double[]> followed = Suppliers.memoize(() -> squaredErrors(null));

    private TrainingPictures(List<Specimen> pictures) {
        this.pictures = pictures;
    }

    /** Returns one picture, of any depth and channels. It needs 32 pixels on each side, and may not be blank. */
    public static TrainingPictures of(BufferedImage picture) {
        ImagePixels pixels = ImagePixels.of(picture);
        SampleType type = SampleType.of(pixels.image());
        DoubleUnaryOperator stored = type.kind() == SampleType.Coding.FLOATING
                ? DoubleUnaryOperator.identity()
                : Specimen.rounding(type.least(), type.largest());
        return new TrainingPictures(List.of(Specimen.of(pixels, stored)));
    }

    /**
     * Returns generated pictures of 128 x 128 pixels: overlapping shapes, gratings, text, thin lines, waves and
     * noise, in grey and in colour, sharp and blurred.
     */
    public static TrainingPictures generated(int count, long seed) {
        checkArgument(count > 0, "The number of pictures must be positive, but is %s.", count);
        requireRoom(count * Scenes.scene(0, seed).bytes());
        Specimen[] scenes = new Specimen[count];
        Parallel.run(count, Parallel.cores(), () -> i -> scenes[i] = Scenes.scene(i, seed));
        return new TrainingPictures(List.of(scenes));
    }

    private static void requireRoom(double bytes) {
        Memory.require(bytes, "Holding these pictures", "Use fewer");
    }

    /** Returns these pictures followed by others. */
    public TrainingPictures plus(TrainingPictures others) {
        List<Specimen> all =
                Stream.concat(pictures.stream(), others.pictures.stream()).toList();
        requireRoom(all.stream().mapToDouble(Specimen::bytes).sum());
        return new TrainingPictures(all);
    }

    /** Returns the number of pictures. */
    public int size() {
        return pictures.size();
    }

    /**
     * Draws up to about {@code count} examples, and at most one for each pixel. A picture has a say in proportion to
     * the pixels that were kept of it, whatever its contrast. Pictures that give under 10,000 examples are refused.
     */
    public StencilExamples examples(int count, long seed) {
        checkArgument(
                count >= 2 * FEWEST_EXAMPLES, "Ask for at least %s examples, and not %s.", 2 * FEWEST_EXAMPLES, count);
        long pixels = pictures.stream().mapToLong(Specimen::pixels).sum();
        Memory.require(
                pictures.stream().mapToDouble(Specimen::bytes).sum()
                        + 4.0 * (DoublingRows.LENGTH + 8) * Math.min(count, pixels),
                "Training on " + Math.min(count, pixels) + " examples",
                "Use fewer");
        long[] seeds = new Random(seed).longs(size()).toArray();
        float[][][] drawn = new float[size()][][];
        Parallel.run(
                size(),
                Parallel.cores(),
                () -> i -> drawn[i] = pictures.get(i)
                        .rows((double) count / pixels, new Random(seeds[i]))
                        .toArray(float[][]::new));
        List<float[]> rows = Stream.of(drawn).flatMap(Stream::of).toList();
        checkArgument(
                rows.size() >= FEWEST_EXAMPLES,
                "The pictures to learn from have detail at only %s pixels, and %s are needed. Give more"
                        + " pictures, or larger ones.",
                rows.size(),
                FEWEST_EXAMPLES);
        return DoublingRows.examples(rows);
    }

    /** Returns by how many decibels a network doubles the halved pictures better than following edges, in the mean. */
    public double gain(StencilNetwork network) {
        double[] learned = squaredErrors(Mixer.of(network));
        return IntStream.range(0, size())
                .mapToDouble(i -> 10 * Math.log10((followed.get()[i] + EXACT) / (learned[i] + EXACT)))
                .average()
                .orElseThrow();
    }

    private double[] squaredErrors(@Nullable Mixer network) {
        Resize doubling = new Resize(Zoom.standardMethod().withThreads(1), true, true, network, notice -> {});
        double[] errors = new double[size()];
        Parallel.run(
                size(), Parallel.cores(), () -> i -> errors[i] = pictures.get(i).squaredError(doubling));
        return errors;
    }

    @Override
    public String toString() {
        return Text.count(size(), "picture");
    }
}
