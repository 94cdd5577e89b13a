package org.rbf4j.experiments.bench;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.rbf4j.imaging.Lens;
import org.rbf4j.imaging.Warp;
import org.rbf4j.imaging.Zoom;

/** Colour images of a number of megapixels, in the layout that a JPEG decodes to. */
@State(Scope.Benchmark)
public class ImageBench {
    @Param("3")
    public int size;

    private BufferedImage image = new BufferedImage(1, 1, BufferedImage.TYPE_3BYTE_BGR);

    @Setup
    public void generate() {
        int height = (int) Math.round(Math.sqrt(size * 1e6 * 3 / 4));
        image = new BufferedImage(height * 4 / 3, height, BufferedImage.TYPE_3BYTE_BGR);
        new Random(1).nextBytes(((DataBufferByte) image.getRaster().getDataBuffer()).getData());
    }

    @Benchmark
    public BufferedImage zoom() {
        return Zoom.by(2).apply(image);
    }

    @Benchmark
    public BufferedImage bicubic() {
        BufferedImage result = new BufferedImage(2 * image.getWidth(), 2 * image.getHeight(), image.getType());
        Graphics2D g = result.createGraphics();
        g.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
        g.drawImage(image, 0, 0, result.getWidth(), result.getHeight(), null);
        g.dispose();
        return result;
    }

    @Benchmark
    public BufferedImage undistort() {
        return Warp.correction(Lens.radial(0.3), image.getWidth(), image.getHeight())
                .apply(image);
    }
}
