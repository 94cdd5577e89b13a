package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rbf4j.core.internal.support.Text.format;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.experiments.output.Field;
import org.rbf4j.experiments.output.Format;
import org.rbf4j.imaging.ImageFiles;
import org.rbf4j.imaging.Lens;
import org.rbf4j.imaging.Plane;
import org.rbf4j.imaging.Warp;
import org.rbf4j.imaging.Zoom;
import org.rbf4j.pde.Ball;
import org.rbf4j.pde.Morph;
import org.rbf4j.pde.Nodes;
import org.rbf4j.pde.Poisson;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.Spacing;

/**
 * Generates the manual's samples, and checks those in docs. With -Drbf.regenerate it writes them, and the manual's
 * pictures.
 */
class SamplesTest {
    /** Two hills, a crater and a river valley, in metres. */
    private static double terrain(Point p) {
        double x = p.x() / 1000;
        double y = p.y() / 1000;
        return 400
                + 520 * bump(x - 1.1, y - 1.9, 0.7)
                - 260 * bump(x - 1.15, y - 1.95, 0.22)
                + 330 * bump((x - 3.1) / 1.4, y - 2.3, 0.5)
                + 180 * bump(x - 2.9, y - 0.2, 0.5)
                - 130 * bump(y - 0.9 - 0.3 * Math.sin(2.2 * x), 0, 0.25)
                + 22 * Math.sin(5 * x + 2 * y) * Math.cos(4 * y - x);
    }

    private static double bump(double x, double y, double width) {
        return Math.exp(-(x * x + y * y) / (width * width));
    }

    private static String survey(int count, long seed, double noise) {
        Random random = new Random(seed);
        return table("east,north,height", count, i -> {
            Point p = Point.of(random.nextInt(4001), random.nextInt(3001));
            return format("%.0f,%.0f,%.1f", p.x(), p.y(), terrain(p) + noise * random.nextGaussian());
        });
    }

    /** Rain that grows with the height and toward the west. */
    private static String gauges() {
        Random random = new Random(3);
        return table("east,north,height,rain", 60, i -> {
            Point p = Point.of(random.nextInt(4001), random.nextInt(3001));
            return format(
                    "%.0f,%.0f,%.0f,%.0f",
                    p.x(),
                    p.y(),
                    terrain(p),
                    700 + 0.9 * terrain(p) + 150 * Math.cos(p.x() / 1200) + 10 * random.nextGaussian());
        });
    }

    /** Fifteen lines over the terrain, each with a level of its own. */
    private static String flights() {
        Random random = new Random(4);
        double[] levels = DoubleStream.generate(() -> 40 * random.nextGaussian())
                .limit(15)
                .toArray();
        return table("east,north,line,height", 600, i -> {
            int line = i / 40;
            double east = 50 + 100 * (i % 40);
            Point p = Point.of(east, 100 + 200 * line + 60 * Math.sin(east / 500 + 2 * line));
            return format(
                    "%.0f,%.0f,L%d,%.1f", p.x(), p.y(), line + 1, terrain(p) + levels[line] + random.nextGaussian());
        });
    }

    /** A folded layer, whose depth is known in every fifth well and whose dip in all but the first. */
    private static String dips() {
        Random random = new Random(5);
        return table("east,north,depth,dip_east,dip_north", 40, i -> {
            int x = random.nextInt(4001);
            int y = random.nextInt(3001);
            double phase = (x + 0.5 * y) / 700;
            return format(
                    "%d,%d,%s,%s",
                    x,
                    y,
                    i % 5 == 0 ? format("%.1f", 900 + 120 * Math.sin(phase) + 0.04 * y) : "",
                    i == 0 ? "," : format("%.4f,%.4f", 120 * Math.cos(phase) / 700, 60 * Math.cos(phase) / 700 + 0.04));
        });
    }

    /** A scan of a ring. */
    private static String ring() {
        Random random = new Random(6);
        return table("x,y,z,nx,ny,nz", 400, i -> {
            double round = random.nextDouble(2 * Math.PI);
            double tube = random.nextDouble(2 * Math.PI);
            double reach = 10 + 4 * Math.cos(tube);
            return format(
                    "%.2f,%.2f,%.2f,%.2f,%.2f,%.2f",
                    reach * Math.cos(round),
                    reach * Math.sin(round),
                    4 * Math.sin(tube),
                    Math.cos(tube) * Math.cos(round),
                    Math.cos(tube) * Math.sin(round),
                    Math.sin(tube));
        });
    }

