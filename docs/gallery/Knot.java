import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.rbf4j.core.Points;
import org.rbf4j.shape.Reconstruction;

/** A closed surface from a noisy scan of a knotted tube. */
final class Knot {
    static double[] axis(double t) {
        return new double[] {Math.sin(t) + 2 * Math.sin(2 * t), Math.cos(t) - 2 * Math.cos(2 * t), -Math.sin(3 * t)};
    }

    public static void main(String[] args) throws IOException {
        Random random = new Random(1);
        double[][] points = new double[2500][3];
        double[][] normals = new double[2500][3];
        for (int i = 0; i < points.length; i++) {
            double t = random.nextDouble(2 * Math.PI);
            double[] at = axis(t);
            double[] ahead = axis(t + 1e-6);
            double[] any = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
            double[] normal = normals[i];
            Arrays.setAll(
                    normal,
                    k -> (ahead[(k + 1) % 3] - at[(k + 1) % 3]) * any[(k + 2) % 3]
                            - (ahead[(k + 2) % 3] - at[(k + 2) % 3]) * any[(k + 1) % 3]);
            double length = Math.hypot(Math.hypot(normal[0], normal[1]), normal[2]);
            Arrays.setAll(points[i], k -> at[k] + 0.45 * normal[k] / length + 0.01 * random.nextGaussian());
        }

        Reconstruction knot = Reconstruction.of(Points.of(points), Points.of(normals));

        Sketch.save(
                args[0],
                new Sketch(320, 320, -3.5, 3.5, -3.9, 3.1).dots(Points.of(points)),
                new Sketch(320, 320, -3.5, 3.5, -3.9, 3.1).surface(knot.surface()));
        System.out.println(knot);
        System.out.println("Pieces: " + knot.surface().pieces());
    }
}
