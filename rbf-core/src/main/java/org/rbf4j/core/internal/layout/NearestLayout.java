package org.rbf4j.core.internal.layout;

import java.util.function.Supplier;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Hole;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Surroundings;
import org.rbf4j.core.internal.space.ZOrder;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.stencil.Solved;
import org.rbf4j.core.internal.stencil.StencilFinder;
import org.rbf4j.core.internal.stencil.Tally;

/** Solves a stencil for each query, when it is asked. */
public final class NearestLayout implements Evaluator {
    private final Cloud cloud;
    private final int size;
    private final Tally tally;
    private final Supplier<StencilFinder> stencils;

    /** Takes a maker of stencil finders, one for each thread. */
    public NearestLayout(Cloud cloud, int size, Tally tally, Supplier<StencilFinder> stencils) {
        this.cloud = cloud;
        this.size = size;
        this.tally = tally;
        this.stencils = stencils;
    }

    public NearestLayout(Rbf method, Sites sites, Tally tally) {
        this(sites.cloud(), sites.stencilSize(method), tally, () -> finder(sites.tree(), sites.stencilSize(method)));
        Pipeline.requireRoom(method, cloud.dimension(), size);
    }

    private static StencilFinder finder(KdTree tree, int size) {
        if (!tree.cloud().hasSlopes()) {
            return tree.search(size)::nearest;
        }
        Surroundings nearest = new Surroundings(tree, size, false);
        return point -> {
            nearest.find(point, Hole.NONE);
            return nearest.nodes();
        };
    }

    @Override
    public void evaluate(Cloud queries, double[][][] results, Rbf method) {
        int[] order = ZOrder.of(queries);
        Cloud ordered = queries.select(order);
        new Pipeline(method, cloud, size, tally)
                .run("evaluating", order.length, () -> new NearestJob(stencils.get(), ordered) {
                    @Override
                    public void use(Solved batch) {
                        for (int part = 0; part < results[0].length; part++) {
                            scatter(batch, part, order, results);
                        }
                    }
                });
    }

    private static void scatter(Solved batch, int part, int[] order, double[][][] results) {
        double[][] weights = part == 0 ? batch.valueWeights() : batch.partialWeights(part - 1);
        double[] sums = new double[batch.count()];
        for (int column = 0; column < results.length; column++) {
            batch.combine(weights, column, sums);
            for (int lane = 0; lane < sums.length; lane++) {
                results[column][part][order[batch.first() + lane]] = sums[lane];
            }
        }
    }
}
