package org.rbf4j.experiments.bench;

import java.awt.Color;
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
        image = scene(size);
    }

    /** Returns overlapping discs with a little grain, which compress about as a photograph does. */
    static BufferedImage scene(int megapixels) {
        int height = (int) Math.round(Math.sqrt(megapixels * 1e6 * 3 / 4));
        BufferedImage scene = new BufferedImage(height * 4 / 3, height, BufferedImage.TYPE_3BYTE_BGR);
        Random random = new Random(1);
        Graphics2D g = scene.createGraphics();
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        for (int i = 1; i < 3000 * megapixels; i++) {
            int across = (int) (2 * height / Math.sqrt(i));
            g.setColor(new Color(random.nextInt(1 << 24) & 0xEFEFEF));
            g.fillOval(
                    random.nextInt(scene.getWidth()) - across / 2, random.nextInt(height) - across / 2, across, across);
        }
        g.dispose();
        byte[] samples = ((DataBufferByte) scene.getRaster().getDataBuffer()).getData();
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (byte) (samples[i] + random.nextInt(8));
        }
        return scene;
    }

    @Benchmark
    public BufferedImage zoom() {
        return Zoom.by(2).apply(image);
    }

    @Benchmark
    public BufferedImage learned() {
        return Zoom.by(2).withEdgesLearned().apply(image);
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
