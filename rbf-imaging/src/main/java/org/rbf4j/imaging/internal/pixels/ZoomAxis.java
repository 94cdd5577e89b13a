package org.rbf4j.imaging.internal.pixels;

/** How the pixels of a result lie over those of its source, along one axis. */
public record ZoomAxis(int source, int target, boolean corners) {
    /** Returns the denominator of {@link #numerator}. */
    public long denominator() {
        return corners && target > 1 ? target - 1 : 2L * target;
    }

    /**
     * Returns the centre of a target pixel in source pixels, as an exact fraction, so that equal phases are seen to be
     * equal.
     */
    public long numerator(int pixel) {
        return corners && target > 1 ? (long) pixel * (source - 1) : (2L * pixel + 1) * source - target;
    }

    public double centre(int pixel) {
        return (double) numerator(pixel) / denominator();
    }

    /** Returns the width of a target pixel in source pixels. */
    public double step() {
        return corners && target > 1 && source > 1 ? (source - 1.0) / (target - 1) : (double) source / target;
    }

    /** Returns the first source pixel that a target pixel covers. */
    public int firstUnder(int pixel) {
        return (int) Math.max(0, Math.round(centre(pixel) - step() / 2));
    }

    public int lastUnder(int pixel) {
        return (int) Math.min(source - 1, Math.round(centre(pixel) + step() / 2));
    }

    /** Returns how much of a source pixel a target pixel covers. */
    public double overlap(int pixel, int under) {
        return Math.min(centre(pixel) + step() / 2, under + 0.5) - Math.max(centre(pixel) - step() / 2, under - 0.5);
    }

    /** Returns the part of the change that shrinks, if any. */
    public ZoomAxis reduction() {
        return new ZoomAxis(source, Math.min(source, target), corners);
    }

    /** Returns the part that is left after the reduction. */
    public ZoomAxis enlargement() {
        return new ZoomAxis(Math.min(source, target), target, corners);
    }

    /** Returns the pixel that stands at an index when a line of some size is mirrored at its edges. */
    public static int mirrored(int index, int size) {
        int folded = Math.floorMod(index, 2 * size);
        return folded < size ? folded : 2 * size - 1 - folded;
    }
}
