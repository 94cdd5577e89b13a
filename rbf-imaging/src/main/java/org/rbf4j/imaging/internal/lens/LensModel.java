package org.rbf4j.imaging.internal.lens;

import java.util.List;
import org.rbf4j.core.Notice;

/** A lens on a frame of some size, as a formula in one direction between the ideal image and the distorted one. */
public interface LensModel {
    /** Returns the image of a point, in pixels. */
    double[] map(double x, double y);

    /** Returns whether the formula takes ideal points to distorted ones, rather than the reverse. */
    boolean startsIdeal();

    /** Returns the point about which the lens distorts. */
    double[] centre();

    /** Returns what is doubtful about the model. */
    default List<Notice> notices() {
        return List.of();
    }

    /** Returns whether the formula keeps its orientation all the way from the centre to a point. */
    default boolean isUnfolded(double x, double y) {
        double[] centre = centre();
        for (int step = 8; step > 0; step--) {
            double u = centre[0] + (x - centre[0]) * step / 8;
            double v = centre[1] + (y - centre[1]) * step / 8;
            double[] here = map(u, v);
            double[] right = map(u + 1e-3, v);
            double[] below = map(u, v + 1e-3);
            double across = right[0] - here[0];
            double down = below[1] - here[1];
            // Past a second fold, which may lie between two steps, the image is turned half round and not over.
            if (!(across * down > (right[1] - here[1]) * (below[0] - here[0]) && across + down > 0)) {
                return false;
            }
        }
        return true;
    }

    /** The paper's x (1 + k r²), with each axis scaled to [-1, 1]. It gives the ideal place of each distorted pixel. */
    record Radial(double k, int width, int height) implements LensModel {
        @Override
        public double[] map(double x, double y) {
            double halfWidth = (width - 1) / 2.0;
            double halfHeight = (height - 1) / 2.0;
            double u = x / halfWidth - 1;
            double v = y / halfHeight - 1;
            double factor = 1 + k * (u * u + v * v);
            return new double[] {halfWidth * (1 + u * factor), halfHeight * (1 + v * factor)};
        }

        @Override
        public boolean startsIdeal() {
            return false;
        }

        @Override
        public double[] centre() {
            return new double[] {(width - 1) / 2.0, (height - 1) / 2.0};
        }
    }
}
