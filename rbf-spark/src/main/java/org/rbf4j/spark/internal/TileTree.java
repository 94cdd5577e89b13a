package org.rbf4j.spark.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Longs;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.file.Decoder;
import org.rbf4j.core.internal.file.Encoder;

/**
 * Boxes that fill all of space, cut by count. Each tile also answers queries in a margin around it, where its weight
 * falls to zero, so that the blend has no seam.
 */
final class TileTree implements Serializable {
    private static final long serialVersionUID = 1;

    /** The widest margin, as a share of the tile's side. Queries in it are shuffled twice. */
    private static final double MARGIN = 0.05;

    /** Cuts aim at this share of the limit, so that a sample's error seldom calls for another round. */
    private static final double FILL = 0.85;

    private static final int DEEPEST = 200;

    final AxisBox bounds;
    private final Node root;
    private final ArrayList<Node> tiles = new ArrayList<>();

    private static final class Node implements Serializable {
        private static final long serialVersionUID = 1;

        private final AxisBox box;
        /** The box with the margins of the tiles in it. */
        private final AxisBox reach;

        private final ArrayList<Node> halves = new ArrayList<>();
        private int axis = -1;
        private double cut;
        private int number;

        Node(AxisBox box) {
            this.box = box;
            reach = AxisBox.empty(box.low.length);
        }

        void split(int axis, double cut) {
            this.axis = axis;
            this.cut = cut;
            halves.add(new Node(new AxisBox(box.low, box.high)));
            halves.add(new Node(new AxisBox(box.low, box.high)));
            halves.get(0).box.high[axis] = cut;
            halves.get(1).box.low[axis] = cut;
        }
    }

    private TileTree(AxisBox bounds) {
        this.bounds = bounds;
        root = new Node(AxisBox.whole(bounds.low.length));
        number(root);
    }

    /** The counts of the tiles' sites, and samples of some tiles. */
    static final class Tally implements Scan.Summary<Tally> {
        private static final long serialVersionUID = 1;

        private final TileTree tree;
        private final long[] counts;
        private final HashMap<Integer, RankedSample> samples = new HashMap<>();

        Tally(TileTree tree, int[] sampled) {
            this.tree = tree;
            counts = new long[tree.size()];
            Arrays.stream(sampled)
                    .forEach(tile -> samples.put(tile, new RankedSample(16 + Census.SAMPLE / sampled.length)));
        }

        @Override
        public void add(double[] site) {
            int tile = tree.tileOf(site);
            counts[tile]++;
            RankedSample sample = samples.isEmpty() ? null : samples.get(tile);
            if (sample != null) {
                sample.offer(0, RankedSample.hash(site), site);
            }
        }

        @Override
        public Tally join(Tally other) {
            Arrays.setAll(counts, tile -> counts[tile] + other.counts[tile]);
            other.samples.forEach((tile, sample) -> samples.merge(tile, sample, RankedSample::join));
            return this;
        }
    }

    /**
     * Cuts as a sample suggests, counts, and cuts again, until no tile has more than the limit.
     *
     * @param scan shows every site to an empty tally
     */
    static TileTree of(UnaryOperator<Tally> scan, Census census, double[] scales, int limit) {
        TileTree tree = new TileTree(census.bounds);
        long[] counts = {census.count};
        Map<Integer, RankedSample> samples = Map.of(0, census.sample);
        while (Longs.max(counts) > limit) {
            for (Map.Entry<Integer, RankedSample> full : samples.entrySet()) {
                List<double[]> sample = full.getValue().sites();
                Node node = tree.tiles.get(full.getKey());
                cut(node, sample, (double) counts[full.getKey()] / sample.size(), scales, limit);
                checkArgument(
                        node.axis >= 0,
                        "About %s rows are at the one place %s, more than the %s that a tile may hold."
                                + " Average them, or allow larger tiles.",
                        counts[full.getKey()],
                        Point.of(Arrays.copyOf(sample.get(0), scales.length)),
                        limit);
            }
            tree.tiles.clear();
            tree.number(tree.root);
            long[] found = scan.apply(new Tally(tree, new int[0])).counts;
            int[] full = IntStream.range(0, found.length)
                    .filter(tile -> found[tile] > limit)
                    .toArray();
            samples = full.length == 0 ? Map.of() : scan.apply(new Tally(tree, full)).samples;
            counts = found;
        }
        return tree;
    }

