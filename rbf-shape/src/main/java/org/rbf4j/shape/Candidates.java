package org.rbf4j.shape;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.rbf4j.core.Points;

/**
 * The paper's sets of epsilons, for {@link ValueSelector#withCandidates}. They suit data on the unit interval or
 * square.
 */
public final class Candidates {
    private Candidates() {}

    /** Returns set A: 24 round numbers from 0.001 to 1,000. */
    public static double[] setA() {
        return new double[] {
            0.001, 0.002, 0.005, 0.0075, 0.01, 0.02, 0.05, 0.075, 0.1, 0.2, 0.5, 0.75, 1, 2, 5, 7.5, 10, 20, 50, 75,
            100, 200, 500, 1000
        };
    }

    /** Returns set B: 200 evenly spaced numbers from 0.001 to 30. */
    public static double[] setB() {
        return Points.ticks(0.001, 30, 200);
    }

    /** Returns set C: set B, and the members of set A beyond it. */
    public static double[] setC() {
        return Doubles.concat(
                setB(), Arrays.stream(setA()).filter(epsilon -> epsilon > 30).toArray());
    }
}
