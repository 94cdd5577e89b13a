import java.awt.Color;
import java.io.IOException;
import java.util.Random;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Transform;
import org.rbf4j.shape.AutoRbf;
import org.rbf4j.shape.LevelSet;

/** A map of rain from 150 gauges, with contours, and beside it how wrong it may be. */
final class Rainfall {
    static double rain(Point p) {
        return 600 + 900 * Math.exp(-Math.pow((p.x() - 35 - 0.3 * p.y()) / 18, 2)) * (1 + 0.4 * Math.sin(p.y() / 9));
    }

    public static void main(String[] args) throws IOException {
        Random random = new Random(1);
        Points gauges = Points.flat(2, random.doubles(2 * 150, 0, 100).toArray());
        double[] measured = gauges.map(p -> rain(p) * Math.exp(0.03 * random.nextGaussian()));

        // Rain is positive, and varies most where it is heavy, so its logarithm is fitted.
        Interpolant map = AutoRbf.tuner().withTransform(Transform.LOG).fit(gauges, measured);

        Sketch values = new Sketch(320, 320, 0, 100, 0, 100).field(map::at).dots(gauges);
        double[] ticks = Points.ticks(0, 100, 101);
        for (int level = 750; level <= 1750; level += 250) {
            LevelSet.of(map, level, ticks, ticks).lines().forEach(line -> values.line(line, Color.WHITE));
        }
        Sketch.save(
                args[0],
                values,
                new Sketch(320, 320, 0, 100, 0, 100).field(map::deviationAt).dots(gauges));
        Points everywhere = Points.grid(ticks, ticks);
        System.out.println("RMS error in mm: " + Sketch.error(map.at(everywhere), everywhere.map(Rainfall::rain)));
    }
}
