package org.rbf4j.shape.internal;

import com.google.common.base.CaseFormat;
import java.util.List;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.stencil.NamedSelector;

/** The classical formulas, which look at the nodes' spacing alone. */
public enum Formula implements NamedSelector {
    HARDY,
    FRANKE,
    MODIFIED_FRANKE;

    @Override
    public double epsilon(Stencil stencil) {
        double[] epsilon = new double[1];
        epsilons(List.of(stencil), epsilon);
        return epsilon[0];
    }

    @Override
    public void epsilons(List<Stencil> stencils, double[] epsilons) {
        if (stencils.isEmpty()) {
            return;
        }
        int n = stencils.get(0).size();
        EnclosingBall ball = new EnclosingBall(stencils.get(0).dimension());
        for (int i = 0; i < stencils.size(); i++) {
            Stencil stencil = stencils.get(i);
            // One node has no spacing, and the same interpolant at every epsilon.
            epsilons[i] = n == 1
                    ? 1
                    : switch (this) {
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
                nearest = i == j ? nearest : Math.min(nearest, stencil.distance(i, j));
            }
            sum += nearest;
        }
        return sum / stencil.size();
    }

    @Override
    public String flags() {
        return "--shape " + CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_HYPHEN, name());
    }

    @Override
    public String storedForm() {
        return "formula " + name();
    }
}
