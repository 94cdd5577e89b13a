package org.rbf4j.experiments.output;

import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Points;

/**
 * A field over two coordinates, in colour, with contours on a grid, and with axes, a colour bar and the data's sites.
 */
public final class FieldPicture {
    private static final int SIDE = 720;
    private static final int LEFT = 120;
    private static final int TOP = 24;
    private static final int RIGHT = 190;
    private static final int BOTTOM = 70;
    private static final int MOST_MARKS = 3000;

    /** A field that varies by less than this share of its level is drawn as constant. */
    private static final double ROUNDING = 1e-11;

    private final Field field;
    private final boolean logarithmic;

    /** On the scale of the colours. */
    private final double[] values;

    private final double[] low;
    private final double[] high;
    private final double least;
    private final double range;
    private final int width;
    private final int height;

    /** A logarithmic scale suits a deviation, which is far larger in one corner than anywhere that matters. */
    FieldPicture(Field field, boolean logarithmic) {
        this.field = field;
        double largest = field.range(0).getMax();
        this.logarithmic = logarithmic && largest > 4 * field.range(0).getMin();
        values = this.logarithmic
                ? Arrays.stream(field.column(0))
                        .map(value -> Math.log10(Math.max(value, largest / 1000)))
                        .toArray()
                : field.column(0);
        double[][] bounds = (isSolid()
                        ? Points.of(IntStream.range(0, values.length)
                                .mapToObj(i -> Faces.seen(field.points().get(i).toArray()))
                                .toArray(double[][]::new))
                        : field.points())
                .bounds();
        low = bounds[0];
        high = bounds[1];
        for (int axis = 0; axis < 2; axis++) {
            double pad = high[axis] == low[axis]
                    ? Math.max(1, Math.abs(low[axis])) / 2
                    : field.isGrid() ? 0 : 0.02 * (high[axis] - low[axis]);
            low[axis] -= pad;
            high[axis] += pad;
        }
        least = this.logarithmic
                ? Math.log10(Math.max(field.range(0).getMin(), largest / 1000))
                : field.range(0).getMin();
        double span = (this.logarithmic ? Math.log10(largest) : largest) - least;
        range = span > ROUNDING * Math.abs(least) ? span : 0;
        // Equal scales keep a map's shape. Beyond this ratio the axes are unlikely to share a unit.
        double aspect = (high[0] - low[0]) / (high[1] - low[1]);
        if (field.elements().isPresent()) {
            // A part's axes do share one, so a slender part gets margins.
            int narrow = aspect > 1 ? 1 : 0;
            double pad = Math.max(0, (high[1 - narrow] - low[1 - narrow]) / 4 - (high[narrow] - low[narrow])) / 2;
            low[narrow] -= pad;
            high[narrow] += pad;
            aspect = Math.max(0.25, Math.min(4, aspect));
        }
        aspect = aspect > 4 || aspect < 0.25 ? 4.0 / 3 : aspect;
        width = (int) Math.round(SIDE * Math.min(1, aspect));
        height = (int) Math.round(SIDE * Math.min(1, 1 / aspect));
    }

