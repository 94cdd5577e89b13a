package org.rbf4j.imaging.internal.examples;

import com.google.common.primitives.Doubles;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.GradientPaint;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Arc2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.QuadCurve2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Random;

/**
 * Paints a random scene. Most are "dead leaves": shapes of all sizes that hide one another, which have the statistics
 * of photographs. Some leaves carry gratings or rows of windows. Other scenes are text or thin lines. Letters are
 * made of strokes, since fonts differ from one machine to the next.
 */
final class Painter {
    private final Graphics2D canvas;
    private final Random random;
    private final int side;
    private final double saturation;

    /** What is built is mostly upright, but for this angle. */
    private final double tilt;

    private final boolean built;

    /** Takes a square image, on which each pixel of a scene with this side covers several. */
    Painter(BufferedImage image, int side, Random random) {
        this.random = random;
        this.side = side;
        saturation = random.nextBoolean() ? 0 : Math.pow(random.nextDouble(), 3);
        tilt = random.nextInt(4) == 0 ? 0 : random.nextGaussian() * between(0.02, 0.6);
        built = random.nextBoolean();
        canvas = image.createGraphics();
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        canvas.scale((double) image.getWidth() / side, (double) image.getWidth() / side);
    }

    /** Returns a number whose logarithm is uniform, as sizes are in a scene. */
    private double between(double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }

    private Color colour(double grey) {
        float[] rgb = new float[3];
        for (int c = 0; c < rgb.length; c++) {
            rgb[c] = (float) Doubles.constrainToRange(grey + saturation * random.nextDouble(-0.5, 0.5), 0, 1);
        }
        return new Color(rgb[0], rgb[1], rgb[2]);
    }

    private void background(double grey) {
        canvas.setPaint(colour(grey));
        canvas.fillRect(0, 0, side, side);
    }

