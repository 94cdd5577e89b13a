package org.rbf4j.core.internal.layout;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Frame;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.space.Repeats;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.support.CoreNotices;

/** Data made ready for fitting: mapped by some axes, and indexed for search. */
public final class Sites {
    private final Means means;
    private final Axes axes;
    private final Frame frame;
    private final KdTree tree;
    private final Supplier<int[]> positions;

    public Sites(Means means, Axes axes, int threads) {
        this.means = means;
        this.axes = axes;
        frame = new Frame(axes, means.cloud());
        tree = new KdTree(frame.map(means.cloud()), threads);
        positions = Suppliers.memoize(tree::positions);
    }

    /** Refuses repeated sites, unless smoothing or merging lets the method cope with them. */
    public static Cloud distinct(Cloud data, Rbf method) {
        if (method.smoothing() == 0 && method.merging() == 0) {
            Repeats.refuse(data, "Merge them, add smoothing, or fit with AutoRbf, which merges them.");
            if (!method.axes().equals(Axes.identity())) {
                Repeats.refuse(
                        new Frame(method.axes(), data).map(data),
                        "The axes take both to that place. Use axes that tell them apart, or add smoothing.");
            }
        }
        return data;
    }

    /** Returns the same sites in other axes. */
    public Sites in(Axes other, int threads) {
        return other.equals(axes) ? this : new Sites(means, other, threads);
    }

    public Means means() {
        return means;
    }

    public Axes axes() {
        return axes;
    }

    /** Returns the data before mapping. */
    public Cloud data() {
        return means.cloud();
    }

    /** Returns the mapped data, by position in the tree. */
    public Cloud cloud() {
        return tree.cloud();
    }

    /** Returns the position in the tree of a row of the data. */
    public int position(int row) {
        return positions.get()[row];
    }

    public Frame frame() {
        return frame;
    }

    public KdTree tree() {
        return tree;
    }

    public int size() {
        return tree.size();
    }

    /** Returns the rows of a stencil. A method counts its neighbours in places. */
    public int stencilSize(Rbf method) {
        return tree.places().rowsIn(Pipeline.stencilSize(method, frame.dimension(), places()));
    }

    /** Returns the number of places, each of which may have a value and slopes. */
    public int places() {
        return tree.places().count();
    }

    public List<Notice> notes(Rbf method) {
        int asked = method.layout() == Layout.GLOBAL ? 0 : method.neighbors().orElse(0);
        return asked > places() ? List.of(CoreNotices.FEW_SITES.with(asked, places())) : List.of();
    }
}
