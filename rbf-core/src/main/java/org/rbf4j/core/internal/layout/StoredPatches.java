package org.rbf4j.core.internal.layout;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.file.Decoder;
import org.rbf4j.core.internal.file.Encoder;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.stencil.Tail;

/** The cells and patches of a layout, in a file. */
public final class StoredPatches {
    private StoredPatches() {}

    public static void write(PatchLayout layout, Sites sites, Encoder out) throws IOException {
        writeCell(layout.root(), sites.tree(), out);
    }

    private static void writeCell(Cell cell, KdTree tree, Encoder out) throws IOException {
        Patch patch = cell.patch;
        out.integer(patch == null ? 0 : 1);
        if (patch == null) {
            writeCell(requireNonNull(cell.lower), tree, out);
            writeCell(requireNonNull(cell.upper), tree, out);
            return;
        }
        // Rows of the data, not positions, so that the file does not depend on how the tree is built.
        out.integers(Arrays.stream(patch.nodes()).map(tree::index).toArray());
        out.number(patch.epsilon());
        out.numbers(patch.centre());
        out.number(patch.radius());
        for (double[] column : patch.coefficients()) {
            out.numbers(column);
        }
    }

    public static PatchLayout read(Decoder in, Rbf method, Sites sites) throws IOException {

        int size = sites.stencilSize(method);
        int terms = Tail.terms(sites.frame().dimension(), method.degree());
        Cell root = PatchLayout.rootFor(sites);
        Deque<Cell> open = new ArrayDeque<>(List.of(root));
        while (!open.isEmpty()) {
            Cell cell = open.pop();
            if (in.integer() == 0) {
                in.require(cell.depth < Tiling.DEEPEST * cell.centre.length);
                Lists.reverse(cell.split()).forEach(open::push);
                continue;
            }
            int[] nodes = in.integers();
            in.require(nodes.length == size && Ints.min(nodes) >= 0 && Ints.max(nodes) < sites.size());
            Arrays.setAll(nodes, k -> sites.position(nodes[k]));
            double[][] coefficients = new double[sites.cloud().values().length][];
            cell.patch = new Patch(nodes, in.number(), in.numbers(cell.centre.length), in.number(), coefficients);
            for (int column = 0; column < coefficients.length; column++) {
                coefficients[column] = in.numbers(size + terms);
            }
        }
        return new PatchLayout(method, sites, root);
    }
}