    private static String plate() {
        Nodes nodes = Nodes.of(Ball.of(Point.of(0, 0), 1).minus(Ball.of(Point.of(0, 0), 0.3)), Spacing.uniform(0.06));
        Points points = nodes.points();
        return table("x,y,source,dirichlet,neumann,nx,ny,initial", nodes.size(), i -> {
            Point p = points.get(i);
            double r = Math.hypot(p.x(), p.y());
            return format(
                    "%.7f,%.7f,-1,%s,0",
                    p.x(),
                    p.y(),
                    r > 0.9999 ? "0,,," : r < 0.3001 ? format(",0,%.7f,%.7f", -p.x() / r, -p.y() / r) : ",,,");
        });
    }

    private static String table(String header, int rows, IntFunction<String> row) {
        return IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    @Test
    void samplesAreWhatTheirGeneratorsGive() throws IOException {
        Points nodes = Seeded.points(30, 2, 1);
        Warp lens = Warp.correction(Lens.radial(0.15), 320, 240);
        Points vane = Morph.read(Run.sample("duct.msh")).part("vane");
        Map<String, String> samples = new HashMap<>(Map.of(
                "turn.csv",
                table("x,y,dx,dy", vane.size(), i -> {
                    Point p = vane.get(i);
                    return format(
                            "%.8f,%.8f,%.8f,%.8f", p.x(), p.y(), -0.4 * p.x() - 0.8 * p.y(), 0.8 * p.x() - 0.4 * p.y());
                }),
                "landmarks.csv",
                "x,y,x_new,y_new\n0,0,0,0\n319,0,319,0\n0,239,0,239\n319,239,319,239\n96,120,110,80\n224,120,210,160\n",
                "terrain.csv",
                survey(500, 1, 4),
                "checks.csv",
                survey(200, 2, 0),
                "gauges.csv",
                gauges(),
                "flights.csv",
                flights(),
                "plate.csv",
                plate(),
                "stations.csv",
                StationsSample.text(),
                "stencils.csv",
                table(
                        "stencil,x,y,value",
                        30,
                        i -> format(
                                "%c,%.4f,%.4f,%.4f",
                                'a' + i / 10,
                                nodes.coordinate(i, 0),
                                nodes.coordinate(i, 1),
                                Seeded.smooth(nodes.get(i)))),
                "points.csv",
                table("x,y,x_distorted,y_distorted", 48, i -> {
                    Point source = lens.sourceOf(i % 8 * 45, i / 8 * 47).orElseThrow();
                    return format("%d,%d,%.2f,%.2f", i % 8 * 45, i / 8 * 47, source.x(), source.y());
                })));
        samples.put("dips.csv", dips());
        samples.put("ring.csv", ring());
        if (Boolean.getBoolean("rbf.regenerate")) {
            regenerate(samples);
            regenerateZooms();
        }
        samples.forEach((name, text) -> assertThat(Run.sample(name)).hasContent(text));
    }

    /** Returns the means over squares of pixels. */
    static Plane reduced(Plane plane, int side) {
        int width = plane.width() / side;
        double[] means = new double[width * (plane.height() / side)];
        for (int i = 0; i < plane.width() * plane.height(); i++) {
            means[i / plane.width() / side * width + i % plane.width() / side] +=
                    plane.at(i % plane.width(), i / plane.width()) / (side * side);
        }
        return Plane.of(width, plane.height() / side, means);
    }

    /** Returns a page of rings, a fan of thin lines and tilted windows, each turned at random. */
    private static Plane drawing(int side, long seed) {
        int fine = 8;
        BufferedImage page = new BufferedImage(fine * side, fine * side, BufferedImage.TYPE_BYTE_GRAY);
        Random random = new Random(seed);
        Graphics2D pen = page.createGraphics();
        pen.setColor(Color.LIGHT_GRAY);
        pen.fillRect(0, 0, fine * side, fine * side);
        pen.scale(fine, fine);
        int cell = 26;
        int across = side / cell;
        for (int i = 0; i < across * across; i++) {
            AffineTransform upright = pen.getTransform();
            pen.translate(cell * (i % across + 0.5), cell * (Math.floorDiv(i, across) + 0.5));
            pen.rotate(random.nextDouble(2 * Math.PI));
            pen.setColor(i % 4 == 3 ? Color.WHITE : Color.DARK_GRAY);
            pen.setStroke(new BasicStroke(i % 3 == 0 ? 1.3f : 0.8f));
            for (int k = 0; k < 4; k++) {
                pen.draw(
                        switch (i % 3) {
                            case 0 -> new Ellipse2D.Double(-3.5 * k - 2, -3.5 * k - 2, 7 * k + 4, 7 * k + 4);
                            case 1 -> new Line2D.Double(-13, 2 * k - 3, 13, 6 * k - 9);
                            default -> new Rectangle2D.Double(7 * k - 14, -4, 4, 8);
                        });
            }
            pen.setTransform(upright);
        }
        pen.dispose();
        return reduced(Plane.channelsOf(page).get(0), fine);
    }

    /** Returns the enlargement by Lanczos-3. */
    private static Plane lanczos(Plane small, int factor) {
        int side = factor * small.width();
        DoubleUnaryOperator kernel =
                t -> Math.abs(t) < 3 ? Math.sin(Math.PI * t) * Math.sin(Math.PI * t / 3) / (t * t) : 0;
        return Plane.of(
                side,
                side,
                IntStream.range(0, side * side)
                        .mapToDouble(i -> {
                            double sum = 0;
                            double total = 0;
                            for (int k = 0; k < small.width() * small.height(); k++) {
                                int x = k % small.width();
                                int y = k / small.width();
                                double weight = kernel.applyAsDouble((i % side + 0.5) / factor - 0.5 - x)
                                        * kernel.applyAsDouble((Math.floorDiv(i, side) + 0.5) / factor - 0.5 - y);
                                sum += weight * small.at(x, y);
                                total += weight;
                            }
                            return sum / total;
                        })
                        .toArray());
    }

    private static void regenerateZooms() throws IOException {
        for (int seed = 1; seed <= 2; seed++) {
            ImageFiles.write(drawing(156, seed).toImage(), Run.sample("drawing-" + seed + ".png"), note -> {});
        }
        int factor = 6;
        int gutter = 8;
        Plane small = drawing(52, 3);
        Zoom zoom = Zoom.by(factor);
        List<Plane> ways = List.of(
                lanczos(small, factor),
                zoom.apply(small),
                zoom.withEdgesLearned().apply(small));
        int side = ways.get(0).width();
        int width = 3 * side + 2 * gutter;
        double[] row = IntStream.range(0, width * side)
                .mapToDouble(i -> {
                    int x = i % width % (side + gutter);
                    return x < side ? ways.get(i % width / (side + gutter)).at(x, i / width) : 1;
                })
                .toArray();
        ImageFiles.write(Plane.of(width, side, row).toImage(), Run.sample("../zoom.png"), note -> {});
    }

    private static void regenerate(Map<String, String> samples) throws IOException {
        for (String name : samples.keySet()) {
            Files.writeString(Run.sample(name), samples.get(name));
        }
        Plane chart = Plane.of(
                320,
                240,
                Points.grid(Points.ticks(0, 319, 320), Points.ticks(0, 239, 240))
                        .map(p -> 0.5
                                + 0.4
                                        * Math.tanh(
                                                12 * Math.sin(Math.PI * p.x() / 32) * Math.sin(Math.PI * p.y() / 30))));
        ImageFiles.write(chart.toImage(), Run.sample("chart.png"), note -> {});
        Run.of(
                        "interpolate",
                        Run.sample("terrain.csv"),
                        "--grid 400x300 --uncertainty --out",
                        Run.sample("../terrain.png"))
                .succeeds();
        Run.of("warp", Run.sample("chart.png"), Run.sample("../warp.png"), "--points", Run.sample("landmarks.csv"))
                .succeeds();
        Path turned = Files.createTempFile("turned", ".msh");
        Run.of("morph", Run.sample("duct.msh"), "--hold walls --moves", Run.sample("turn.csv"), "--out", turned)
                .succeeds();
        Run.of("poisson", turned, "--dirichlet vane=1 --dirichlet walls=0 --out", Run.sample("../morph.png"))
                .succeeds();
        Files.delete(turned);
        Ball plate = Ball.of(Point.of(0, 0), 1);
        Ball hole = Ball.of(Point.of(0, 0), 0.3);
        Solution u = Poisson.on(plate.minus(hole), p -> -1)
                .dirichlet(plate.boundary(), p -> 0)
                .neumann(hole.boundary(), p -> 0)
                .solve(Spacing.uniform(0.02));
        AtomicFile.write(
                Run.sample("../plate.png"),
                out -> Format.PNG.write(
                        new Field(u.nodes(), List.of("x", "y", "u"), new double[][] {u.values()}).on(u.elements()),
                        null,
                        out));
        Run.of(
                        "poisson",
                        Run.sample("sink.msh"),
                        "--neumann base=5000 --convection fins=25:20 --conductivity copper=400 --conductivity "
                                + "aluminium=200 --out",
                        Run.sample("../sink.png"))
                .succeeds();
    }
}
