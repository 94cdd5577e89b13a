package org.rbf4j.shape.internal.tuning;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.PivotedLu;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Surroundings;
import org.rbf4j.core.internal.trial.Blocks;
import org.rbf4j.core.internal.trial.Outcome;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.shape.internal.tuning.Choice.Scored;

/** Finds the likeliest parameters of a candidate: Newton's method, with the Fisher information for the Hessian. */
final class FisherScoring {
    private static final int MOST_STEPS = 12;
    private static final double STEP = Candidate.STEP;
    /** A step that gains, or promises, fewer nats than this is the last. */
    private static final double SETTLED = 0.2;
    /** So is one that gains less than a nat in so many trials, which is a fifth of a percent of the error. */
    private static final int TRIALS_PER_NAT = 500;

    /** And one that leaves a rival ahead by so many more like it. */
    private static final int CATCHING_UP = 6;

    /** The most that a parameter moves at once. The information says nothing of the plateaus beyond. */
    private static final double LONGEST_STEP = 1.5;
    /** Added to the information, so that a parameter that the data say nothing of stays put. */
    private static final double DAMPING = 0.3;

    /** The least and the greatest shape, noise, offsets, noise of slopes, smoothness and stretch. */
    private static final double[][] RANGES = {{-7, 4}, {-20, 5}, {-20, 10}, {-20, 5}, {-1.6, 1.4}, {-9, 9}};
    /**
     * Shape, noise and offsets all have plateaus, so a coarse scan of each comes first. None lies on the plateau of no
     * noise, from which no step could return.
     */
    private static final double[][] SCANS = {{-3, -1.5, 0}, {-4, -1.5, 1}, {-2, 0}, {-4, -1.5, 1}};

    /** A field has slopes if nu is over 1, and this setting is clear of that. */
    private static final double ROUGHEST_WITH_SLOPES = 0.2;

    /** A variance below this share of the kernel has lost most of its digits. */
    static final double SINGULAR = 1e-10;

    private final Recipes recipes;
    private final Blocks blocks;
    private final IntPredicate counted;
    private final IntPredicate movable;
    private final double[] spread;

    FisherScoring(Recipes recipes, Blocks blocks) {
        this(recipes, blocks, any -> true, any -> true);
    }

    private FisherScoring(Recipes recipes, Blocks blocks, IntPredicate counted, IntPredicate movable) {
        this.counted = counted;
        this.movable = movable;
        this.recipes = recipes;
        this.blocks = blocks;
        spread = new double[] {recipes.sites().data().spread(0)};
    }

    Scored at(Candidate candidate) {

        Score score = Score.of(() -> recipes.field(candidate), blocks, counted, spread)
                .get(0);
        return new Scored(candidate, score, free(candidate).length);
    }

    /** Returns whether some trial's variance is so small a share of the kernel that rounding would show in a fit. */
    boolean isNearlySingular(Scored scored) {
        if (scored.score().failed()) {
            return true;
        }
        Rbf field = recipes.field(scored.candidate());
        Outcome outcome = blocks.run(field);
        double least = SINGULAR * Math.abs(field.kernel().value(0));
        return IntStream.of(outcome.answered()).anyMatch(trial -> outcome.variance(trial) < least);
    }

    /** Returns the same on some of the trials, with some of the parameters. */
    FisherScoring only(IntPredicate trials, IntPredicate parameters) {
        return new FisherScoring(recipes, blocks, trials, parameters);
    }

    Blocks blocks() {
        return blocks;
    }

    private List<Scored> at(List<Candidate> candidates) {
        return Parallel.map(candidates, recipes.pins().threads(), this::at);
    }

    private int[] free(Candidate candidate) {
        // If every axis has a factor only their ratios count, so the greatest stays put.
        double[] stretch = candidate.stretch();
        int held = stretch.length > Surroundings.HIGHEST_DIMENSION
                        && stretch.length == candidate.metric().rank()
                ? Candidate.STRETCH + Doubles.indexOf(stretch, Doubles.max(stretch))
                : -1;
        return IntStream.range(0, candidate.parameters().size())
                .filter(parameter ->
                        parameter != held && movable.test(parameter) && recipes.isFree(candidate, parameter))
                .toArray();
    }

