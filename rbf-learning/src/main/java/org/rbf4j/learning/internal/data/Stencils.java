package org.rbf4j.learning.internal.data;

import com.google.common.hash.Hashing;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;

/**
 * Draws the nodes of stencils. Each is a function of its seed and number alone, so threads cannot change a data set.
 */
public final class Stencils {
    private static final double[] LINE_DOMAINS = {0.01, 0.1, 1};
    private static final double[] SPACE_DOMAINS = {0.001, 0.01, 0.1, 1};

    private Stencils() {}

    private static SplittableRandom random(long seed, int dimension, int index) {
        return new SplittableRandom(Hashing.murmur3_128()
                .newHasher()
                .putLong(seed)
                .putInt(dimension)
                .putInt(index)
                .hash()
                .asLong());
    }

    /**
     * Algorithm 1. On a line, a stencil is a whole random cloud; above that, every point of a cloud of twice the size
     * gives one.
     */
    public static Points paper(long seed, int dimension, int nodes, int index) {
        int size = dimension == 1 ? nodes : 2 * nodes;
        int uses = dimension == 1 ? 1 : size;
        double[] domains = dimension == 1 ? LINE_DOMAINS : SPACE_DOMAINS;
        int draw = index / uses;
        Cloud cloud = new Cloud(
                dimension,
                random(seed, dimension, draw)
                        .doubles((long) size * dimension, 0, domains[draw % domains.length])
                        .toArray());
        return nearest(cloud, cloud.point(index % uses), nodes);
    }

    /**
     * The stencils that applications meet: random, on grids, on jittered and graded grids, stretched, and at edges and
     * corners.
     */
    public static Points mixed(long seed, int dimension, int nodes, int index) {
        SplittableRandom random = random(seed, dimension, index);
        double kind = random.nextDouble();
        double[] flat;
        if (kind < 0.3) {
            flat = random.doubles((long) nodes * dimension).toArray();
        } else {
            // Cutting the cloud along some axes leaves the centre on an edge or in a corner.
            int cut = random.nextDouble() < 0.35 ? 1 + random.nextInt(dimension) : 0;
            Cloud cloud = kind < 0.6 || dimension > 4
                    ? scattered(random, dimension, nodes, cut)
                    : grid(random, dimension, nodes, cut, kind < 0.72 ? 0 : 0.5 * Math.pow(random.nextDouble(), 2));
            double[] centre = random.nextBoolean()
                    ? new double[dimension]
                    : random.doubles(dimension, 0, 0.5).toArray();
            flat = nearest(cloud, centre, nodes).toFlatArray();
        }
        double stretch = random.nextDouble() < 0.15 ? Math.pow(5, random.nextDouble()) : 1;
        double scale = Math.pow(1000, -random.nextDouble());
        for (int i = 0; i < flat.length; i++) {
            flat[i] *= scale * (i % dimension == 0 ? stretch : 1);
        }
        return Points.flat(dimension, flat);
    }

    private static Cloud scattered(SplittableRandom random, int dimension, int nodes, int cut) {
        double half = Math.pow(3 * nodes, 1.0 / dimension) / 2;
        double[] flat = random.doubles(3L * nodes * dimension, -half, half).toArray();
        Arrays.setAll(flat, i -> i % dimension < cut ? Math.abs(flat[i]) : flat[i]);
        return new Cloud(dimension, flat);
    }

    private static Cloud grid(SplittableRandom random, int dimension, int nodes, int cut, double jitter) {
        int reach = (int) Math.ceil(Math.pow(nodes, 1.0 / dimension));
        double[][] ticks = new double[dimension][];
        for (int axis = 0; axis < dimension; axis++) {
            double spacing = random.nextDouble() < 0.2 ? 1 + random.nextDouble() : 1;
            double grading = random.nextDouble() < 0.2 ? 1 + random.nextDouble() : 1;
            ticks[axis] = IntStream.rangeClosed(axis < cut ? 0 : -reach, reach)
                    .mapToDouble(i -> spacing * (i > 0 ? Math.pow(i, grading) : i))
                    .toArray();
        }
        double[] flat = Points.grid(ticks).toFlatArray();
        // Shearing by a half, with rows this far apart, turns squares into equilateral triangles.
        boolean triangular = dimension == 2 && cut == 0 && random.nextDouble() < 0.2;
        for (int i = 0; triangular && i < flat.length; i += 2) {
            flat[i] += flat[i + 1] / 2;
            flat[i + 1] *= Math.sqrt(0.75);
        }
        Arrays.setAll(flat, i -> flat[i] + jitter * random.nextDouble(-0.99, 0.99));
        return new Cloud(dimension, flat);
    }

    private static Points nearest(Cloud cloud, double[] centre, int nodes) {
        KdTree tree = new KdTree(cloud, 1);
        return tree.cloud()
                .select(Arrays.copyOf(tree.search(nodes).nearest(centre), nodes))
                .points();
    }
}
