package org.rbf4j.shape.internal.motion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.work.Parallel;

/**
 * The stops on the way, where a body turns far against its surroundings. One step would blend the two ends of the turn
 * along the chord, and so shrink what lies between by cos²(angle / 2). Between stops each site follows the screw motion
 * of its own neighbourhood.
 */
final class Arcs {
    /** The share of its area that a cell may lose: n steps lose about angle² / 4n. One step serves to 44 degrees. */
    private static final double SHRINKING = 0.15;

    private static final int NEIGHBORS = 9;
    private static final int SAMPLE = 300;

    /** A neighbourhood that is further than this from rigid is bent or sheared, and tells of no turn. */
    private static final double RIGID = 0.2;

    private final KdTree tree;
    private final Cloud sites;

    /** As seen from the outermost site, which so stands still. */
    private final Cloud targets;

    private Arcs(Cloud sites, Cloud moved) {
        this.sites = sites;
        tree = new KdTree(sites, 1);
        double[] mean = new Pose(sites).mean;
        int outermost = IntStream.range(0, sites.size())
                .boxed()
                .max(Comparator.comparingDouble(site -> sites.squaredDistance(site, mean)))
                .orElseThrow();
        targets = around(outermost, moved).turnedBack(moved);
    }

    /** Returns the sites at each stop, which is none for a small turn. */
    static List<Cloud> between(Cloud sites, Cloud targets) {
        return sites.dimension() == 1 ? List.of() : new Arcs(sites, targets).stops();
    }

    private Affine around(int site, Cloud moved) {
        int count = Math.min(NEIGHBORS, sites.size());
        int[] near = Arrays.stream(tree.search(count).nearest(sites.point(site)), 0, count)
                .map(tree::index)
                .toArray();
        return new Affine(new Pose(sites.select(near)), moved.select(near), false);
    }

    private List<Cloud> stops() {
        double[] widest = IntStream.of(sites.sample(SAMPLE))
                .mapToObj(site -> around(site, targets))
                .filter(local -> local.rigidMisfit < RIGID)
                .map(local -> turn(local.rotation))
                .max(Comparator.comparingDouble(Vectors::norm))
                .orElse(new double[3]);
        int steps = (int) Math.ceil(Vectors.dot(widest, widest) / (4 * SHRINKING));
        if (steps <= 1) {
            return List.of();
        }
        List<double[]> turns = Parallel.map(
                IntStream.range(0, sites.size()).boxed().toList(),
                Parallel.cores(),
                site -> alongWith(widest, turn(around(site, targets).rotation)));
        return IntStream.range(1, steps)
                .mapToObj(step -> new Cloud(
                        sites.dimension(),
                        IntStream.range(0, sites.size())
                                .mapToObj(site -> along(site, turns.get(site), (double) step / steps))
                                .flatMapToDouble(Arrays::stream)
                                .toArray()))
                .toList();
    }

    /** Returns a rotation's axis times its angle, with the plane taken as part of space. */
    static double[] turn(RealMatrix rotation) {
        RealMatrix whole = MatrixUtils.createRealIdentityMatrix(3);
        whole.setSubMatrix(rotation.getData(), 0, 0);
        double[][] r = whole.getData();
        double[] sine = {r[2][1] - r[1][2], r[0][2] - r[2][0], r[1][0] - r[0][1]};
        double angle = Math.atan2(Vectors.norm(sine), whole.getTrace() - 1);
        double[] axis = sine;
        if (angle > Math.PI / 2) {
            // Toward a half turn the sine vanishes, but R + R' - 2 cos I is a multiple of the axis times itself.
            axis = Stream.of(whole.add(whole.transpose())
                            .subtract(MatrixUtils.createRealIdentityMatrix(3).scalarMultiply(whole.getTrace() - 1))
                            .getData())
                    .max(Comparator.comparingDouble(Vectors::norm))
                    .orElseThrow();
            angle = Math.copySign(angle, Vectors.dot(axis, sine));
        }
        return angle == 0 ? new double[3] : Vectors.plus(new double[3], angle / Vectors.norm(axis), axis);
    }

    /** A half turn can go either way round, and all sites must take the same. */
    private static double[] alongWith(double[] widest, double[] turn) {
        double angle = Vectors.norm(turn);
        return angle > 0.9 * Math.PI && Vectors.dot(turn, widest) < 0
                ? Vectors.plus(turn, -2 * Math.PI / angle, turn)
                : turn;
    }

    /** Across the axis, the chord to a share t of the arc is the whole one, shortened and turned back. */
    private double[] along(int site, double[] turn, double t) {
        double[] chord = Arrays.copyOf(targets.offset(site, sites.point(site)), 3);
        double angle = Math.max(Vectors.norm(turn), 1e-100);
        double[] axis = Vectors.plus(new double[3], 1 / angle, turn);
        double rise = Vectors.dot(chord, axis);
        double[] across = Vectors.plus(chord, -rise, axis);
        double share = Math.sin(angle * t / 2) / Math.sin(angle / 2);
        double back = angle * (t - 1) / 2;
        double[] point = sites.point(site);
        for (int k = 0; k < point.length; k++) {
            double aside = axis[(k + 1) % 3] * across[(k + 2) % 3] - axis[(k + 2) % 3] * across[(k + 1) % 3];
            point[k] += t * rise * axis[k] + share * (Math.cos(back) * across[k] + Math.sin(back) * aside);
        }
        return point;
    }
}
