package org.rbf4j.imaging;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rbf4j.imaging.internal.lens.Calibration;
import org.rbf4j.imaging.internal.lens.CalibrationFile;
import org.rbf4j.imaging.internal.lens.LensModel;

/** An immutable model of how a lens distorts. */
public final class Lens {
    private final double k;
    private final @Nullable Calibration calibration;

    private Lens(double k, @Nullable Calibration calibration) {
        this.k = k;
        this.calibration = calibration;
    }

    /**
     * Returns the paper's model. With each axis scaled to [-1, 1], the distorted pixel at x shows what belongs at x (1
     * + k r²). Positive k is barrel distortion, and negative k pincushion. Below -1/6 it folds over in the corners.
     */
    public static Lens radial(double k) {
        checkArgument(Math.abs(k) <= 1000, "The coefficient k must be from -1000 to 1000, such as 0.3, but is %s.", k);
        return new Lens(k, null);
    }

    /**
     * Reads a calibration as OpenCV, ROS or Kalibr writes it, in XML, JSON or YAML. The corrected image keeps its
     * camera matrix.
     */
    public static Lens read(Path calibration) throws IOException {
        return new Lens(0, CalibrationFile.read(calibration, null));
    }

    /** Reads one camera of several: {@code 2} for OpenCV's M2 and D2, say, or Kalibr's {@code cam1}. */
    public static Lens read(Path calibration, String camera) throws IOException {
        return new Lens(0, CalibrationFile.read(calibration, requireNonNull(camera)));
    }

    /** Says whether a calibration is of OpenCV's fisheye model or its standard one, whatever its file says. */
    public Lens withFisheye(boolean fisheye) {
        checkArgument(calibration != null, "Only a calibration can be a fisheye's. Read one from a file.");
        return new Lens(0, calibration.asFisheye(fisheye));
    }

    /** Returns whether the lens can have taken an image of this size. Warps refuse any other. */
    public boolean fits(int width, int height) {
        return calibration == null || calibration.fits(width, height);
    }

    LensModel on(int width, int height) {
        return calibration == null ? new LensModel.Radial(k, width, height) : calibration.on(width, height);
    }
}