    /**
     * Fits the parameters of a candidate, of which the listed ones may be far off. It gives up when its steps are
     * too small to catch up with a rival.
     */
    Scored fit(Candidate start, @Nullable Scored rival, int... doubtful) {
        Scored best = at(start);
        for (int parameter : doubtful) {
            Candidate from = best.candidate();
            List<Candidate> others = Arrays.stream(SCANS[parameter])
                    .filter(setting -> recipes.isFree(from, parameter) && Math.abs(setting - from.get(parameter)) > 1)
                    .mapToObj(setting -> from.with(parameter, setting))
                    .toList();
            best = at(others).stream().reduce(best, (first, second) -> second.cost() < first.cost() ? second : first);
        }
        for (int round = 0; round < MOST_STEPS && !best.score().failed(); round++) {
            double before = best.cost();
            best = step(best, free(best.candidate()));

            double behind = rival == null ? 0 : Choice.gain(rival, best);
            if (!(before - best.cost()
                    > Math.max(Math.max(SETTLED, blocks.trials() / (double) TRIALS_PER_NAT), behind / CATCHING_UP))) {
                break;
            }
        }
        return best;
    }

    private Scored step(Scored from, int[] free) {
        Candidate centre = from.candidate();
        List<Scored> near = at(IntStream.of(free)
                .mapToObj(p -> centre.with(p, centre.get(p) + STEP))
                .toList());
        double[][] ways =
                near.stream().map(scored -> from.score().wayTo(scored.score())).toArray(double[][]::new);
        double[] gradient = Vectors.times(ways, from.score().gradient());
        double[][] information =
                Stream.of(ways).map(way -> Vectors.times(ways, way)).toArray(double[][]::new);
        // All is in units of one step so far.
        for (int p = 0; p < free.length; p++) {
            double above = near.get(p).candidate().implausibility();
            double below = centre.with(free[p], centre.get(free[p]) - STEP).implausibility();
            gradient[p] += (above - below) / 2;
            information[p][p] += DAMPING * STEP * STEP + Math.max(0, above + below - 2 * centre.implausibility());
            // A parameter that presses against the end of its range stays there, and the others move without it.
            if (Math.abs(clamped(free[p], centre.get(free[p]) - Math.signum(gradient[p])) - centre.get(free[p]))
                    < STEP / 2) {
                information[p][p] /= Math.ulp(1.0);
            }
        }
        double[] direction = free.length == 0 ? gradient : new PivotedLu(information, 1).solve(gradient);
        double promised = Vectors.dot(direction, gradient) / 2;
        Vectors.scale(direction, -STEP, 0, free.length);
        return promised > SETTLED / 4 ? along(from, free, direction, promised) : from;
    }

    /** Goes on while a step gains more than it promised, and comes back while it gains nothing. */
    private Scored along(Scored from, int[] free, double[] direction, double promised) {
        double longest = LONGEST_STEP / Vectors.largest(direction);
        double length = Math.min(1, longest);
        Scored best = at(moved(from.candidate(), free, direction, length));
        while (from.cost() - best.cost() > 1.2 * promised * length * (2 - Math.min(1, length))
                && length < 2 * longest) {
            Scored farther = at(moved(from.candidate(), free, direction, length *= 2));
            if (!(farther.cost() < best.cost())) {
                break;
            }
            best = farther;
        }
        for (int retreat = 0; retreat < 2 && !(best.cost() < from.cost()); retreat++) {
            best = at(moved(from.candidate(), free, direction, length /= 3));
        }
        return best.cost() < from.cost() ? best : from;
    }

    private Candidate moved(Candidate from, int[] free, double[] direction, double length) {
        Candidate moved = from;
        for (int p = 0; p < free.length; p++) {
            moved = moved.with(free[p], clamped(free[p], from.get(free[p]) + length * direction[p]));
        }
        return moved;
    }

    private double clamped(int parameter, double value) {
        double[] range = RANGES[Math.min(parameter, Candidate.STRETCH)];
        boolean bounded = parameter == Candidate.SMOOTHNESS && recipes.hasSlopes();
        return Doubles.constrainToRange(value, bounded ? ROUGHEST_WITH_SLOPES : range[0], range[1]);
    }
}
