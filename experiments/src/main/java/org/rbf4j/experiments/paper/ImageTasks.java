package org.rbf4j.experiments.paper;

import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Rbf;
import org.rbf4j.imaging.Lens;
import org.rbf4j.imaging.Measures;
import org.rbf4j.imaging.Plane;
import org.rbf4j.imaging.Warp;
import org.rbf4j.imaging.Zoom;
import org.rbf4j.shape.Candidates;

/** Section 5.1.3: restoring a halved image, and a distorted one. */
final class ImageTasks {
    private static final Lens BARREL = Lens.radial(0.3);
    /** The PSNRs of the checkerboard as the paper prints them, for its five classical selectors and its network. */
    private static final double[] PRINTED_ZOOM = {10.6965, 10.4916, 10.4914, 10.7494, 10.5759, 12.1542};

    private static final double[] PRINTED_CORRECTION = {12.5605, 10.5234, 7.1863, 7.3809, 5.2241, 14.1038};

    private ImageTasks() {}

    static void zoom(Lab lab) {
        compare(lab, TestImages::halved, ImageTasks::zoomed, PRINTED_ZOOM);
    }

    static void distortion(Lab lab) {
        compare(lab, ImageTasks::distorted, ImageTasks::corrected, PRINTED_CORRECTION);
    }

    /** Restores a degraded plane to the original's size. */
    private interface Restorer {
        Plane restore(Contender contender, Plane degraded, int width, int height);
    }

    /** The paper's network and its candidates expect coordinates of about unit size. */
    private static Rbf method(Contender contender, Plane plane) {
        double unit = 1.0 / (Math.max(plane.width(), plane.height()) - 1);
        return contender.method(Candidates.setA()).withAxes(Axes.scaled(unit, unit));
    }

    static Plane zoomed(Contender contender, Plane small, int width, int height) {
        Zoom zoom = Zoom.to(width, height);
        return (contender == Contender.DEFAULT
                        ? zoom
                        : zoom.withCornersAligned().withMethod(method(contender, small)))
                .apply(small);
    }

    static Plane distorted(Plane plane) {
        return Warp.distortion(BARREL, plane.width(), plane.height())
                .withBilinearSampling()
                .apply(plane, 0);
    }

    static Plane corrected(Contender contender, Plane distorted, int width, int height) {
        Warp warp = contender == Contender.DEFAULT
                ? Warp.correction(BARREL, width, height)
                : Warp.correction(BARREL, width, height, method(contender, distorted));
        return warp.withBilinearSampling().apply(distorted, 0);
    }

    private static void compare(Lab lab, UnaryOperator<Plane> degrade, Restorer restorer, double[] printed) {
        lab.say("The printed figures are far too low. The authors' notebooks sort each stencil's "
                + "coordinates but not its values. Their second image is unavailable, so another stands in.");
        ImmutableMap.of("checkerboard", TestImages.checkerboard(lab.quick ? 60 : 200), "second", lab.photograph)
                .forEach((name, original) -> {
                    Plane degraded = degrade.apply(original);
                    lab.picture(name + "-original", original, "Original");
                    lab.picture(name + "-degraded", degraded, "Input");
                    List<List<Object>> rows = new ArrayList<>();
                    double[] psnr = new double[Contender.all().size()];
                    for (int i = 0; i < psnr.length; i++) {
                        Contender contender = Contender.all().get(i);
                        Plane restored = restorer.restore(contender, degraded, original.width(), original.height());
                        psnr[i] = Measures.psnr(original, restored);
                        rows.add(List.of(
                                contender,
                                Measures.mse(original, restored),
                                psnr[i],
                                i < printed.length && name.equals("checkerboard") ? printed[i] : Double.NaN));
                        lab.picture(
                                name + "-" + contender.name().toLowerCase(Locale.ROOT),
                                restored,
                                format(
                                        "%s: MSE %s, %.2f dB",
                                        contender, Lab.figure(Measures.mse(original, restored)), psnr[i]));
                    }
                    double rival = Doubles.max(
                            Arrays.copyOf(psnr, Contender.classical().size()));
                    double network = psnr[Contender.all().indexOf(Contender.PAPER_NETWORK)];
                    lab.claim(
                            "The network restores the " + name + " image best.",
                            Math.round(100 * network) > Math.round(100 * rival),
                            format(
                                    "It gives %.2f dB, and the best classical selector %.2f dB. This "
                                            + "project's default gives %.2f dB.",
                                    network, rival, psnr[psnr.length - 1]));
                    lab.table(
                            name,
                            "The " + name + " image.",
                            List.of("method", "MSE", "PSNR in dB", "PSNR, as printed"),
                            rows);
                });
    }
}
