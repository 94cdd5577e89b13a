package org.rbf4j.experiments.paper;

import static org.rbf4j.core.internal.support.Text.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Stencil;

/** Section 3: how the condition number falls with epsilon, and whether it always does. */
final class Conditioning {
    /** Above this, rounding could pass for a rise. */
    private static final double TRUSTED = 12;

    private static final double[] EPSILONS = Arrays.stream(Points.ticks(-1.5, 2.5, 49))
            .map(power -> Math.pow(10, power))
            .toArray();

    private Conditioning() {}

    static void run(Lab lab) {
        for (int degree : new int[] {-1, 0}) {
            String border = degree < 0 ? "without" : "with";
            Curves conditions = new Curves(
                            "Condition, " + border + " the constant", "epsilon", "log10 condition number", EPSILONS)
                    .scales(true, false);
            Curves slopes = new Curves(
                            "Derivative, " + border + " the constant",
                            "epsilon",
                            "d log cond / d log epsilon",
                            EPSILONS)
                    .scales(true, false);
            for (int i = 0; i < 4; i++) {
                Stencil stencil = Stencil.of(Kernels.inverseMultiquadric(), Functions.random(10, 1 + i / 2, i));
                String name = (1 + i / 2) + "-D, set " + (1 + i % 2);
                conditions.add(
                        name,
                        Arrays.stream(EPSILONS)
                                .map(epsilon -> trusted(stencil, epsilon, degree, 15))
                                .toArray());
                slopes.add(
                        name,
                        Arrays.stream(EPSILONS)
                                .map(epsilon -> (trusted(stencil, 1.02 * epsilon, degree, 13)
                                                - trusted(stencil, epsilon / 1.02, degree, 13))
                                        / (2 * Math.log10(1.02)))
                                .toArray());
            }
            lab.plot(border, conditions);
            lab.plot(border + "-derivative", slopes);
        }
        countRises(lab, lab.quick ? 20 : 1000);
    }

    private static double trusted(Stencil stencil, double epsilon, int degree, double limit) {
        double condition = stencil.log10Condition(epsilon, degree);
        return condition <= limit ? condition : Double.NaN;
    }

    private static void countRises(Lab lab, int stencils) {
        List<List<Object>> rows = new ArrayList<>();
        for (int degree : new int[] {-1, 0}) {
            long total = 0;
            for (Kernel kernel : List.of(Kernels.inverseMultiquadric(), Kernels.gaussian())) {
                for (int dimension : new int[] {1, 2}) {
                    long rising = IntStream.range(0, stencils)
                            .parallel()
                            .filter(seed -> rises(Stencil.of(kernel, Functions.random(10, dimension, seed)), degree))
                            .count();
                    rows.add(List.of(kernel.name(), dimension, degree < 0 ? "without" : "with", stencils, rising));
                    total += rising;
                }
            }
            lab.claim(
                    "The condition number never rises with epsilon, "
                            + (degree < 0 ? "as a conjecture for the kernel matrix." : "also with the constant."),
                    total == 0,
                    format(
                            "It rose somewhere for %d of %d random stencils, counting only condition "
                                    + "numbers under 1e%.0f and rises well above their rounding.",
                            total, 4 * stencils, TRUSTED));
        }
        lab.table(
                "counterexamples",
                "Stencils of ten random nodes whose condition number rises somewhere.",
                List.of("kernel", "dimension", "constant", "stencils", "rising"),
                rows);
    }

    private static boolean rises(Stencil stencil, int degree) {
        double[] conditions = Arrays.stream(EPSILONS)
                .map(epsilon -> trusted(stencil, epsilon, degree, TRUSTED))
                .toArray();
        return IntStream.range(1, conditions.length)
                .anyMatch(i -> conditions[i] - conditions[i - 1] > Math.pow(10, conditions[i] - 13));
    }
}
