package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.primitives.Ints;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.imaging.ImageFiles;
import org.rbf4j.imaging.Lens;
import org.rbf4j.imaging.Warp;
import picocli.CommandLine.Option;

/** What distort and undistort share: the lens, and how pixels are sampled. */
final class WarpFlags {
    @Option(
            names = "--k",
            paramLabel = "K",
            description = "The paper's coefficient: positive for barrel distortion, negative for pincushion.")
    private @Nullable Double k;

    @Option(names = "--calibration", paramLabel = "FILE", description = "A calibration from OpenCV, ROS or Kalibr.")
    private @Nullable Path calibration;

    @Option(names = "--camera", paramLabel = "NAME", description = "Which camera of a stereo file, such as 2 or cam1.")
    private @Nullable String camera;

    @Option(
            names = "--lens-model",
            paramLabel = "standard|fisheye",
            description = "What the calibration's coefficients mean. By default as its file says, or standard.")
    private @Nullable Model model;

    @Option(
            names = "--fill",
            paramLabel = "COLOR",
            description = "For pixels with no source: black, white, transparent, a grey from 0 to 255, or "
                    + "#RRGGBB. By default black, or transparent if the image has alpha.")
    private @Nullable String fill;

    @Option(names = "--bilinear", description = "Sample bilinearly, as the paper does, rather than with a spline.")
    private boolean bilinear;

    /** It is read once, since the file may be a pipe. */
    private @Nullable Lens calibrated;

    enum Model {
        STANDARD,
        FISHEYE
    }

    int lenses() {
        checkArgument(
                calibration != null || (camera == null && model == null),
                "--camera and --lens-model go with --calibration.");
        return (k == null ? 0 : 1) + (calibration == null ? 0 : 1);
    }

    Lens lens() throws IOException {
        if (calibration == null) {
            return Lens.radial(requireNonNull(k));
        }
        if (calibrated == null) {
            Lens lens = camera == null ? Lens.read(calibration) : Lens.read(calibration, camera);
            calibrated = model == null ? lens : lens.withFisheye(model == Model.FISHEYE);
        }
        return calibrated;
    }

    /** Reads the image in the frame of the calibration. That is the sensor's, unless only the turned image fits. */
    BufferedImage read(ImageFlags files, Console console) throws IOException {
        if (calibration == null) {
            return files.read(console);
        }
        Lens lens = lens();
        BufferedImage image = files.readUnturned(console);
        return !lens.fits(image.getWidth(), image.getHeight()) && lens.fits(image.getHeight(), image.getWidth())
                ? ImageFiles.withNotices(console::report).upright(image)
                : image;
    }

    BufferedImage apply(Warp plain, BufferedImage image, boolean paper, Console console) {
        console.report(plain.notices());
        Warp warp = bilinear || paper ? plain.withBilinearSampling() : plain;
        if (fill == null) {
            return warp.apply(image);
        }
        Color colour = colour(fill.strip().toLowerCase(Locale.ROOT));
        return warp.withFill(colour).apply(colour.getAlpha() < 255 ? ImageFiles.withAlpha(image) : image);
    }

    private static Color colour(String text) {
        Integer grey = Ints.tryParse(text);
        if (grey != null && text.length() <= 3 && grey >= 0 && grey <= 255) {
            return new Color(grey, grey, grey);
        }
        if (text.matches("#?[0-9a-f]{6}")) {
            return new Color(Integer.parseInt(text.replace("#", ""), 16));
        }
        return switch (text) {
            case "black" -> Color.BLACK;
            case "white" -> Color.WHITE;
            case "transparent" -> new Color(0, true);
            default ->
                throw badInput(
                        "--fill is black, white, transparent, a grey from 0 to 255, or #RRGGBB, but is '%s'.", text);
        };
    }
}
