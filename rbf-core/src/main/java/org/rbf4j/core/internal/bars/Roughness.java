package org.rbf4j.core.internal.bars;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Hole;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Surroundings;
import org.rbf4j.core.internal.trial.Designs;
import org.rbf4j.core.internal.trial.Outcome;
import org.rbf4j.core.internal.trial.Trial;

/**
 * How much harder the data are to predict around a point than on the whole: a weighted mean of the squared,
 * standardised errors at nearby sites, each left out in turn.
 */
final class Roughness {
    /** With fewer sites, the errors around a point are too few to tell roughness from chance. */
    private static final int FEWEST_SITES = 300;

    private static final int MOST_SITES = 20_000;
    private static final int MOST_VALUES = 2_000_000;
    private static final int NEIGHBORS = 20;

    private final Sites sites;
    private final int[] positions;
    private final @Nullable KdTree tree;

    Roughness(Sites sites, Kriging kriging) {
        this.sites = sites;
        int columns = sites.data().values().length;
        List<Trial> trials = sites.data().valueRows().length < FEWEST_SITES
                ? List.of()
                : Designs.oneOut(sites, Math.max(FEWEST_SITES, Math.min(MOST_SITES, MOST_VALUES / columns)));
        positions = trials.stream().mapToInt(Trial::target).toArray();
        Outcome outcome = kriging.run(trials);
        double[][] squares = new double[columns][positions.length];
        for (int column = 0; column < columns; column++) {
            int measured = column;
            double[] own = squares[column];
            Arrays.setAll(own, i -> outcome.error(measured, i) / Math.sqrt(outcome.variance(i)));
            double rms = Statistics.rms(own);
            Arrays.setAll(own, i -> rms > 0 ? Math.pow(own[i] / rms, 2) : 1);
        }
        tree = trials.isEmpty()
                ? null
                : new KdTree(sites.cloud().bare().select(positions).withValues(squares), 1);
    }

    /**
     * Returns a function from a mapped point and a hole to each column's factor, for one thread. It reuses its array.
     */
    BiFunction<double[], Hole, double[]> reader() {
        double[] factors = new double[sites.data().values().length];
        Arrays.fill(factors, 1);
        KdTree known = tree;
        if (known == null) {
            return (point, hole) -> factors;
        }
        Surroundings finder = new Surroundings(known, NEIGHBORS, false);
        return (point, hole) -> {
            int found = finder.find(
                    point,
                    hole.equals(Hole.NONE)
                            ? hole
                            : new Hole(hole.squaredRadius(), own -> hole.hides().test(positions[known.index(own)])));
            // The weights vanish at the last neighbour, which keeps the factor continuous. The whole counts a little
            // too.
            double total = 1e-3;
            Arrays.fill(factors, total);
            for (int k = 0; k < found; k++) {
                int site = finder.nodes()[k];
                double weight = 1
                        - known.cloud().squaredDistance(site, point)
                                / Math.max(finder.squaredReach(), Double.MIN_NORMAL);
                total += weight;
                for (int column = 0; column < factors.length; column++) {
                    factors[column] += weight * known.cloud().values()[column][site];
                }
            }
            Vectors.scale(factors, 1 / total, 0, factors.length);
            return factors;
        };
    }
}
