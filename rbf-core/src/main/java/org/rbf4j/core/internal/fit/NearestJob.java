package org.rbf4j.core.internal.fit;

import java.util.function.Function;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.stencil.Solved;

/** A job whose stencils are the nearest nodes to each target, taken in a given order. */
abstract class NearestJob implements Pipeline.Job {
    private final Function<double[], int[]> stencils;
    private final Cloud targets;
    private final int[] order;
    private final double[] point;

    NearestJob(Function<double[], int[]> stencils, Cloud targets, int[] order) {
        this.stencils = stencils;
        this.targets = targets;
        this.order = order;
        point = new double[targets.dimension()];
    }

    @Override
    public int[] nodes(int item, int lane, Solved batch) {
        batch.aim(lane, targets.read(order[item], point));
        return stencils.apply(point);
    }
}
