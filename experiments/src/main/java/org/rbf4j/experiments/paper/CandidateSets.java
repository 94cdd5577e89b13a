package org.rbf4j.experiments.paper;

import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.output.Summary;
import org.rbf4j.shape.Candidates;
import org.rbf4j.shape.ShapeSelectors;
import org.rbf4j.shape.ValueSelector;

/** Appendix B: how Rippa and MLE depend on their candidates and on the cap for the condition number. */
final class CandidateSets {
    private CandidateSets() {}

    private static Map<String, ValueSelector> searches(ValueSelector selector) {
        return ImmutableMap.of(
                "set A",
                selector.withCandidates(Candidates.setA()),
                "set B",
                selector.withCandidates(Candidates.setB()),
                "set C",
                selector.withCandidates(Candidates.setC()),
                "continuous",
                selector);
    }

    static void run(Lab lab) {

        List<List<Object>> rows = new ArrayList<>();
        ImmutableMap.of(
                        "Rippa",
                        ShapeSelectors.rippa(),
                        "MLE",
                        ShapeSelectors.mle(),
                        "MLE as printed",
                        ShapeSelectors.mleAsPrinted())
                .forEach((name, selector) -> {
                    String id = name.toLowerCase(Locale.ROOT).replace(' ', '-');
                    Curves bySet =
                            convergence(lab, id + "-sets", name + " on f1, by candidate set", searches(selector));
                    Map<String, ValueSelector> capped = new LinkedHashMap<>();
                    for (double cap : new double[] {1e10, 1e13, 1e16, Double.POSITIVE_INFINITY}) {
                        capped.put(
                                cap > 1e99 ? "no cap" : "cap " + Text.exact(cap),
                                selector.withCandidates(Candidates.setC()).withConditionCap(cap));
                    }
                    convergence(lab, id + "-caps", name + " on f1, by cap", capped);
                    lab.claim(
                            "For " + name + ", set B fails on fine nodes, while A and C go on.",
                            bySet.last("set B") > 10 * Math.max(bySet.last("set A"), bySet.last("set C")),
                            format(
                                    "On the finest nodes A gives %s, B %s and C %s. The continuous search gives %s.",
                                    Lab.figure(bySet.last("set A")),
                                    Lab.figure(bySet.last("set B")),
                                    Lab.figure(bySet.last("set C")),
                                    Lab.figure(bySet.last("continuous"))));
                    for (double length : new double[] {0.1, 0.01, 0.001}) {
                        Points nodes = Intervals.nodes(length, 0);
                        List<Object> row = new ArrayList<>(List.of(name, length));
                        searches(selector)
                                .forEach((set, search) -> row.add(lab.measure(
                                                name + " with " + set + " on length " + length,
                                                new int[] {nodes.size()},
                                                size -> Summary.rms(Intervals.errors(
                                                        Contender.paperMethod(search)
                                                                .fit(nodes, nodes.map(Functions.wave(length))),
                                                        length,
                                                        Points.ticks(0, length, 100))))[0]));
                        rows.add(row);
                    }
                });
        lab.table(
                "intervals",
                "Error for one period of a wave on short intervals. A blank means that no candidate is under the cap.",
                List.of("selector", "length", "set A", "set B", "set C", "continuous"),
                rows);
    }

    private static Curves convergence(Lab lab, String id, String title, Map<String, ValueSelector> selectors) {
        return lab.convergence(
                id,
                title,
                Line.sizes(lab),
                1,
                selectors.keySet(),
                (name, size) -> Line.EVEN.error(
                        Contender.paperMethod(requireNonNull(selectors.get(name))), size, Functions::f1));
    }
}
