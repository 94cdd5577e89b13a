package org.rbf4j.imaging.internal;

/** How the pixels of a result lie over those of its source, along one axis. */
public record Axis(int source, int target, boolean corners) {
    /** Returns the denominator of {@link #numerator}. */
    long denominator() {
        return corners && target > 1 ? target - 1 : 2L * target;
    }

    /**
     * Returns the centre of a target pixel in source pixels, as an exact fraction, so that equal phases are seen to be
     * equal.
     */
    long numerator(int pixel) {
        return corners && target > 1 ? (long) pixel * (source - 1) : (2L * pixel + 1) * source - target;
    }

    double centre(int pixel) {
        return (double) numerator(pixel) / denominator();
    }

    /** Returns the width of a target pixel in source pixels. */
    double step() {
        return corners && target > 1 && source > 1 ? (source - 1.0) / (target - 1) : (double) source / target;
    }

    /** Returns the part of the change that shrinks, if any. */
    Axis reduction() {
        return new Axis(source, Math.min(source, target), corners);
    }

    /** Returns the part that is left after the reduction. */
    Axis enlargement() {
        return new Axis(Math.min(source, target), target, corners);
    }

    /** Returns the source pixel that stands at an index when the image is mirrored at its edges. */
    int mirrored(int index) {
        int folded = Math.floorMod(index, 2 * source);
        return folded < source ? folded : 2 * source - 1 - folded;
    }
}
