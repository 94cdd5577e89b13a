package org.rbf4j.imaging.internal;

import static org.rbf4j.core.internal.support.NoticeKind.note;
import static org.rbf4j.core.internal.support.NoticeKind.warning;

import org.rbf4j.core.internal.support.NoticeKind;

/** All that the imaging module can say. */
public final class ImagingNotices {
    // Reading
    public static final NoticeKind TURNED =
            note("turned-upright", "Turned the image upright, as its EXIF orientation {orientation} asks.");
    public static final NoticeKind NO_METADATA =
            note("unreadable-metadata", "The metadata cannot be read, so the image is taken to be upright.");
    public static final NoticeKind SIDECAR = note(
            "unread-sidecar",
            "The place or the code for no data in {file} is not read. To keep them, put them inside a GeoTIFF with "
                    + "gdal_translate.");
    public static final NoticeKind DECODER = note("decoder", "The decoder says: {text}");
    public static final NoticeKind MORE_IMAGES =
            note("more-images", "The file holds {images} images, and only the first is used.");
    public static final NoticeKind MASK =
            note("unread-mask", "The file's separate mask is not used. Store it as alpha, or as a code for no data.");
    public static final NoticeKind SATELLITE_MODEL =
            note("satellite-model-left-out", "The file's satellite model (RPC) is not kept.");
    public static final NoticeKind BAD_PROFILE =
            note("bad-profile", "The colour profile is damaged or does not fit the image, so it is left out.");
    public static final NoticeKind WIDENED = note("widened", "Widened the floating-point samples from 16 bits to 32.");
    public static final NoticeKind PALETTE_GAP =
            note("transparent-gaps", "The palette's entry for no data was made transparent.");
    public static final NoticeKind FROM_CMYK = note("to-srgb", "Converted the colours from CMYK to sRGB.");
    public static final NoticeKind FROM_PROFILE =
            note("to-srgb", "Converted the colours from the embedded profile to sRGB.");

    // Writing
    public static final NoticeKind TO_SRGB = note("to-srgb", "Converted the colours to sRGB.");
    public static final NoticeKind GAMMA_LEFT_OUT =
            note("gamma-left-out", "Only PNG can hold the source's gamma and chromaticities, so they are left out.");
    public static final NoticeKind PLACE_LEFT_OUT =
            note("place-left-out", "Only TIFF can hold the coordinate system and the place, so they are left out.");
    public static final NoticeKind BANDS_LEFT_OUT = note(
            "bands-left-out",
            "{format} holds only colours, and so lacks {bands:further band}. Write .tif to keep all.");
    public static final NoticeKind TRANSPARENT_GAPS =
            note("transparent-gaps", "{format} has no code for no data, so those pixels are transparent.");
    public static final NoticeKind FLATTENED =
            note("flattened", "JPEG has no transparency, so the image was laid over white.");

    private static final String SCALING =
            "{format} cannot hold {type} samples, so 0 to {largest:exact} was scaled to {bits} bits";
    private static final String KEEP = ". Write .tif to keep them.";
    public static final NoticeKind SCALED = note("scaled", SCALING + KEEP);
    public static final NoticeKind CLIPPED =
            note("clipped", SCALING + ", and the {percent:%.1f%%} outside that range were clipped" + KEEP);

    // Warps
    public static final NoticeKind UNNAMED_MODEL = warning(
            "unnamed-lens-model",
            "{file} has four coefficients and names no model, so they were taken as k1, k2, p1, p2. A fisheye also "
                    + "has four. Choose with --lens-model fisheye or --lens-model standard.");
    public static final NoticeKind WARP_FOLDS = warning(
            "warp-folds",
            "The warp folds over in {percent}% of the picture, first at {place} in the result. Check for a pair "
                    + "that is swapped, or move the landmarks there less.");
    public static final NoticeKind WARP_EMPTY = warning(
            "warp-empty", "No pixel of the result has a source. Give the landmarks in pixels, or a larger size.");
    public static final NoticeKind LENS_FOLDS = warning(
            "lens-folds",
            "The lens model folds over inside the frame. Pixels beyond the fold have no source, and those near it "
                    + "are inexact.");
    public static final NoticeKind CORRECTION_FOLDS = warning(
            "correction-folds",
            "The correction folds over inside the frame. Check the control points for a pair that is swapped or "
                    + "mismeasured.");
    public static final NoticeKind FAR_FROM_POINTS = note(
            "far-from-control-points",
            "{percent:%.1f%%} of the frame is far from every control point, so the correction there is a guess.");

    private static final String ALIKE = "The control points were fitted with {method}";
    private static final String APART = "The control points were fitted with {x} (column 1) and {y} (column 2)";
    private static final String ERROR = ", to a cross-validated {error} px.";
    public static final NoticeKind FITTED_ALIKE = note("control-point-fit", ALIKE + ".");
    public static final NoticeKind FITTED_APART = note("control-point-fit", APART + ".");
    public static final NoticeKind VALIDATED_ALIKE = note("control-point-fit", ALIKE + ERROR);
    public static final NoticeKind VALIDATED_APART = note("control-point-fit", APART + ERROR);

    private ImagingNotices() {}
}
