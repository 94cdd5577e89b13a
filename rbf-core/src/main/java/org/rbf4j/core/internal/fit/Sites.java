package org.rbf4j.core.internal.fit;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Frame;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Repeats;
import org.rbf4j.core.internal.space.Surroundings;
import org.rbf4j.core.internal.stencil.Pipeline;

/** Data made ready for fitting: mapped by some axes, and indexed for search. */
public final class Sites {
    private final Cloud data;
    private final Frame frame;
    private final KdTree tree;
    private final Supplier<Surroundings> surroundings;
    private final Supplier<int[]> positions;
    private final Supplier<double[][]> bounds;

    public Sites(Cloud data, Axes axes, int threads) {
        this.data = data;
        frame = new Frame(axes, data);
        tree = new KdTree(frame.map(data), threads);
        surroundings = Suppliers.memoize(() -> new Surroundings(tree));
        positions = Suppliers.memoize(tree::positions);
        bounds = Suppliers.memoize(data::bounds);
    }

    /** Also refuses repeated sites, unless smoothing lets the method cope with them. */
    static Sites checked(Cloud data, Rbf method) {
        if (method.smoothing() == 0) {
            Repeats.refuse(data, "Merge them, add smoothing, or fit with AutoRbf, which merges them.");
            if (!method.axes().equals(Axes.identity())) {
                Repeats.refuse(
                        new Frame(method.axes(), data).map(data),
                        "The axes take both to that place. Use axes that tell them apart, or add smoothing.");
            }
        }
        return new Sites(data, method.axes(), method.threads());
    }

    /** Returns the data as given. */
    public Cloud data() {
        return data;
    }

    /** Returns the mapped data, by position in the tree. */
    public Cloud cloud() {
        return tree.cloud();
    }

    /** Returns the position in the tree of a row of the data. */
    public int position(int row) {
        return positions.get()[row];
    }

    /** Returns the bounds of the data as given. */
    double[][] bounds() {
        return bounds.get();
    }

    public Frame frame() {
        return frame;
    }

    public KdTree tree() {
        return tree;
    }

    public Surroundings surroundings() {
        return surroundings.get();
    }

    public int size() {
        return tree.size();
    }

    public int stencilSize(Rbf method) {
        return Pipeline.stencilSize(method, frame.dimension(), size());
    }

    List<String> notes(Rbf method) {
        boolean few = method.layout() != Layout.GLOBAL && method.neighbors().orElse(0) > size();
        return few
                ? List.of("There are fewer sites than the " + method.neighbors().getAsInt()
                        + " neighbours asked for, so all " + size() + " are used.")
                : List.of();
    }
}
