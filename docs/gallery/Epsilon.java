import java.awt.Color;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;

/**
 * Fits of nine points by Gaussians that are too narrow, about right, and so flat that their matrix is nearly singular.
 */
final class Epsilon {
    static double truth(Point p) {
        return Math.exp(Math.sin(5 * p.x())) / 2;
    }

    public static void main(String[] args) throws IOException {
        double[] x = Points.ticks(0.05, 0.95, 9);
        Points sites = Points.onLine(x);
        List<Sketch> sketches = new ArrayList<>();
        for (double epsilon : new double[] {30, 4, 1}) {
            Interpolant fit =
                    Rbf.of(Kernels.gaussian(), ShapeSelector.fixed(epsilon)).fit(sites, sites.map(Epsilon::truth));
            Sketch sketch = new Sketch(260, 200, 0, 1, 0, 1.5);
            for (double centre : x) {
                sketch.curve(
                        at -> at.map(p -> 0.3 * Math.exp(-Math.pow(epsilon * (p.x() - centre), 2))), Color.LIGHT_GRAY);
            }
            sketches.add(sketch.curve(at -> at.map(Epsilon::truth), Color.BLUE)
                    .curve(fit::at, Color.RED)
                    .dots(Sketch.pairs(x, sites.map(Epsilon::truth))));
            double condition = fit.report().largestLog10Condition();
            System.out.println("At epsilon " + epsilon + ", log10 of the condition number is " + condition);
        }
        Sketch.save(args[0], sketches.toArray(Sketch[]::new));
    }
}
