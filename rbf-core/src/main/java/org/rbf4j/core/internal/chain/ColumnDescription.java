package org.rbf4j.core.internal.chain;

import org.rbf4j.core.Description;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.support.Text;

/** The description of one column. */
record ColumnDescription(Rbf recipe, boolean isOnSphere, Transform transform, double low, double high)
        implements Description {
    @Override
    public String toString() {
        return recipe
                + (isOnSphere ? " --geometry sphere" : "")
                + (transform == Transform.NONE ? "" : " --transform " + transform)
                + (Double.isFinite(low) || Double.isFinite(high) ? " --clamp=" + limit(low) + "," + limit(high) : "");
    }

    private static String limit(double limit) {
        return Double.isFinite(limit) ? Text.exact(limit) : "";
    }
}