    public BufferedImage draw(@Nullable Points sites) {
        BufferedImage image =
                new BufferedImage(LEFT + width + RIGHT, TOP + height + BOTTOM, BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        g.setFont(Pictures.FONT);
        g.setColor(Color.WHITE);
        g.fillRect(0, 0, image.getWidth(), image.getHeight());
        Faces faces = field.elements()
                .map(elements -> new Faces(
                        field,
                        elements,
                        values,
                        x -> new double[] {offset(x[0], 0), offset(x[1], 1), x[2] * width / (high[0] - low[0])},
                        width,
                        height))
                .orElse(null);
        paint(image, faces != null ? faces.values : field.isGrid() ? gridPixels() : scatteredPixels(), faces);
        if (sites != null) {
            mark(g, sites);
        }
        g.setColor(Color.DARK_GRAY);
        if (isSolid()) {
            drawTripod(g);
        } else {
            drawAxes(g);
        }
        drawBar(g, image);
        g.dispose();
        return image;
    }

    /** Samples the grid bilinearly. Rows of pixels run from the bottom. */
    private double[][] gridPixels() {
        double[][] pixels = new double[height][width];
        int across = field.ticks(0);
        for (int y = 0; y < height; y++) {
            double v = (y + 0.5) / height * (field.ticks(1) - 1);
            for (int x = 0; x < width; x++) {
                double u = (x + 0.5) / width * (across - 1);
                int at = ((int) v) * across + (int) u;
                double below = values[at] + u % 1 * (values[at + 1] - values[at]);
                double above = values[at + across] + u % 1 * (values[at + across + 1] - values[at + across]);
                pixels[y][x] = below + v % 1 * (above - below);
            }
        }
        return pixels;
    }

    private double[][] scatteredPixels() {
        double[] placed = field.points().toFlatArray();
        Arrays.setAll(placed, i -> offset(placed[i], i % 2));
        return Mosaic.of(placed, values, width, height);
    }

    private void paint(BufferedImage image, double[][] pixels, @Nullable Faces faces) {
        List<BigDecimal> ticks = Pictures.ticks(least, least + range);
        double interval = (field.isGrid() || faces != null) && ticks.size() > 1 && !logarithmic
                ? ticks.get(1).subtract(ticks.get(0)).doubleValue() / 2
                : Double.NaN;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                double value = pixels[y][x];
                if (Double.isNaN(value)) {
                    continue;
                }
                // A contour shades the pixels within a pixel of it, by the distance that the local slope gives.
                double slope = Math.hypot(pixels[y][x == 0 ? 1 : x - 1] - value, pixels[y == 0 ? 1 : y - 1][x] - value);
                double distance = Math.abs(Math.IEEEremainder(value, interval)) / slope;
                float shade =
                        (float) Math.min(distance < 1 ? 0.7 + 0.3 * distance : 1, faces == null ? 1 : faces.light(x, y))
                                / 255;
                Color colour = new Color(Pictures.colour(
                        range == 0 ? 0.5 : Math.max(0, Math.min(1, (value - least) / range))));
                image.setRGB(
                        LEFT + x,
                        TOP + height - 1 - y,
                        new Color(
                                        Math.min(1, shade * colour.getRed()),
                                        Math.min(1, shade * colour.getGreen()),
                                        Math.min(1, shade * colour.getBlue()))
                                .getRGB());
            }
        }
    }

    /** Marks the sites, or a sample if all would hide the field. */
    private void mark(Graphics2D g, Points sites) {
        double radius = sites.size() <= 1000 ? 2.2 : 0.9;
        for (int i : Summary.sample(sites.size(), MOST_MARKS)) {
            double x = offset(sites.coordinate(i, 0), 0);
            double y = offset(sites.coordinate(i, 1), 1);
            if (x >= 0 && x <= width && y >= 0 && y <= height) {
                Ellipse2D dot =
                        new Ellipse2D.Double(LEFT + x - radius, TOP + height - y - radius, 2 * radius, 2 * radius);
                g.setColor(new Color(0, 0, 0, radius > 1 ? 150 : 40));
                g.draw(dot);
                g.setColor(new Color(255, 255, 255, 220));
                g.fill(dot);
            }
        }
    }

    private double offset(double coordinate, int axis) {
        return (coordinate - low[axis]) / (high[axis] - low[axis]) * (axis == 0 ? width : height);
    }

    private void drawAxes(Graphics2D g) {
        FontMetrics metrics = g.getFontMetrics();
        g.drawRect(LEFT, TOP, width, height);
        int taken = 0;
        for (BigDecimal tick : Pictures.ticks(low[0], high[0])) {
            int x = LEFT + (int) offset(tick.doubleValue(), 0);
            int half = metrics.stringWidth(Pictures.label(tick)) / 2;
            g.drawLine(x, TOP + height, x, TOP + height + 5);
            if (x - half > taken) {
                g.drawString(Pictures.label(tick), x - half, TOP + height + 24);
                taken = x + half + 8;
            }
        }
        for (BigDecimal tick : Pictures.ticks(low[1], high[1])) {
            int y = TOP + height - (int) offset(tick.doubleValue(), 1);
            g.drawLine(LEFT - 5, y, LEFT, y);
            g.drawString(Pictures.label(tick), LEFT - 9 - metrics.stringWidth(Pictures.label(tick)), y + 6);
        }
        g.drawString(field.axisName(0), LEFT + (width - metrics.stringWidth(field.axisName(0))) / 2, TOP + height + 54);
        upright(g, field.axisName(1), 24);
    }

    private boolean isSolid() {
        return field.points().dimension() == 3;
    }

    private void drawTripod(Graphics2D g) {
        for (int axis = 0; axis < 3; axis++) {
            double[] unit = new double[3];
            unit[axis] = 36;
            double[] tip = Faces.seen(unit);
            g.drawLine(24, TOP + height + 16, 24 + (int) tip[0], TOP + height + 16 - (int) tip[1]);
            g.drawString(field.axisName(axis), 20 + (int) (1.35 * tip[0]), TOP + height + 21 - (int) (1.35 * tip[1]));
        }
    }

    private void drawBar(Graphics2D g, BufferedImage image) {
        int left = LEFT + width + 28;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < 22; x++) {
                image.setRGB(left + x, TOP + y, Pictures.colour(range == 0 ? 0.5 : 1 - (y + 0.5) / height));
            }
        }
        g.drawRect(left, TOP, 22, height);
        int widest = 0;
        for (BigDecimal tick :
                logarithmic ? Pictures.decades(least, least + range) : Pictures.ticks(least, least + range)) {
            double level = logarithmic ? Math.log10(tick.doubleValue()) : tick.doubleValue();
            int y = TOP + (int) (height * (range == 0 ? 0.5 : 1 - Math.max(0, Math.min(1, (level - least) / range))));
            g.drawLine(left + 22, y, left + 27, y);
            g.drawString(Pictures.label(tick), left + 31, y + 6);
            widest = Math.max(widest, g.getFontMetrics().stringWidth(Pictures.label(tick)));
        }
        upright(g, field.columnName(0), Math.min(left + 57 + widest, image.getWidth() - 8));
    }

    private void upright(Graphics2D g, String text, int x) {
        Graphics2D turned = (Graphics2D) g.create();
        turned.translate(x, TOP + (height + g.getFontMetrics().stringWidth(text)) / 2);
        turned.rotate(-Math.PI / 2);
        turned.drawString(text, 0, 0);
        turned.dispose();
    }
}
