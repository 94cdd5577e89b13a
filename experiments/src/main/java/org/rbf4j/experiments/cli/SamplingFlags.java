package org.rbf4j.experiments.cli;

import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.primitives.Ints;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.imaging.ImageFiles;
import org.rbf4j.imaging.Warp;
import picocli.CommandLine.Option;

/** How a warp samples its source, and fills in where it has none. */
final class SamplingFlags {
    @Option(
            names = "--fill",
            paramLabel = "COLOR",
            description = "For pixels with no source: black, white, transparent, a grey from 0 to 255, or "
                    + "#RRGGBB. By default black, or transparent if the image has alpha.")
    private @Nullable String fill;

    @Option(names = "--bilinear", description = "Sample bilinearly, as the paper does, rather than with a spline.")
    private boolean bilinear;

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
