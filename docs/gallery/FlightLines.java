import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.shape.AutoRbf;

/** An airborne survey in which each line has a level of its own, mapped without and with levelling. */
final class FlightLines {
    static double anomaly(Point p) {
        return Math.sin(5 * p.x()) * Math.cos(4 * p.y()) + p.x();
    }

    public static void main(String[] args) throws IOException {
        List<Point> track = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        for (int line = 0; line < 14; line++) {
            for (double along : Points.ticks(0, 1, 30)) {
                // The last two are tie lines, which cross the others.
                track.add(
                        line < 12
                                ? Point.of(along, line / 11.0 + 0.01 * Math.sin(9 * along + line))
                                : Point.of(line / 2.0 - 5.75, along));
                lines.add("L" + line);
            }
        }
        Random random = new Random(1);
        double[] levels = random.doubles(14, -0.5, 0.5).toArray();
        double[] measured = IntStream.range(0, track.size())
                .mapToDouble(i -> anomaly(track.get(i)) + levels[i / 30] + 0.005 * random.nextGaussian())
                .toArray();

        Interpolant striped = AutoRbf.fit(Points.of(track), measured);
        Interpolant levelled = AutoRbf.tuner().withGroups(lines).fit(Points.of(track), measured);

        Sketch.save(
                args[0],
                new Sketch(320, 320, 0, 1, 0, 1).field(striped::at),
                new Sketch(320, 320, 0, 1, 0, 1).field(levelled::at));
        double found = levelled.offsets(0).get("L3") - levelled.offsets(0).get("L4");
        System.out.println("Error in the step between two lines: " + Math.abs(found - (levels[3] - levels[4])));
    }
}
