package org.rbf4j.experiments.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.pde.Ball;
import org.rbf4j.pde.Poisson;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.Spacing;

class PicturesTest {

    /** A square plot has 720 pixels a side, and this corner. */
    private static final int LEFT = 120;

    private static final int TOP = 24;
    private static final int SIDE = 720;

    private static Field field(Points points, ToDoubleFunction<Point> f, int... shape) {
        return new Field(points, List.of("x", "y", "v"), new double[][] {points.map(f)}, shape);
    }

    /** A channel that falls halfway between two levels may round either way. */
    private static boolean isNear(int rgb, int other) {
        return IntStream.of(0, 8, 16).allMatch(shift -> Math.abs((rgb >> shift & 0xFF) - (other >> shift & 0xFF)) <= 1);
    }

    /** Returns the share of a plot's pixels, off contours and marks, that has the colour for a share of the range. */
    private static double agreement(BufferedImage picture, ToDoubleFunction<Point> share) {
        Points places = Seeded.points(2000, 2, 1);
        return Stats.meanOf(places.map(p -> {
            int x = (int) (SIDE * p.x());
            int y = (int) (SIDE * p.y());
            int expected = Pictures.colour(share.applyAsDouble(Point.of((x + 0.5) / SIDE, (y + 0.5) / SIDE)));
            return isNear(picture.getRGB(LEFT + x, TOP + SIDE - 1 - y), expected) ? 1 : 0;
        }));
    }

    @Test
    void coloursRunAlongViridis() throws Exception {
        assertThat(DoubleStream.of(-1, 0, 0.0625, 0.5, 1, 2).mapToInt(Pictures::colour))
                .containsExactly(0x440154, 0x440154, 0x461768, 0x21918C, 0xFDE725, 0xFDE725);
    }

    @ParameterizedTest
    @CsvSource({
        "0,6,0 1 2 3 4 5 6",
        "-1,11,0 2 4 6 8 10",
        "0.1,0.39,0.1 0.15 0.2 0.25 0.3 0.35",
        "5,40,10 20 30 40",
        "3,3,3"
    })
    void ticksAreRound(double low, double high, String labels) {
        assertThat(Pictures.ticks(low, high)).map(Pictures::label).containsExactly(labels.split(" "));
    }

    @Test
    void logarithmicTicksAreOnesTwosAndFives() throws Exception {
        assertThat(Pictures.decades(-1, 1))
                .map(Pictures::label)
                .containsExactly("0.1", "0.2", "0.5", "1", "2", "5", "10");
    }

    @Test
    void aGridIsColouredBilinearlyWithContoursAndMarks() throws Exception {
        Points grid = Points.grid(Points.ticks(1, 3, 3), Points.ticks(5, 7, 4));
        BufferedImage picture = new FieldPicture(field(grid, p -> 4 + (p.x() - 1) * (p.y() - 5), 3, 4), false)
                .draw(Points.of(new double[][] {{1.5, 6.5}}));
        assertThat(new int[] {picture.getWidth(), picture.getHeight()}).containsExactly(1030, 814);
        // Fifteen contours, each under two pixels wide and about a side long, shade a few in a hundred.
        assertThat(agreement(picture, p -> p.x() * p.y())).isBetween(0.95, 0.99);
        assertThat(new Color(picture.getRGB(LEFT + SIDE / 4, TOP + SIDE / 4)).getRed())
                .isGreaterThan(220);
        assertThat(picture.getRGB(LEFT + SIDE + 38, TOP + 89) & 0xFFFFFF)
                .as("the bar")
                .isEqualTo(Pictures.colour(1 - 89.5 / SIDE));
    }

    @Test
    void aDeviationIsColouredByItsLogarithm() throws Exception {
        Points grid = Points.grid(Points.ticks(0, 1, 3), Points.ticks(0, 1, 2));
        assertThat(agreement(
                        new FieldPicture(field(grid, p -> Math.pow(100, p.x() + 1), 3, 2), true).draw(null), Point::x))
                .isGreaterThan(0.99);
        assertThat(agreement(new FieldPicture(field(grid, p -> 2 + p.x(), 3, 2), true).draw(null), Point::x))
                .isGreaterThan(0.95);
        assertThat(agreement(new FieldPicture(field(grid, p -> 2 + 1e-12 * p.x(), 3, 2), false).draw(null), p -> 0.5))
                .isGreaterThan(0.99);
    }

