import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.imaging.ImageFiles;
import org.rbf4j.shape.LevelSet;

/** Draws the gallery's pictures with Java2D. Coordinates are the data's own, with y upward. */
final class Sketch {
    private static final int[] COLOURS = {0x30306e, 0x2c728e, 0x35b779, 0xfde725};

    private final BufferedImage image;
    private final Graphics2D pen;
    private final double[] box;

    /** Takes the size in pixels, and then the least and greatest x and y. */
    Sketch(int width, int height, double... box) {
        this.box = box.clone();
        image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        pen = image.createGraphics();
        pen.fillRect(0, 0, width, height);
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    }

    private double across(double x) {
        return (x - box[0]) / (box[1] - box[0]) * (image.getWidth() - 1);
    }

    private double down(double y) {
        return (box[3] - y) / (box[3] - box[2]) * (image.getHeight() - 1);
    }

    /** Colours a field from dark blue at its least to yellow at its greatest. NaN stays white. */
    Sketch field(Function<Points, double[]> field) {
        double[] values = field.apply(Points.grid(
                Points.ticks(box[0], box[1], image.getWidth()), Points.ticks(box[2], box[3], image.getHeight())));
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        for (int i = 0; i < values.length; i++) {
            double place = 2.999 * (values[i] - range.getMin()) / (range.getMax() - range.getMin());
            int rgb = 0;
            for (int shift = 0; shift < 24; shift += 8) {
                int low = COLOURS[(int) place] >> shift & 255;
                rgb |= (int) (low + place % 1 * ((COLOURS[(int) place + 1] >> shift & 255) - low)) << shift;
            }
            image.setRGB(
                    i % image.getWidth(), image.getHeight() - 1 - i / image.getWidth(), Double.isNaN(place) ? -1 : rgb);
        }
        return this;
    }

    Sketch line(Points points, Color colour) {
        Path2D path = new Path2D.Double();
        path.moveTo(across(points.coordinate(0, 0)), down(points.coordinate(0, 1)));
        IntStream.range(1, points.size())
                .forEach(i -> path.lineTo(across(points.coordinate(i, 0)), down(points.coordinate(i, 1))));
        pen.setColor(colour);
        pen.draw(path);
        return this;
    }

    /** Plots a function of x. */
    Sketch curve(Function<Points, double[]> function, Color colour) {
        double[] x = Points.ticks(box[0], box[1], image.getWidth());
        return line(pairs(x, function.apply(Points.onLine(x))), colour);
    }

    static Points pairs(double[] x, double[] y) {
        return Points.of(
                IntStream.range(0, x.length).mapToObj(i -> Point.of(x[i], y[i])).toList());
    }

    Sketch dots(Points points) {
        pen.setColor(Color.BLACK);
        IntStream.range(0, points.size())
                .mapToObj(points::get)
                .forEach(p -> pen.fill(new Ellipse2D.Double(across(p.x()) - 2, down(p.y()) - 2, 4, 4)));
        return this;
    }

    /** Shades a surface as it is seen down the z axis. */
    Sketch surface(LevelSet surface) {
        Points vertices = surface.vertices();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
        IntStream.range(0, surface.size())
                .mapToObj(i -> vertices.select(surface.corners(i)).toFlatArray())
                .sorted(Comparator.comparingDouble(x -> x[2] + x[5] + x[8]))
                .forEach(x -> {
                    double[] normal = new double[3];
                    Path2D path = new Path2D.Double();
                    path.moveTo(across(x[6]), down(x[7]));
                    for (int k = 0; k < 3; k++) {
                        int i = (k + 1) % 3;
                        int j = (k + 2) % 3;
                        normal[k] = (x[3 + i] - x[i]) * (x[6 + j] - x[j]) - (x[3 + j] - x[j]) * (x[6 + i] - x[i]);
                        path.lineTo(across(x[3 * k]), down(x[3 * k + 1]));
                    }
                    double lit = (0.4 * normal[1] + 0.9 * normal[2])
                            / Math.hypot(Math.hypot(normal[0], normal[1]), normal[2]);
                    pen.setColor(Color.getHSBColor(0.55f, 0.5f, (float) (0.3 + 0.65 * Math.max(0, lit))));
                    pen.fill(path);
                });
        return this;
    }

    Sketch picture(BufferedImage picture) {
        pen.drawImage(picture, 0, 0, image.getWidth(), image.getHeight(), null);
        return this;
    }

    /** Writes some sketches side by side. */
    static void save(String file, Sketch... sketches) throws IOException {
        int step = sketches[0].image.getWidth() + 8;
        Sketch row = new Sketch(step * sketches.length - 8, sketches[0].image.getHeight());
        IntStream.range(0, sketches.length).forEach(i -> row.pen.drawImage(sketches[i].image, step * i, 0, null));
        ImageFiles.write(row.image, Path.of(file), System.err::println);
    }

    /** Returns the RMS difference between two arrays. */
    static double error(double[] found, double[] truth) {
        return Math.sqrt(IntStream.range(0, found.length)
                .mapToDouble(i -> Math.pow(found[i] - truth[i], 2))
                .average()
                .orElseThrow());
    }
}
