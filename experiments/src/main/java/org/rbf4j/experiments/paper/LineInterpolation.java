package org.rbf4j.experiments.paper;

import com.google.common.collect.ImmutableMap;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.rbf4j.core.Point;

/** Section 5.1.1: a smooth function, Runge's, and a step. */
final class LineInterpolation {
    static final Map<String, ToDoubleFunction<Point>> FUNCTIONS =
            ImmutableMap.of("f1", Functions::f1, "f2", Functions::f2, "f3", Functions::f3);

    private LineInterpolation() {}

    static void run(Lab lab) {

        FUNCTIONS.forEach((name, f) -> {
            for (Line line : Line.values()) {
                Curves errors = line.convergence(
                        lab, name, Contender.all(), (contender, size) -> line.error(contender, size, f));
                if (name.equals("f3")) {
                    DoubleSummaryStatistics range = Contender.all().stream()
                            .filter(contender -> contender != Contender.DEFAULT)
                            .mapToDouble(errors::last)
                            .summaryStatistics();
                    lab.claim(
                            errors.title + ": all selectors converge alike.",
                            range.getMax() < 3 * range.getMin(),
                            "On the finest nodes they range from " + Lab.figure(range.getMin()) + " to "
                                    + Lab.figure(range.getMax()) + ".");
                } else {
                    lab.claimNetworkIsBest("the network does best, above all on fine nodes.", errors);
                }
            }
        });
    }
}
