import java.io.IOException;
import java.util.stream.IntStream;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Slopes;
import org.rbf4j.shape.AutoRbf;

/** A stand-in for a costly simulation, from 14 runs: the truth, a fit to the values, and one to their gradients too. */
final class Surrogate {
    static double drag(Point p) {
        return Math.sin(6 * p.x()) * Math.cos(5 * p.y()) + p.x();
    }

    /** What an adjoint solver gives with each run. */
    static double[] gradient(Point p) {
        return new double[] {
            6 * Math.cos(6 * p.x()) * Math.cos(5 * p.y()) + 1, -5 * Math.sin(6 * p.x()) * Math.sin(5 * p.y())
        };
    }

    public static void main(String[] args) throws IOException {
        Points runs = Points.of(IntStream.range(0, 14)
                .mapToObj(i -> Point.of((i + 0.5) / 14, (0.618 * i + 0.3) % 1))
                .toList());
        double[] values = runs.map(Surrogate::drag);
        double[][] gradients =
                IntStream.range(0, 14).mapToObj(i -> gradient(runs.get(i))).toArray(double[][]::new);

        Interpolant plain = AutoRbf.fit(runs, values);
        Interpolant informed = AutoRbf.fit(runs, values, Slopes.of(runs, gradients));

        Sketch.save(
                args[0],
                new Sketch(220, 220, 0, 1, 0, 1).field(at -> at.map(Surrogate::drag)),
                new Sketch(220, 220, 0, 1, 0, 1).field(plain::at).dots(runs),
                new Sketch(220, 220, 0, 1, 0, 1).field(informed::at).dots(runs));
        Points designs = Points.grid(Points.ticks(0, 1, 30), Points.ticks(0, 1, 30));
        double[] truth = designs.map(Surrogate::drag);
        System.out.println("Error with gradients over that without: "
                + Sketch.error(informed.at(designs), truth) / Sketch.error(plain.at(designs), truth));
    }
}
