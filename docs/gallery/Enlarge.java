import java.io.IOException;
import java.util.stream.Stream;
import org.rbf4j.core.Points;
import org.rbf4j.imaging.Measures;
import org.rbf4j.imaging.Plane;
import org.rbf4j.imaging.Zoom;

/** Enlarges a small drawing six times: as blocks, with one round stencil, and with stencils that a network chooses. */
final class Enlarge {
    static Plane rings(int side) {
        double[] ticks = Points.ticks(-1 + 1.0 / side, 1 - 1.0 / side, side);
        return Plane.of(
                side,
                side,
                Points.grid(ticks, ticks)
                        .map(p -> Math.sin(16 * Math.hypot(p.x() + 0.4, p.y() - 0.2)) > 0.3 ? 0.9 : 0.15));
    }

    public static void main(String[] args) throws IOException {
        Plane truth = rings(240);
        Plane small = Zoom.to(40, 40).apply(truth);

        Plane round = Zoom.by(6).withEdgesFollowed(false).apply(small);
        Plane learned = Zoom.by(6).withEdgesLearned().apply(small);

        Sketch.save(
                args[0],
                Stream.of(small, round, learned)
                        .map(plane -> new Sketch(240, 240).picture(plane.toImage()))
                        .toArray(Sketch[]::new));
        System.out.println("Decibels gained: " + (Measures.psnr(truth, learned) - Measures.psnr(truth, round)));
    }
}