    private static void cut(Node node, List<double[]> sample, double sitesEach, double[] scales, int limit) {
        AxisBox box = AxisBox.empty(scales.length);
        sample.forEach(box::include);
        int axis = box.longest(scales);
        if (sample.size() * sitesEach <= limit || box.low[axis] == box.high[axis]) {
            return;
        }
        double parts = Math.ceil(sample.size() * sitesEach / (FILL * limit));
        double[] sorted =
                sample.stream().mapToDouble(site -> site[axis]).sorted().toArray();
        int above = Math.max(1, (int) (sorted.length * Math.floor(parts / 2) / parts));
        // On a lattice many sites share the coordinate, and the cut must pass between two.
        while (above > 1 && sorted[above - 1] == sorted[above]) {
            above--;
        }
        while (sorted[above - 1] == sorted[above]) {
            above++;
        }
        node.split(axis, Math.max(Math.nextUp(sorted[above - 1]), (sorted[above - 1] + sorted[above]) / 2));
        cut(
                node.halves.get(0),
                sample.stream().filter(site -> site[axis] < node.cut).toList(),
                sitesEach,
                scales,
                limit);
        cut(
                node.halves.get(1),
                sample.stream().filter(site -> site[axis] >= node.cut).toList(),
                sitesEach,
                scales,
                limit);
    }

    private void number(Node node) {
        if (node.axis < 0) {
            node.number = tiles.size();
            tiles.add(node);
            double[] margins = new double[bounds.low.length];
            Arrays.setAll(margins, axis -> margin(node.number, axis));
            node.reach.include(
                    new AxisBox(Vectors.plus(node.box.low, -1, margins), Vectors.plus(node.box.high, 1, margins)));
        }
        for (Node half : node.halves) {
            number(half);
            node.reach.include(half.reach);
        }
    }

    int size() {
        return tiles.size();
    }

    AxisBox box(int tile) {
        return tiles.get(tile).box;
    }

    double margin(int tile, int axis) {
        return MARGIN
                * (Math.min(box(tile).high[axis], bounds.high[axis]) - Math.max(box(tile).low[axis], bounds.low[axis]));
    }

    int tileOf(double[] point) {
        Node node = root;
        while (node.axis >= 0) {
            node = node.halves.get(point[node.axis] < node.cut ? 0 : 1);
        }
        return node.number;
    }

    /** Names each tile whose box or margin holds a point. */
    void forEachNear(double[] point, IntConsumer action) {
        forEachNear(root, point, action);
    }

    private static void forEachNear(Node node, double[] point, IntConsumer action) {
        for (int axis = 0; axis < point.length; axis++) {
            if (point[axis] < node.reach.low[axis] || point[axis] > node.reach.high[axis]) {
                return;
            }
        }
        if (node.axis < 0) {
            action.accept(node.number);
        } else {
            forEachNear(node.halves.get(0), point, action);
            forEachNear(node.halves.get(1), point, action);
        }
    }

    void write(Encoder out) throws IOException {
        out.numbers(bounds.low);
        out.numbers(bounds.high);
        write(root, out);
    }

    private static void write(Node node, Encoder out) throws IOException {
        out.integer(node.axis);
        out.number(node.cut);
        for (Node half : node.halves) {
            write(half, out);
        }
    }

    static TileTree read(Decoder in) throws IOException {
        double[] low = in.numbers();
        TileTree tree = new TileTree(new AxisBox(low, in.numbers(low.length)));
        read(tree.root, 0, in);
        tree.tiles.clear();
        tree.number(tree.root);
        return tree;
    }

    private static void read(Node node, int depth, Decoder in) throws IOException {
        int axis = in.integer();
        double cut = in.number();
        in.require(axis < node.box.low.length && depth < DEEPEST);
        if (axis >= 0) {
            node.split(axis, cut);
            read(node.halves.get(0), depth + 1, in);
            read(node.halves.get(1), depth + 1, in);
        }
    }
}
