import java.awt.Color;
import java.io.IOException;
import java.util.Random;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.shape.AutoRbf;

/** A kernel of one's own, with its epsilon and smoothing chosen for it. The grey curves are its 95% error bars. */
final class OwnKernel {
    record Cauchy() implements Kernel {
        @Override
        public double value(double r) {
            return 1 / (1 + r * r);
        }

        @Override
        public double slopeOverR(double r) {
            return -2 * value(r) * value(r);
        }

        @Override
        public double curvature(double r) {
            return (6 * r * r - 2) * Math.pow(value(r), 3);
        }
    }

    static double signal(Point p) {
        return Math.sin(14 * p.x() * p.x());
    }

    public static void main(String[] args) throws IOException {
        Random random = new Random(1);
        double[] x = random.doubles(60).toArray();
        double[] y = Points.onLine(x).map(p -> signal(p) + 0.1 * random.nextGaussian());

        Interpolant fit = AutoRbf.tuner().withKernel(new Cauchy()).fit(Points.onLine(x), y);

        Sketch sketch =
                new Sketch(480, 280, 0, 1, -1.6, 1.6).dots(Sketch.pairs(x, y)).curve(fit::at, Color.RED);
        for (double bars : new double[] {-1.96, 1.96}) {
            sketch.curve(at -> at.map(p -> fit.at(p.x()) + bars * fit.deviationAt(p.x())), Color.GRAY);
        }
        Sketch.save(args[0], sketch);
        System.out.println("RMS error at the sites: "
                + Sketch.error(fit.at(Points.onLine(x)), Points.onLine(x).map(OwnKernel::signal)));
    }
}
