import java.awt.Color;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.shape.Motion;

/** Pitches a wing by 25 degrees, and moves the grid round it while the far boundary stays. */
final class Wing {
    /** Joukowski's map turns circles into a wing and the rings round it. */
    static Point node(int ring, int step) {
        double radius = 1.12 * Math.pow(1.11, ring);
        double x = radius * Math.cos(Math.PI * step / 32) - 0.1;
        double y = radius * Math.sin(Math.PI * step / 32) + 0.08;
        return Point.of(x + x / (x * x + y * y), y - y / (x * x + y * y));
    }

    static Point pitched(Point p) {
        double angle = Math.toRadians(-25);
        return Point.of(
                p.x() * Math.cos(angle) - p.y() * Math.sin(angle), p.x() * Math.sin(angle) + p.y() * Math.cos(angle));
    }

    static Sketch grid(Function<Points, Points> move) {
        Sketch sketch = new Sketch(320, 320, -7, 7, -7, 7);
        for (int ring = 0; ring <= 17; ring++) {
            int own = ring;
            sketch.line(
                    move.apply(Points.of(IntStream.rangeClosed(0, 64)
                            .mapToObj(step -> node(own, step))
                            .toList())),
                    Color.DARK_GRAY);
        }
        for (int step = 0; step < 64; step++) {
            int own = step;
            sketch.line(
                    move.apply(Points.of(IntStream.rangeClosed(0, 17)
                            .mapToObj(ring -> node(ring, own))
                            .toList())),
                    Color.GRAY);
        }
        return sketch;
    }

    public static void main(String[] args) throws IOException {
        List<Point> wing =
                IntStream.range(0, 64).mapToObj(step -> node(0, step)).toList();
        List<Point> far =
                IntStream.range(0, 64).mapToObj(step -> node(17, step)).toList();
        Points sites = Points.of(Stream.concat(wing.stream(), far.stream()).toList());
        Points targets = Points.of(
                Stream.concat(wing.stream().map(Wing::pitched), far.stream()).toList());

        Motion motion = Motion.of(sites, targets);

        Sketch.save(args[0], grid(points -> points), grid(motion::apply));
        System.out.println(
                "RMS miss of the boundary: " + Sketch.error(motion.apply(sites).toFlatArray(), targets.toFlatArray()));
    }
}
