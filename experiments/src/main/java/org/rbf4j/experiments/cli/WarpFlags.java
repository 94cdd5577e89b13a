package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.imaging.ImageFiles;
import org.rbf4j.imaging.Lens;
import picocli.CommandLine.Option;

/** The lens that distort and undistort share. */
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
}
