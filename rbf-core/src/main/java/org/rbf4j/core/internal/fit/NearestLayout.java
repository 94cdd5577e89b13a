package org.rbf4j.core.internal.fit;

import org.rbf4j.core.internal.Meter;
import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.Operator;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.stencil.Solved;
import org.rbf4j.core.internal.stencil.Tally;
import org.rbf4j.core.internal.space.ZOrder;
/** Solves a stencil for each query, when it is asked. */
final class NearestLayout implements Evaluator {
    private final Sites sites;
    private final int size;
    private final Pipeline pipeline;

    NearestLayout(Rbf method, Sites sites, Tally tally) {
        this.sites = sites;
        size = sites.stencilSize(method);
        pipeline = new Pipeline(method, sites.cloud(), size, tally);
    }

    @Override public void evaluate(Cloud queries, double[][][] results, Progress progress) {
        int[] order = ZOrder.of(queries);
        pipeline.run(new Meter(progress, "evaluating", order.length), order.length, () -> new NearestJob(sites.tree().search(size), queries, order) {
            @Override public void use(Solved batch) {
                for (int part = 0; part < results[0].length; part++) { scatter(batch, part, order, results); }
            }
        });
    }

    private static void scatter(Solved batch, int part, int[] order, double[][][] results) {
        double[][] weights;
        if (part == 0) {
            weights = batch.valueWeights();
        } else {
            double[][] partial = Operator.partial(part - 1).coefficients(batch.stencils().dimension());
            weights = batch.weights(lane -> partial);
        }
        double[] sums = new double[batch.count()];
        for (int column = 0; column < results.length; column++) {
            batch.combine(weights, column, sums);
            for (int lane = 0; lane < sums.length; lane++) { results[column][part][order[batch.first() + lane]] = sums[lane]; }
        }
    }
}
