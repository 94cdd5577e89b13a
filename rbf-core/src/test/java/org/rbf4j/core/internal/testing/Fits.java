package org.rbf4j.core.internal.testing;

import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.chain.Part;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Means;

/** Small fits whose results are known. */
public final class Fits {
    /** On a line this joins the sites by straight segments, and is level beyond them. */
    public static final Rbf SEGMENTS = Rbf.of(Kernels.polyharmonic(1))
            .withDegree(0)
            .withLayout(Layout.GLOBAL)
            .withThreads(1);

    /** This reproduces any plane. */
    public static final Rbf PLANES =
            Rbf.of(Kernels.polyharmonic(3)).withDegree(1).withThreads(1);

    private Fits() {}

    public static Sites sites(Rbf method, Points points, double[]... values) {
        return new Sites(Means.of(Cloud.of(points, values)).ofRepeats(), method.axes(), 1);
    }

    public static Part part(Rbf method, Points points, double[]... values) {
        return Part.fit(method, sites(method, points, values), List.of());
    }

    /** Returns a value less its prediction by a new fit to the listed rows. */
    public static double refitError(Rbf method, Points points, double[] values, int target, int[] rows) {
        return values[target]
                - method.fit(
                                points.select(rows),
                                IntStream.of(rows)
                                        .mapToDouble(row -> values[row])
                                        .toArray())
                        .at(points.get(target).toArray());
    }
}
