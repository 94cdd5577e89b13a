import java.awt.Color;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.pde.Ball;
import org.rbf4j.pde.Box;
import org.rbf4j.pde.Conductivity;
import org.rbf4j.pde.Heat;
import org.rbf4j.pde.Law;
import org.rbf4j.pde.Region;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.Spacing;
import org.rbf4j.pde.Steps;

/** A steel ball of 40 mm, from 850 degrees into water. The curves are its centre and its surface, over 40 seconds. */
final class Quench {
    public static void main(String[] args) throws IOException {
        // Half a disc, turned about its axis.
        Ball disc = Ball.of(Point.of(0, 0), 0.02);
        Region section = disc.minus(Box.of(Point.of(-1, -1), Point.of(0, 1)));
        List<Point> centre = new ArrayList<>();
        List<Point> surface = new ArrayList<>();

        Solution last = Heat.on(section, 1, p -> 850)
                .axisymmetric()
                .withConductivity(Conductivity.of(Law.ofU(t -> Math.max(27, 54 - 0.0333 * t))))
                // The peak is the heat that the change of phase gives off.
                .withCapacityLaw(Law.ofU(t -> 7850 * (600 + 2000 * Math.exp(-Math.pow((t - 700) / 25, 2)))))
                .convection(disc.boundary(), (p, time, t) -> 3000, (p, time) -> 20)
                .withObserver(u -> {
                    centre.add(Point.of(u.time(), u.at(0, 0)));
                    surface.add(Point.of(u.time(), u.at(0.02, 0)));
                })
                .solve(Spacing.uniform(0.002), Steps.forTolerance(0.003), 40);

        Sketch.save(
                args[0],
                new Sketch(480, 280, 0, 40, 0, 870)
                        .line(Points.of(centre), Color.RED)
                        .line(Points.of(surface), Color.BLUE)
                        .dots(Points.of(surface)));
        System.out.println("Share of the heat that is unaccounted for: " + last.imbalance());
    }
}