    private void pen(double width) {
        canvas.setStroke(new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    }

    void leaves() {
        background(random.nextDouble());
        double least = between(1, 12);
        double contrast = between(0.25, 1);
        double middle = random.nextDouble(contrast / 2, 1.001 - contrast / 2);
        AffineTransform upright = canvas.getTransform();
        for (int i = 0; i < 0.25 * side * side / least / least + 30; i++) {
            // A density of size⁻³ looks the same at every scale.
            double size = Math.min(side, least / Math.sqrt(1 - random.nextDouble()));
            double grey = middle + contrast * random.nextDouble(-0.5, 0.5);
            canvas.translate(random.nextDouble(side), random.nextDouble(side));
            canvas.rotate(
                    built && random.nextInt(5) > 0
                            ? tilt + random.nextInt(2) * Math.PI / 2
                            : random.nextDouble(2 * Math.PI));
            canvas.setPaint(new GradientPaint(
                    (float) -size,
                    0,
                    colour(grey),
                    (float) size,
                    (float) size,
                    colour(grey + 0.15 * contrast * random.nextGaussian())));
            leaf(size, middle + contrast * random.nextDouble(-0.5, 0.5));
            canvas.setTransform(upright);
        }
    }

    private void leaf(double size, double otherGrey) {
        double aspect = Math.sqrt(between(1, built ? 20 : 6));
        Rectangle2D box = new Rectangle2D.Double(-size * aspect, -size / aspect, 2 * size * aspect, 2 * size / aspect);
        int kind = random.nextInt(10);
        if (kind == 0) {
            curve(-2 * size, 0, 4 * size, 0, between(0.4, 3));
            return;
        }
        Shape outline = kind < (built ? 8 : 2)
                ? box
                : kind % 2 == 0
                        ? polygon(size)
                        : new Ellipse2D.Double(box.getX(), box.getY(), box.getWidth(), box.getHeight());
        canvas.fill(outline);
        if (outline instanceof Rectangle2D && size > 5 && random.nextInt(3) == 0) {
            canvas.setPaint(colour(otherGrey));
            grating(box);
        }
    }

    private Shape polygon(double size) {
        Path2D outline = new Path2D.Double();
        outline.moveTo(size, 0);
        for (double angle = random.nextDouble(2); angle < 2 * Math.PI; angle += random.nextDouble(0.2, 2)) {
            double radius = size * random.nextDouble(0.6, 1.5);
            outline.lineTo(radius * Math.cos(angle), radius * Math.sin(angle));
        }
        return outline;
    }

    /** Fills a box with bars along it or across it, which may be cut into windows. */
    private void grating(Rectangle2D box) {
        double[] periods = {between(3, 16), between(3, 16)};
        double[] duties = {random.nextDouble(0.15, 0.85), random.nextDouble(0.15, 0.85)};
        int unbroken = random.nextInt(3);
        if (unbroken < 2) {
            periods[unbroken] = unbroken == 0 ? box.getWidth() : box.getHeight();
            duties[unbroken] = 1;
        }
        Path2D bars = new Path2D.Double();
        for (double x = box.getX(); x < box.getMaxX() - 1; x += periods[0]) {
            for (double y = box.getY(); y < box.getMaxY() - 1; y += periods[1]) {
                bars.append(new Rectangle2D.Double(x, y, duties[0] * periods[0], duties[1] * periods[1]), false);
            }
        }
        canvas.fill(bars);
    }

    private void curve(double x, double y, double dx, double dy, double width) {
        double bow = random.nextBoolean() ? 0 : 0.3 * random.nextGaussian();
        pen(width);
        canvas.draw(new QuadCurve2D.Double(x, y, x + dx / 2 - bow * dy, y + dy / 2 + bow * dx, x + dx, y + dy));
    }

    /** Lays paper, and takes up an ink. Most is dark on light. */
    private void page() {
        double paper = Math.min(1, random.nextDouble(0.7, 1.2));
        double ink = Math.max(0, random.nextDouble(-0.2, 0.4));
        boolean negative = random.nextInt(4) == 0;
        background(negative ? ink : paper);
        canvas.setPaint(colour(negative ? paper : ink));
        canvas.rotate(random.nextBoolean() ? 0 : tilt, side / 2.0, side / 2.0);
    }

    void lines() {
        page();
        for (int i = (int) between(10, 80); i > 0; i--) {
            double length = between(10, 2 * side);
            double angle =
                    built && random.nextBoolean() ? random.nextInt(8) * Math.PI / 4 : random.nextDouble(2 * Math.PI);
            curve(
                    random.nextDouble(side),
                    random.nextDouble(side),
                    length * Math.cos(angle),
                    length * Math.sin(angle),
                    between(0.6, 4));
        }
    }

    void text() {
        page();
        for (double base = 0, height; base < side; base += height * random.nextDouble(0.6, 1)) {
            height = between(5, 20);
            base += 1.4 * height;
            pen(height * random.nextDouble(0.12, 0.26));
            for (double x = random.nextDouble(-height, 0), width; x < side; x += width + 0.35 * height) {
                width = height * random.nextDouble(0.5, 0.85);
                for (int stroke = random.nextInt(8) == 0 ? 0 : random.nextInt(2, 4); stroke > 0; stroke--) {
                    canvas.draw(stroke(x, base, width, height));
                }
            }
        }
    }

    /** Returns a stem, a bar, a slant or a bowl. */
    private Shape stroke(double x, double base, double width, double height) {
        double edge = x + random.nextInt(2) * width;
        double level = base - random.nextInt(3) * height / 2;
        return switch (random.nextInt(6)) {
            case 0, 1 -> new Line2D.Double(edge, base, edge, base - height * (1 + 0.4 * random.nextInt(2)));
            case 2 -> new Line2D.Double(x, level, x + width, level);
            case 3 -> new Line2D.Double(edge, base - height, x + width / 2, base);
            default ->
                new Arc2D.Double(
                        x, base - height, width, height, 90 * random.nextInt(4), 90 * random.nextInt(2, 5), Arc2D.OPEN);
        };
    }

    boolean isGrey() {
        return saturation == 0;
    }

    void finish() {
        canvas.dispose();
    }
}
