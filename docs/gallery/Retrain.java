import java.awt.image.BufferedImage;
import java.io.IOException;
import org.rbf4j.core.Points;
import org.rbf4j.core.StencilExamples;
import org.rbf4j.core.StencilNetwork;
import org.rbf4j.imaging.Plane;
import org.rbf4j.imaging.TrainingPictures;
import org.rbf4j.imaging.Zoom;
import org.rbf4j.learning.Retraining;
import org.rbf4j.learning.Training;

/**
 * Adapts the zoom's network to smooth waves, which it takes for bars: a crop, by the shipped network and the adapted
 * one.
 */
final class Retrain {
    static BufferedImage waves(int side, double turn) {
        double[] ticks = Points.ticks(0, side - 1, side);
        return Plane.of(
                        side,
                        side,
                        Points.grid(ticks, ticks)
                                .map(p -> 0.5
                                        + 0.4 * Math.sin(0.62 * Math.hypot(p.x() - side * turn, p.y() - side / 3.0))))
                .toImage();
    }

    public static void main(String[] args) throws IOException {
        StencilExamples examples = TrainingPictures.of(waves(256, 0.4)).examples(20_000, 1);

        StencilNetwork adapted =
                Training.standard().withEpochs(5).retrain(Zoom.shippedNetwork(), examples, Retraining.NAIVE);

        BufferedImage crop = Zoom.by(0.5).apply(waves(60, 0.8));
        Sketch.save(
                args[0],
                new Sketch(240, 240).picture(Zoom.by(8).withEdgesLearned().apply(crop)),
                new Sketch(240, 240)
                        .picture(Zoom.by(8).withEdgesLearned(adapted).apply(crop)));
        TrainingPictures unseen = TrainingPictures.of(waves(200, 0.8));
        System.out.println(
                "Decibels gained on a new picture: " + (unseen.gain(adapted) - unseen.gain(Zoom.shippedNetwork())));
    }
}
