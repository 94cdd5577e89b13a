package org.rbf4j.core.internal.storage;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.file.Decoder;
import org.rbf4j.core.internal.file.Encoder;
import org.rbf4j.core.internal.file.StoredKernel;

/** A method as files hold it. */
public final class StoredMethod {
    private StoredMethod() {}

    public static void write(Rbf method, Encoder out) throws IOException {
        StoredKernel.write(method.kernel(), out);
        StoredSelector.write(method.selector(), out);
        out.integer(method.degree());
        out.number(method.smoothing());
        out.text(method.axes().toString());
        out.text(method.layout().toString());
        out.integer(method.neighbors().orElse(0));
        out.number(method.merging());
    }

    /** Version 1 of the interpolant's file has other words for selectors, and no merging. */
    public static Rbf read(Decoder in, List<Kernel> kernels, boolean versionOne) throws IOException {
        Kernel kernel = StoredKernel.read(in, kernels);
        ShapeSelector selector = StoredSelector.read(in, versionOne);
        Rbf method = (kernel.hasShape() ? Rbf.of(kernel, selector) : Rbf.of(kernel))
                .withDegree(in.integer())
                .withSmoothing(in.number())
                .withAxes(Axes.parse(in.text()));
        method = method.withLayout(Layout.valueOf(in.text().toUpperCase(Locale.ROOT)));
        int neighbors = in.integer();
        method = method.withMerging(versionOne ? 0 : in.number());
        return neighbors == 0 ? method : method.withNeighbors(neighbors);
    }
}