    @ParameterizedTest
    @CsvSource({"2,720,360", "0.25,180,720", "5,720,540"})
    void aMapKeepsItsShapeUnlessItIsTooSlender(double aspect, int width, int height) {
        BufferedImage picture = new FieldPicture(
                        field(Points.grid(Points.ticks(1, 1 + aspect, 2), Points.ticks(1, 2, 2)), Point::x, 2, 2),
                        false)
                .draw(null);
        assertThat(new int[] {picture.getWidth() - 310, picture.getHeight() - 94})
                .containsExactly(width, height);
    }

    @Test
    void scatteredValuesAreLinearOnTheirTrianglesAndLeaveAHoleEmpty() throws Exception {
        Points grid = Points.grid(Points.ticks(5, 105, 21), Points.ticks(5, 105, 21));
        Points ring = grid.select(IntStream.range(0, 21 * 21)
                .filter(i -> Math.max(Math.abs(i % 21 - 10), Math.abs(i / 21 - 10)) > 4)
                .toArray());
        double[][] pixels = Mosaic.of(ring.toFlatArray(), ring.map(p -> p.x() + 2 * p.y()), 120, 110);
        for (int x = 5; x < 105; x++) {
            assertThat(pixels[10][x]).isCloseTo(x + 0.5 + 21, within(1e-13));
        }
        assertThat(new double[] {pixels[55][55], pixels[1][1], pixels[50][110]}).containsOnly(Double.NaN);
        assertThat(new double[] {pixels[3][4], pixels[4][3], pixels[5][106], pixels[106][5]})
                .as("dots")
                .containsExactly(15, 15, 115, 215);
    }

    @Test
    void aMeshIsPaintedOnItsCells() throws Exception {
        Ball disc = Ball.of(Point.of(0, 0), 1);
        Solution u = Poisson.on(disc, p -> 0).dirichlet(disc.boundary(), p -> 0).solve(Spacing.uniform(0.3));
        Field field = field(u.nodes(), p -> p.x() + 2 * p.y());
        Faces faces = new Faces(
                field, u.elements(), field.column(0), x -> new double[] {20 + 20 * x[0], 20 + 20 * x[1], 0}, 40, 40);
        for (int i = 0; i < 1600; i++) {
            int row = i / 40;
            double x = (i % 40 - 19.5) / 20;
            double y = (row - 19.5) / 20;
            if (Math.hypot(x, y) < 0.98) {
                assertThat(faces.values[row][i % 40]).isCloseTo(x + 2 * y, within(1e-14));
                assertThat(faces.light(i % 40, row)).isOne();
            } else if (Math.hypot(x, y) > 1) {
                assertThat(faces.values[row][i % 40]).isNaN();
            }
        }
    }

    private static boolean isBluish(Color colour) {
        return colour.getBlue() > colour.getRed() + 50;
    }

    @Test
    void panelsStandSideBySide() throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Points line = Points.onLine(Points.ticks(0, 1e-3, 40));
        Format.PNG.write(
                new Field(line, List.of("x", "v", "v_sd"), new double[][] {line.map(Point::x), line.map(p -> -p.x())}),
                line,
                out);
        BufferedImage picture = ImageIO.read(new ByteArrayInputStream(out.toByteArray()));
        assertThat(picture.getWidth()).isEqualTo(2 * 820);
        for (int panel = 0; panel < 2; panel++) {
            int left = 820 * panel;
            List<Integer> heights = IntStream.of(300, 500)
                    .mapToObj(x -> IntStream.range(0, 600)
                            .filter(y -> isBluish(new Color(picture.getRGB(left + x, y))))
                            .findFirst()
                            .orElseThrow())
                    .toList();
            assertThat(heights.get(0) > heights.get(1)).as("the curve rises").isEqualTo(panel == 0);
        }
    }
}
