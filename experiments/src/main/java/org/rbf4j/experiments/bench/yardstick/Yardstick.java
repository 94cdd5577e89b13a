package org.rbf4j.experiments.bench.yardstick;

import com.google.common.math.Quantiles;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.output.Summary;

/** The suite of simulated surveys, and how automatic tuning does on it. */
public final class Yardstick {
    /** Each size of survey, with the number of seeds that it gets in each sampling. */
    private static final int[][] SIZES = {{30, 4}, {100, 4}, {300, 3}, {1000, 2}, {3000, 2}, {10_000, 1}, {100_000, 1}};

    private static final double WITHIN = 1.25;
    private static final double COVERED = 0.85;

    private Yardstick() {}

    /**
     * What the default made of one survey.
     *
     * @param ratio its RMS error over that of kriging with the true covariance
     * @param coverage the share of new measurements within its 95% bars
     */
    public record Result(String survey, double ratio, double coverage) {}

    /** Runs the surveys of up to so many sites. */
    public static List<Result> run(int largest) {
        return surveys(largest, 0).map(Supplier::get).map(Yardstick::measure).toList();
    }

    /** Each round has seeds of its own. */
    static Stream<Supplier<Simulation>> surveys(int largest, int round) {
        return Stream.of(SIZES)
                .filter(size -> size[0] <= largest)
                .flatMap(size -> Stream.of(Sampling.values())
                        .flatMap(sampling -> IntStream.rangeClosed(1, size[1])
                                .mapToObj(seed -> () -> new Simulation(sampling, size[0], 10L * round + seed))));
    }

    private static Result measure(Simulation survey) {
        Interpolant fit = survey.fit();
        double[] values = fit.at(survey.queries);
        double[] bars = fit.deviationAt(survey.queries);
        return new Result(
                survey.name,
                Summary.rmsDifference(values, survey.truth) / Summary.rmsDifference(survey.kriged(), survey.truth),
                share(IntStream.range(0, values.length)
                        .mapToObj(i -> Math.abs(values[i] - survey.measured[i]) <= 1.96 * bars[i])));
    }

    private static double share(Stream<Boolean> cases) {
        return cases.mapToDouble(met -> met ? 1 : 0).average().orElseThrow();
    }

    /** Returns the figures by which the tuner is judged. */
    public static String summary(List<Result> results) {
        return Text.format(
                "median ratio %.3f; %.0f%% within %s; bars cover %.0f%% or more in %.0f%%",
                Quantiles.median().compute(results.stream().map(Result::ratio).toList()),
                100 * share(results.stream().map(result -> result.ratio <= WITHIN)),
                WITHIN,
                100 * COVERED,
                100 * share(results.stream().map(result -> result.coverage >= COVERED)));
    }
}
