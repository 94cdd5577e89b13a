package org.rbf4j.experiments.paper;

import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Point;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.learning.DataSet;
import org.rbf4j.learning.Network;
import org.rbf4j.learning.Recorder;
import org.rbf4j.learning.Retraining;
import org.rbf4j.learning.Training;
import org.rbf4j.shape.Band;
import org.rbf4j.shape.Fallback;

/** Sections 5.3 and 5.4: the fallback around the paper's network, and retraining on what it corrects. */
final class Corrections {
    private static final double[] THRESHOLDS = {12, 16, Double.POSITIVE_INFINITY};
    private static final double RETRAINING_THRESHOLD = 14;

    private Corrections() {}

    /** Runs a network over every refinement, and returns the stencils that had to be corrected. */
    static Optional<DataSet> corrected(Network network, double theta, Line line, int[] sizes) {
        Recorder recorder = new Recorder(Band.PAPER);
        Fallback fallback = Fallback.around(network.unguarded(), theta).withListener(recorder);
        for (int size : sizes) {
            fallback.epsilons(stencils(line, size), new double[size / 9]);
        }
        return recorder.dataSet();
    }

    private static List<Stencil> stencils(Line line, int size) {
        return line.clusters(size).stream()
                .map(nodes -> Stencil.of(Kernels.inverseMultiquadric(), nodes))
                .toList();
    }

    static int count(Network network, double theta, Line line, int[] sizes) {
        return corrected(network, theta, line, sizes).map(DataSet::size).orElse(0);
    }

    private static Curves convergence(Lab lab, Line line, String function, Map<String, Fallback> selectors) {
        ToDoubleFunction<Point> f = requireNonNull(LineInterpolation.FUNCTIONS.get(function));
        return line.convergence(
                lab,
                function,
                selectors.keySet(),
                (name, size) -> line.error(Contender.paperMethod(requireNonNull(selectors.get(name))), size, f));
    }

    static void fallback(Lab lab) {
        int[] sizes = Line.sizes(lab);
        Network network = Contender.PAPER.get();
        Map<String, Fallback> guarded = new LinkedHashMap<>();
        for (double theta : THRESHOLDS) {
            guarded.put(
                    "theta " + (theta > 99 ? "infinite" : Text.exact(theta)),
                    Fallback.around(network.unguarded(), theta));
        }
        for (Line line : Line.values()) {
            for (String name : List.of("f1", "f3")) {
                Curves errors = convergence(lab, line, name, guarded);
                if (name.equals("f1")) {
                    lab.claim(
                            "On " + line + " nodes, a low threshold costs accuracy.",
                            Lab.isLess(errors.last("theta infinite"), errors.last("theta 12")),
                            "For f1 on the finest nodes, theta 12 gives " + Lab.figure(errors.last("theta 12"))
                                    + ", and an infinite theta " + Lab.figure(errors.last("theta infinite")) + ".");
                }
            }
            int[] counts = Arrays.stream(THRESHOLDS)
                    .mapToInt(theta -> count(network, theta, line, sizes))
                    .toArray();
            lab.claim(
                    "On " + line + " nodes, the fallback acts at theta 12 but not at 16.",
                    counts[0] > 0 && counts[1] == 0,
                    format(
                            "Of %d stencils it corrects %d at 12, %d at 16, and %d at infinity.",
                            Arrays.stream(sizes).map(size -> size / 9).sum(), counts[0], counts[1], counts[2]));
            double[] training = logMeanDistances(network.originals());
            double[] missed = corrected(network, THRESHOLDS[0], line, sizes)
                    .map(Corrections::logMeanDistances)
                    .orElse(new double[0]);
            lab.plot(
                    "distances-" + line.id(),
                    Curves.histogram(
                            "Stencils corrected on " + line + " nodes",
                            "log10 mean distance between nodes",
                            -4.5,
                            0,
                            18,
                            ImmutableMap.of("training set", training, "corrected", missed)));
        }
    }

    private static double[] logMeanDistances(DataSet data) {
        return IntStream.range(0, data.size())
                .mapToObj(i -> Stencil.of(data.kernel(), data.nodes(i)))
                .mapToDouble(stencil -> Math.log10(IntStream.range(0, 100)
                                .mapToDouble(k -> stencil.distance(k / 10, k % 10))
                                .sum()
                        / 90))
                .toArray();
    }

    static void retraining(Lab lab) {
        int[] sizes = Line.sizes(lab);
        Network before = Contender.PAPER.get();
        List<List<Object>> rows = new ArrayList<>();
        for (Line line : Line.values()) {
            // A quick run has no misses of its own to learn from, so it takes those of a finer grid.
            DataSet missed = corrected(before, RETRAINING_THRESHOLD, line, lab.quick ? new int[] {4609} : sizes)
                    .orElseThrow();
            Training training = lab.quick ? Training.standard().withEpochs(3) : Training.standard();
            Map<String, Network> networks = ImmutableMap.of(
                    "before",
                    before,
                    "naive",
                    training.retrain(before, missed, Retraining.NAIVE),
                    "merged",
                    training.retrain(before, missed, Retraining.MERGED));
            Map<String, Fallback> guarded = Maps.transformValues(
                    networks, network -> Fallback.around(network.unguarded(), Double.POSITIVE_INFINITY));
            LineInterpolation.FUNCTIONS.keySet().forEach(name -> convergence(lab, line, name, guarded));
            Map<String, double[]> conditions = new LinkedHashMap<>();
            networks.forEach((label, network) -> {
                conditions.put(label, network.log10Conditions(missed));
                rows.add(List.of(
                        line,
                        label,
                        count(network, RETRAINING_THRESHOLD, line, sizes),
                        100 * network.shareInBand(missed),
                        100 * network.shareInBand(network.originals())));
            });
            lab.plot(
                    "conditions-" + line.id(),
                    Curves.histogram(
                            "Missed stencils on " + line + " nodes",
                            "log10 condition number (last bin: singular)",
                            6,
                            18,
                            24,
                            conditions));
            int[] counts = networks.values().stream()
                    .mapToInt(network -> count(network, RETRAINING_THRESHOLD, line, sizes))
                    .toArray();
            lab.claim(
                    "On " + line + " nodes, retraining brings the condition numbers under the threshold.",
                    Math.max(counts[1], counts[2]) < counts[0],
                    format(
                            "Corrections at theta 14 go from %d to %d with naive retraining, and to %d with merging.",
                            counts[0], counts[1], counts[2]));
        }
        lab.table(
                "summary",
                "What each network learns and forgets.",
                List.of(
                        "nodes",
                        "network",
                        "corrections",
                        "% of missed stencils in band",
                        "% of original stencils in band"),
                rows);
    }
}
