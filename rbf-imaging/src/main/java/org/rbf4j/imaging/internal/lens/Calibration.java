package org.rbf4j.imaging.internal.lens;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.imaging.internal.ImagingNotices;

/** OpenCV's pinhole camera, with its radial, tangential and thin-prism distortion or with its fisheye model. */
public final class Calibration implements LensModel {
    private final String name;
    private final double[] camera;
    private final double[] coefficients;
    /** k1, k2, p1, p2, k3, k4, k5, k6, s1, s2, s3, s4; or a fisheye's k1 to k4. */
    private final double[] d;
    /** Empty if the file does not say. */
    private final double[] size;
    /** Null if nobody has said. */
    private final @Nullable Boolean fisheye;

    Calibration(String name, double[] camera, double[] coefficients, double[] size, @Nullable Boolean fisheye) {
        this.name = name;
        this.camera = camera;
        this.coefficients = coefficients;
        this.size = size;
        this.fisheye = fisheye;
        d = Arrays.copyOf(coefficients, 12);
    }

    public Calibration asFisheye(boolean wanted) {
        checkArgument(
                !wanted || Arrays.stream(coefficients).skip(4).allMatch(more -> more == 0),
                "%s has %s distortion coefficients, but a fisheye has 4. Use the standard model.",
                name,
                coefficients.length);
        return new Calibration(name, camera, coefficients, size, wanted);
    }

    @Override
    public List<Notice> notices() {
        return fisheye == null && coefficients.length == 4
                ? List.of(ImagingNotices.UNNAMED_MODEL.with(name))
                : List.of();
    }

    /** Without a stated size, the principal point should be near the middle. */
    public boolean fits(int width, int height) {
        return size.length >= 2
                ? size[0] == width && size[1] == height
                : Math.abs(camera[2] / width - 0.5) < 0.2 && Math.abs(camera[5] / height - 0.5) < 0.2;
    }

    /** Refuses a frame that the camera did not take. */
    public Calibration on(int width, int height) {
        if (fits(width, height)) {
            return this;
        }
        throw size.length >= 2
                ? badInput(
                        "%s is for images of %sx%s, but this one is %dx%d. Use the calibration for this"
                                + " size and orientation.",
                        name, Text.exact(size[0]), Text.exact(size[1]), width, height)
                : badInput(
                        "%s states no image size, and its principal point %s is far from the middle of this"
                                + " %dx%d image. If it is the right one, add image_width and image_height.",
                        name, Point.of(centre()), width, height);
    }

    @Override
    public double[] map(double column, double row) {
        double y = (row - camera[5]) / camera[4];
        double x = (column - camera[2] - camera[1] * y) / camera[0];
        double r2 = x * x + y * y;
        if (fisheye != null && fisheye) {
            // The distance from the centre is a polynomial in the angle to the axis.
            double r = Math.sqrt(r2);
            double angle = Math.atan(r);
            double a2 = angle * angle;
            double radial = r == 0 ? 1 : angle * (1 + a2 * (d[0] + a2 * (d[1] + a2 * (d[2] + a2 * d[3])))) / r;
            return pixel(x * radial, y * radial);
        }
        double radial = (1 + r2 * (d[0] + r2 * (d[1] + r2 * d[4]))) / (1 + r2 * (d[5] + r2 * (d[6] + r2 * d[7])));
        return pixel(
                x * radial + 2 * d[2] * x * y + d[3] * (r2 + 2 * x * x) + r2 * (d[8] + r2 * d[9]),
                y * radial + d[2] * (r2 + 2 * y * y) + 2 * d[3] * x * y + r2 * (d[10] + r2 * d[11]));
    }

    private double[] pixel(double u, double v) {
        return new double[] {camera[0] * u + camera[1] * v + camera[2], camera[4] * v + camera[5]};
    }

    @Override
    public boolean startsIdeal() {
        return true;
    }

    @Override
    public double[] centre() {
        return new double[] {camera[2], camera[5]};
    }
}
