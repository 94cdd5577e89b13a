package org.rbf4j.experiments.output;

import java.awt.Font;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.rbf4j.core.internal.support.Text;

/** What all pictures share. */
public final class Pictures {
    static final Font FONT = Fonts.sansSerif(16);

    /** Nine even stops along viridis, which stays in order in grey and for colour-blind eyes. */
    private static final int[] STOPS = {
        0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
    };

    private Pictures() {}

    /** Returns the colour for a share from 0 to 1. */
    static int colour(double share) {
        double at = Math.max(0, Math.min(1, share)) * (STOPS.length - 1);
        int stop = Math.min((int) at, STOPS.length - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = STOPS[stop] >> shift & 0xFF;
            int to = STOPS[stop + 1] >> shift & 0xFF;
            rgb |= (int) Math.round(from + (at - stop) * (to - from)) << shift;
        }
        return rgb;
    }

    /** Returns up to about six round numbers within a range. */
    static List<BigDecimal> ticks(double low, double high) {
        double rough = (high - low) / 6;
        if (!(rough > 4 * Math.ulp(Math.max(Math.abs(low), Math.abs(high))))) {
            return List.of(new BigDecimal(Text.exact(Text.rounded(low, 12))));
        }
        int exponent = (int) Math.floor(Math.log10(rough));
        double leading = rough / Math.pow(10, exponent);
        BigDecimal step = BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10)
                .scaleByPowerOfTen(exponent);
        List<BigDecimal> ticks = new ArrayList<>();
        for (long k = (long) Math.ceil(low / step.doubleValue() - 1e-6); k <= high / step.doubleValue() + 1e-6; k++) {
            ticks.add(step.multiply(BigDecimal.valueOf(k)));
        }
        return ticks;
    }

    /** Returns 1, 2 and 5 times the powers of ten, as far as their logarithms lie in a range. */
    static List<BigDecimal> decades(double low, double high) {
        return IntStream.rangeClosed((int) Math.floor(low), (int) Math.ceil(high))
                .boxed()
                .flatMap(power -> IntStream.of(1, 2, 5).mapToObj(digit -> BigDecimal.valueOf(digit, -power)))
                .filter(tick -> Math.log10(tick.doubleValue()) >= low && Math.log10(tick.doubleValue()) <= high)
                .toList();
    }

    static String label(BigDecimal tick) {
        String plain = tick.stripTrailingZeros().toPlainString();
        return plain.length() <= 9 ? plain : Text.exact(tick.doubleValue());
    }

    public static void write(BufferedImage picture, OutputStream out) throws IOException {
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(picture, "png", stream);
        }
    }

    /** Returns pictures of one height, side by side. */
    static BufferedImage beside(List<BufferedImage> panels) {
        BufferedImage all = new BufferedImage(
                panels.stream().mapToInt(BufferedImage::getWidth).sum(),
                panels.get(0).getHeight(),
                BufferedImage.TYPE_INT_RGB);
        int left = 0;
        for (BufferedImage panel : panels) {
            all.createGraphics().drawImage(panel, left, 0, null);
            left += panel.getWidth();
        }
        return all;
    }
}
