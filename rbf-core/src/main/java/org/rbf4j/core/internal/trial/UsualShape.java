package org.rbf4j.core.internal.trial;

import java.util.OptionalDouble;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.layout.NearestJob;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.stencil.Solved;
import org.rbf4j.core.internal.stencil.Tally;

/** The one epsilon that stands for a selector where a method is taken as a random field. */
public final class UsualShape {
    private static final int STENCILS = 15;

    private UsualShape() {}

    /** Returns a method with that epsilon in place of its selector. */
    public static Rbf fixedIn(Rbf method, Sites sites) {
        return method.kernel().hasShape() ? method.withSelector(ShapeSelector.fixed(of(method, sites))) : method;
    }

    /** Returns the median of what a method's selector chooses on stencils as they would be fitted, or 1 for none. */
    public static double of(Rbf method, Sites sites) {
        OptionalDouble fixed =
                method.selector().map(ShapeSelector::fixedEpsilon).orElse(OptionalDouble.of(1));
        if (fixed.isPresent()) {
            return fixed.getAsDouble();
        }
        int size = sites.stencilSize(method);
        int[] centres = sites.cloud().sample(size < sites.size() ? STENCILS : 1);
        double[] epsilons = new double[centres.length];
        new Pipeline(method.withProgress(Progress.none()), sites.cloud(), size, Tally.ofTrials())
                .run(
                        "",
                        centres.length,
                        () -> new NearestJob(
                                sites.tree().search(size)::nearest,
                                sites.cloud().select(centres)) {
                            @Override
                            public void use(Solved batch) {
                                for (int lane = 0; lane < batch.count(); lane++) {
                                    epsilons[batch.first() + lane] = batch.epsilon(lane);
                                }
                            }
                        });
        return Statistics.quantile(epsilons, 0.5);
    }
}
