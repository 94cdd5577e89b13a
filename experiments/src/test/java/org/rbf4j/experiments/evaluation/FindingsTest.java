package org.rbf4j.experiments.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rbf4j.experiments.Inputs.facts;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.support.Text;

class FindingsTest {

    private final Findings findings = new Findings(List.of("a", "b"));

    @Test
    void errorsAddUpOverPartsOfAnySize() throws Exception {
        findings.addErrors(0, new double[] {1, 9}, new double[] {2, Double.NaN}, false);
        findings.addErrors(0, new double[] {4, 3}, new double[] {-1, 4}, false);
        findings.addErrors(1, new double[] {359}, new double[] {1}, true);
        findings.addDeviations(0, new double[] {1, 1}, 50);
        findings.addDeviations(0, new double[] {7}, 50);
        findings.addDeviations(1, new double[] {1e300}, 1);
        assertThat(findings.figures())
                .containsExactly(
                        "Expected RMSE at the queries: 5, " + Text.brief(1e300),
                        "RMSE: 3 in a, at 3 query points",
                        "RMSE: 2 in b, at 1 query point");
    }

    @Test
    void doubtsCountThroughTheParts() throws Exception {
        findings.addValues(0, new double[] {100, -9e-5, -11e-5, 0});
        findings.addValues(1, new double[] {-1});
        findings.endPart(10, 4, 4);
        findings.addFar(2, 3, Point.of(7));
        findings.endPart(10, 10, 10);
        findings.addFar(1, 0, Point.of(8));
        assertThat(facts(findings.doubts(column -> column == 0)))
                .containsExactly("negative-results[a, 1, 14]", "far-queries[3, 20, 14, " + Point.of(7) + "]");
        assertThat(facts(List.of(findings.aboutMask()))).containsExactly("some-masked[6, 20]");
    }

    @Test
    void thereIsNothingToSayOfNothing() throws Exception {
        findings.endPart(3, 0, 0);
        assertThat(findings.doubts(column -> true)).isEmpty();
        assertThat(findings.figures()).isEmpty();
        assertThat(facts(List.of(findings.aboutMask()))).containsExactly("all-masked[3]");
    }
}
