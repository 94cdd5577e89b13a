package org.rbf4j.shape.internal;

import com.google.common.base.CaseFormat;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.stencil.BatchSelector;
import org.rbf4j.core.internal.stencil.SelectorDescription;
import org.rbf4j.core.internal.stencil.StencilBatch;

/** The classical formulas, which look at the nodes' spacing alone. */
public record Formula(Kind kind) implements BatchSelector {
    public static final Formula HARDY = new Formula(Kind.HARDY);
    public static final Formula FRANKE = new Formula(Kind.FRANKE);
    public static final Formula MODIFIED_FRANKE = new Formula(Kind.MODIFIED_FRANKE);

    enum Kind {
        HARDY,
        FRANKE,
        MODIFIED_FRANKE
    }

    @Override
    public void select(StencilBatch stencils, double[] epsilons) {
        int n = stencils.nodes();
        EnclosingBall ball = new EnclosingBall(stencils.dimension());
        for (int i = 0; i < stencils.size(); i++) {
            Stencil stencil = stencils.get(i);
            // One node has no spacing, and the same interpolant at every epsilon.
            epsilons[i] = n == 1
                    ? 1
                    : switch (kind) {
                        case HARDY -> 1 / (0.815 * meanNearestDistance(stencil));
                        case FRANKE -> 0.8 * Math.sqrt(n) / ball.diameter(stencil);
                        case MODIFIED_FRANKE -> 0.8 * Math.sqrt(Math.sqrt(n)) / ball.diameter(stencil);
                    };
        }
    }

    private static double meanNearestDistance(Stencil stencil) {
        double sum = 0;
        for (int i = 0; i < stencil.size(); i++) {
            double nearest = Double.POSITIVE_INFINITY;
            for (int j = 0; j < stencil.size(); j++) {
                // The slopes at a site are nodes too, and no neighbours of it.
                nearest = stencil.distance(i, j) == 0 ? nearest : Math.min(nearest, stencil.distance(i, j));
            }
            sum += nearest;
        }
        return sum / stencil.size();
    }

    @Override
    public SelectorDescription description() {
        return SelectorDescription.of(CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_HYPHEN, kind.name()));
    }
}
