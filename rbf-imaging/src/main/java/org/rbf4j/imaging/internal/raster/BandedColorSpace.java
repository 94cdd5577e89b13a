package org.rbf4j.imaging.internal.raster;

import java.awt.color.ColorSpace;
import java.util.Arrays;

/** A grey or three colours, followed by bands that are no colours, such as infrared. */
public final class BandedColorSpace extends ColorSpace {
    private static final long serialVersionUID = 1;

    private final ColorSpace visible;

    private BandedColorSpace(ColorSpace visible, int count) {
        super(Math.min(TYPE_FCLR, TYPE_2CLR + count - 2), count);
        this.visible = visible;
    }

    public static ColorSpace of(ColorSpace visible, int count) {
        return count == visible.getNumComponents() ? visible : new BandedColorSpace(visible, count);
    }

    /** Returns the space of the bands that are colours. */
    public static ColorSpace visible(ColorSpace space) {
        return space instanceof BandedColorSpace bands ? bands.visible : space;
    }

    @Override
    public float[] toRGB(float[] samples) {
        return visible.toRGB(samples);
    }

    @Override
    public float[] fromRGB(float[] rgb) {
        return Arrays.copyOf(visible.fromRGB(rgb), getNumComponents());
    }

    @Override
    public float[] toCIEXYZ(float[] samples) {
        return visible.toCIEXYZ(samples);
    }

    @Override
    public float[] fromCIEXYZ(float[] xyz) {
        return Arrays.copyOf(visible.fromCIEXYZ(xyz), getNumComponents());
    }
}
