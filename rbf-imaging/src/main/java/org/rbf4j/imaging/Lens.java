package org.rbf4j.imaging;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.BiFunction;
import org.rbf4j.imaging.internal.Calibration;
import org.rbf4j.imaging.internal.LensModel;

/** An immutable model of how a lens distorts. */
public final class Lens {
    private final BiFunction<Integer, Integer, LensModel> models;

    private Lens(BiFunction<Integer, Integer, LensModel> models) {
        this.models = models;
    }

    /**
     * Returns the paper's model. With each axis scaled to [-1, 1], the distorted pixel at x shows what belongs at x (1
     * + k r²). Positive k is barrel distortion, and negative k pincushion. Below -1/6 it folds over in the corners.
     */
    public static Lens radial(double k) {
        checkArgument(Math.abs(k) <= 1000, "The coefficient k must be from -1000 to 1000, such as 0.3, but is %s.", k);
        return new Lens((width, height) -> new LensModel.Radial(k, width, height));
    }

    /** Reads an OpenCV calibration in YAML, with 4 to 14 coefficients. The corrected image keeps its camera matrix. */
    public static Lens read(Path calibration) throws IOException {
        return new Lens(Calibration.read(calibration)::on);
    }

    LensModel on(int width, int height) {
        return models.apply(width, height);
    }
}
