package org.rbf4j.core.internal.layout;

import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.stencil.Solved;
import org.rbf4j.core.internal.stencil.StencilFinder;

/** A job whose stencils are the nearest nodes to each target. */
public abstract class NearestJob implements Pipeline.Job {
    private final StencilFinder stencils;
    private final Cloud targets;

    private final double[] point;

    protected NearestJob(StencilFinder stencils, Cloud targets) {
        this.stencils = stencils;
        this.targets = targets;
        point = new double[targets.dimension()];
    }

    @Override
    public int[] nodes(int item, int lane, Solved batch) {
        return batch.aim(lane, targets.read(item, point), stencils);
    }
}
