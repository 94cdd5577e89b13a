package org.rbf4j.experiments.paper;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.output.Summary;

/** Section 3: one period of a wave on ten random nodes, on intervals from long to tiny. */
final class Intervals {
    private static final double[] LENGTHS = {5, 1, 0.1, 0.01};
    /** The errors of the optimisation as the paper prints them. */
    private static final double[] PRINTED = {7.0316e-2, 2.1967e-6, 4.3817e-9, 8.4440e-8};

    private static final double[] CANDIDATES = Points.ticks(0.001, 200, 2000);

    private Intervals() {}

    static void run(Lab lab) {
        int[] seeds = IntStream.range(0, lab.quick ? 1 : 15).toArray();
        List<List<Object>> rows = new ArrayList<>();
        int wins = 0;
        for (int i = 0; i < LENGTHS.length; i++) {
            double length = LENGTHS[i];
            double[] x = Points.ticks(0, length, 100);
            Curves first = new Curves("Error on [0, " + Text.exact(length) + "], first draw", "x", "absolute error", x)
                    .scales(false, true);
            Map<Contender, Double> medians = new EnumMap<>(Contender.class);
            for (Contender contender : Contender.all()) {
                first.add(contender, errors(contender, length, 0, x));
                medians.put(
                        contender,
                        Summary.median(lab.measure(
                                contender, seeds, seed -> Summary.rms(errors(contender, length, seed, x)))));
            }
            wins += Contender.classical().stream()
                            .allMatch(rival -> Lab.isLess(
                                    requireNonNull(medians.get(Contender.CONDITIONED)),
                                    requireNonNull(medians.get(rival))))
                    ? 1
                    : 0;
            rows.add(ImmutableList.builder()
                    .add(length)
                    .addAll(medians.values())
                    .add(PRINTED[i])
                    .build());
            lab.plot("error-" + Text.exact(length), first);
        }
        lab.claim(
                "The optimisation has the smallest error on most of the four intervals.",
                2 * wins > LENGTHS.length,
                "Conditioned beats every classical selector on " + wins + " of them.");
        lab.say("The printed errors cannot be matched. Their nodes are unpublished, and the authors' "
                + "notebook takes the square of the mean error.");
        List<String> header = ImmutableList.<String>builder()
                .add("length")
                .addAll(Lists.transform(Contender.all(), Contender::toString))
                .add("optimisation, as printed")
                .build();
        lab.table("errors", "Median error over " + Text.count(seeds.length, "draw") + " of the nodes.", header, rows);
    }

    static Points nodes(double length, int seed) {
        return Points.onLine(Arrays.stream(Functions.random(10, 1, seed).toFlatArray())
                .map(x -> length * x)
                .toArray());
    }

    private static double[] errors(Contender contender, double length, int seed, double[] x) {
        Points nodes = nodes(length, seed);
        return errors(contender.fit(nodes, nodes.map(Functions.wave(length)), CANDIDATES), length, x);
    }

    static double[] errors(Interpolant fit, double length, double[] x) {
        return Arrays.stream(MathArrays.ebeSubtract(
                        fit.at(Points.onLine(x)), Points.onLine(x).map(Functions.wave(length))))
                .map(Math::abs)
                .toArray();
    }
}
