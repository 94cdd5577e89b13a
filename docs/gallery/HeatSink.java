import java.io.IOException;
import org.rbf4j.core.Point;
import org.rbf4j.pde.Boundary;
import org.rbf4j.pde.Box;
import org.rbf4j.pde.Conductivity;
import org.rbf4j.pde.Law;
import org.rbf4j.pde.Material;
import org.rbf4j.pde.Poisson;
import org.rbf4j.pde.Region;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.Spacing;

/**
 * The section of a heat sink on a chip, with paste between them, cooled by air and by radiation. Lengths are in metres.
 */
final class HeatSink {
    public static void main(String[] args) throws IOException {
        Box chip = Box.of(Point.of(0.015, -0.004), Point.of(0.035, 0));
        Region body = Box.of(Point.of(0, 0), Point.of(0.05, 0.005)).plus(chip);
        for (int fin = 0; fin < 5; fin++) {
            body = body.plus(Box.of(Point.of(0.0115 * fin, 0), Point.of(0.0115 * fin + 0.004, 0.03)));
        }
        Material silicon = Material.of(chip);
        Boundary fins = body.boundary().where(p -> p.y() > 0);

        Solution u = Poisson.on(body)
                .withConductivity(p -> 50)
                .withConductivity(silicon, Conductivity.of(Law.ofU(t -> 160 - 0.45 * t)))
                .withSource(silicon, p -> -5e6)
                .contact(silicon.border(), p -> 4000)
                .convection(fins, (p, t) -> 15, p -> 25)
                .radiation(fins, p -> 0.85, p -> 25)
                .inCelsius()
                .insulatedElsewhere()
                .solve(Spacing.uniform(0.001));

        Region drawn = body;
        Sketch.save(
                args[0],
                new Sketch(400, 277, -0.001, 0.051, -0.005, 0.031)
                        .field(at -> at.map(p -> drawn.contains(p) ? u.at(p.toArray()) : Double.NaN)));
        System.out.println("The chip is at " + u.at(0.025, -0.002) + " degrees, give or take " + u.errorEstimate());
        System.out.println("Watts per metre from the fins: " + -u.flux(fins));
    }
}
