package org.rbf4j.spark.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.io.ByteSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.file.Container;
import org.rbf4j.core.internal.storage.StoredMethod;
import org.rbf4j.core.internal.support.Strays;
import org.rbf4j.core.internal.support.Text;

/** All that is settled for the whole survey: the method, the tiles, and what the user is to be told. */
public final class Plan {
    private static final Container FORMAT = new Container("tiling", 1);

    final TileTree tree;
    /** How much the method's axes stretch each of the data's. */
    final double[] scales;

    private final Rbf method;
    private final long skipped;
    private final List<String> report;

    private Plan(Rbf method, TileTree tree, long skipped, List<String> report) {
        // Spark runs a task on each core.
        this.method = method.withThreads(1);
        this.tree = tree;
        this.skipped = skipped;
        this.report = List.copyOf(report);
        scales = scales(method, tree.bounds.low.length);
    }

    static Plan of(Scan scan, int tileSites) {
        Census census = scan.summarise(new Census(scan.dimension));
        long skipped = scan.rows() - census.count;
        checkArgument(
                census.count > 0,
                "None of the %s rows has all its coordinates and a value. Check the columns.",
                skipped);
        boolean whole = census.count <= Census.SAMPLE;
        Interpolant tuned = whole
                ? MethodChoice.tuned(census.sample.sites())
                : MethodChoice.of(scan.summarise(new TuningSample(census)));
        Rbf method = whole ? tuned.method() : MethodChoice.inPatches(tuned);
        TileTree tree = TileTree.of(scan, census, scales(method, scan.dimension), tileSites);
        List<String> report = new ArrayList<>(List.of(
                format("Fitted %s in %s.", Text.count(census.count, "row"), Text.count(tree.size(), "tile")),
                format("Skipped %s with no finite number for a coordinate or the value.", Text.count(skipped, "row")),
                format("Method, tuned on %s: %s", Text.count(tuned.sites().size(), "site"), method)));
        for (int i = 0; i < scan.dimension; i++) {
            int axis = i;
            DoubleStream.of(census.bounds.low[axis], census.bounds.high[axis])
                    .filter(Strays.among(census.sample.sites().stream()
                            .mapToDouble(site -> site[axis])
                            .toArray())::include)
                    .forEach(stray -> report.add(format(
                            "Warning: Coordinate %d reaches %s, far from nearly all rows. If that is a"
                                    + " slip, filter it out, since it can spoil the fit.",
                            axis + 1, Text.exact(stray))));
        }
        tuned.notes().forEach(note -> report.add("Note on the sample: " + note));
        tuned.report().warnings().forEach(warning -> report.add("Warning from the sample: " + warning));
        return new Plan(method, tree, skipped, report);
    }

    private static double[] scales(Rbf method, int dimension) {
        double[][] matrix = method.axes().matrix(dimension);
        return IntStream.range(0, dimension)
                .mapToDouble(axis -> Vectors.norm(
                        Stream.of(matrix).mapToDouble(row -> row[axis]).toArray()))
                .toArray();
    }

    public Rbf method() {
        return method;
    }

    public long skipped() {
        return skipped;
    }

    public List<String> report() {
        return report;
    }

    /** Returns the sites' least coordinates, and then their greatest. */
    public double[][] bounds() {
        return new double[][] {tree.bounds.low.clone(), tree.bounds.high.clone()};
    }

    int dimension() {
        return scales.length;
    }

    /** Returns the form in which a plan is saved, and in which it travels to the executors. */
    byte[] bytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            FORMAT.write(bytes, out -> {
                StoredMethod.write(method, out);
                tree.write(out);
                out.number((double) skipped);
                out.texts(report);
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static Plan read(byte[] bytes, String name) {
        try {
            return FORMAT.read(
                    ByteSource.wrap(bytes),
                    name,
                    in -> new Plan(
                            StoredMethod.read(in, List.of(), false),
                            TileTree.read(in),
                            (long) in.number(),
                            in.texts()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A plan inside a task, which reads it once. */
    static final class Shipped implements Serializable {
        private static final long serialVersionUID = 1;

        private final byte[] bytes;
        private transient @Nullable Plan plan;

        Shipped(Plan plan) {
            bytes = plan.bytes();
        }

        Plan get() {
            if (plan == null) {
                plan = read(bytes, "The plan");
            }
            return plan;
        }
    }
}
