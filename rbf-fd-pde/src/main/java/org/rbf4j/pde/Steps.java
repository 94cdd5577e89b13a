package org.rbf4j.pde;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;

/** Time steps that choose their own length. They shorten at a sudden load, and are at most a fiftieth of the run. */
public final class Steps {
    final double tolerance;
    final List<Double> times;

    private Steps(double tolerance, List<Double> times) {
        this.tolerance = tolerance;
        this.times = times;
    }

    /**
     * Returns steps whose error stays within about this share of the range of u and its data. The error of the spacing
     * comes on top of that.
     *
     * @throws IllegalArgumentException unless the tolerance is from 1e-8 to below 1
     */
    public static Steps forTolerance(double tolerance) {
        checkArgument(
                tolerance >= 1e-8 && tolerance < 1,
                "The tolerance is a share of the range of u, from 1e-8 to below 1, but is %s.",
                tolerance);
        return new Steps(tolerance, List.of());
    }

    /**
     * Returns the same steps, landing exactly on these times. List here any pulse shorter than a hundredth of the run.
     */
    public Steps landingOn(double... times) {
        Arrays.stream(times)
                .forEach(time -> checkArgument(
                        time >= 0 && Double.isFinite(time),
                        "A time to land on must be zero or positive, but is %s.",
                        time));
        return new Steps(tolerance, List.copyOf(Doubles.asList(times)));
    }
}
