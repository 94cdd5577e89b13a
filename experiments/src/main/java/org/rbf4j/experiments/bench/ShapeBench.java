package org.rbf4j.experiments.bench;

import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.R064Store;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.stencil.Basis;
import org.rbf4j.core.internal.stencil.StencilBatch;
import org.rbf4j.experiments.paper.Functions;
import org.rbf4j.shape.Band;
import org.rbf4j.shape.internal.BandSearch;

/** The search for the band on 10-node stencils, on one thread: side by side, and through ojAlgo's dense inverse. */
@State(Scope.Benchmark)
public class ShapeBench {
    static final int NODES = 10;
    static final int STENCILS = 40 * StencilBatch.capacityFor(NODES);

    private final Kernel kernel = Kernels.inverseMultiquadric();
    private final Cloud cloud = Cloud.of(Functions.random(STENCILS * NODES, 2, 1));
    private final StencilBatch batch =
            new StencilBatch(Basis.bordered(kernel, 0), NODES, 2, 0, StencilBatch.capacityFor(NODES));
    private final BandSearch search = new BandSearch(batch);
    private final double[] epsilons = new double[batch.capacity()];
    private final R064Store matrix = R064Store.FACTORY.make(NODES + 1, NODES + 1);
    private final R064Store inverse = R064Store.FACTORY.make(NODES + 1, NODES + 1);
    private final LU<Double> lu = LU.R064.make(matrix);

    @Benchmark
    public double[] tuned() {
        return eachBatch(() -> search.run(Band.PAPER, epsilons, StencilBatch::log10Conditions));
    }

    @Benchmark
    public double[] plain() {
        return eachBatch(() -> search.run(Band.PAPER, epsilons, this::throughInverse));
    }

    double[] select(ShapeSelector selector) {
        return eachBatch(() -> selector.epsilons(batch, epsilons));
    }

    private double[] eachBatch(Runnable select) {
        int[] nodes = new int[NODES];
        for (int next = 0; next < cloud.size(); ) {
            for (int lane = 0; lane < batch.capacity(); lane++) {
                for (int k = 0; k < NODES; k++) {
                    nodes[k] = next++;
                }
                batch.load(lane, cloud, nodes);
            }
            batch.seal(batch.capacity());
            select.run();
        }
        return epsilons;
    }

    private void throughInverse(StencilBatch stencils, double[] trial, double[] conditions) {
        for (int lane = 0; lane < stencils.size(); lane++) {
            for (int i = 0; i <= NODES; i++) {
                for (int j = 0; j <= i; j++) {
                    double entry = i < NODES
                            ? kernel.value(trial[lane] * stencils.get(lane).distance(i, j))
                            : j < NODES ? 1 : 0;
                    matrix.set(i, j, entry);
                    matrix.set(j, i, entry);
                }
            }
            lu.decompose(matrix);
            inverse.fillAll(0.0);
            conditions[lane] = Math.log10(squares(matrix.data)
                            * squares(lu.getInverse(inverse).toRawCopy1D()))
                    / 2;
        }
    }

    private static double squares(double[] entries) {
        double sum = 0;
        for (double entry : entries) {
            sum += entry * entry;
        }
        return sum;
    }
}
