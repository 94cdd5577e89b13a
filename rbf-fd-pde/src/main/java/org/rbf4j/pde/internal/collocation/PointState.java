package org.rbf4j.pde.internal.collocation;

import java.util.stream.IntStream;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.layout.NearestLayout;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.stencil.Tally;
import org.rbf4j.pde.internal.form.State;

/** The unknowns' values, between which the nearest stencil interpolates. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record PointState(Unknowns unknowns, Rbf method, double[] u) implements State {

    @Override
    public String form() {
        return "collocation";
    }

    @Override
    public double[] values() {
        return IntStream.range(0, unknowns.nodes.cloud().size())
                .mapToDouble(node -> u[unknowns.positionOfNode(node)])
                .toArray();
    }

    @Override
    public double[][] evaluate(Cloud queries, boolean gradient) {
        double[][][] results = new double[1][gradient ? 1 + queries.dimension() : 1][queries.size()];
        new NearestLayout(unknowns.cloud().withValues(u), unknowns.stencilSize, new Tally(), unknowns::stencils)
                .evaluate(queries, results, method.withProgress(Progress.none()));
        return results[0];
    }
}
