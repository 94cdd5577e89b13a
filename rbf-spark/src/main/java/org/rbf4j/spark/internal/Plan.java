package org.rbf4j.spark.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.io.ByteSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.file.Container;
import org.rbf4j.core.internal.file.Decoder;
import org.rbf4j.core.internal.file.Encoder;
import org.rbf4j.core.internal.storage.StoredMethod;
import org.rbf4j.core.internal.storage.StoredNotices;
import org.rbf4j.core.internal.support.CoreNotices;
import org.rbf4j.core.internal.support.NoticeKind;

/** All that is settled for the whole survey: the method, the tiles, and what the user is to be told. */
public final class Plan {
    private static final Container FORMAT = new Container("tiling", 2);

    final TileTree tree;
    /** How much the method's axes stretch each of the data's. */
    final double[] scales;

    private final Rbf method;
    private final long skipped;
    private final List<Notice> notices;
    /** What the tuner said of the sample. */
    private final List<Notice> sampleNotices;

    Plan(Rbf method, TileTree tree, long skipped, List<Notice> notices, List<Notice> sampleNotices) {
        // Spark runs a task on each core.
        this.method = method.withThreads(1);
        this.tree = tree;
        this.skipped = skipped;
        this.notices = List.copyOf(notices);
        this.sampleNotices = List.copyOf(sampleNotices);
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
        TileTree tree = TileTree.of(scan::summarise, census, scales(method, scan.dimension), tileSites);
        List<Notice> notices = new ArrayList<>(List.of(
                SparkNotices.FITTED.with(census.count, tree.size()),
                SparkNotices.SKIPPED.with(skipped),
                SparkNotices.METHOD.with(tuned.sites().size(), method.toString())));
        notices.addAll(census.strays());
        List<Notice> sampleNotices = new ArrayList<>(tuned.notices());
        tuned.report().notices().stream().filter(Notice::isWarning).forEach(sampleNotices::add);
        return new Plan(method, tree, skipped, notices, sampleNotices);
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
        return Stream.concat(
                        NoticeKind.texts(notices).stream(),
                        sampleNotices.stream().map(SparkNotices::ofSample))
                .toList();
    }

    public List<Notice> notices() {
        return Stream.concat(notices.stream(), sampleNotices.stream()).toList();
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
                writeNotices(notices, out);
                writeNotices(sampleNotices, out);
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static Plan read(byte[] bytes, String name) {
        try {
            return FORMAT.read(ByteSource.wrap(bytes), name, Plan::read);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Plan read(Decoder in) throws IOException {
        Rbf method = StoredMethod.read(in, List.of(), false);
        TileTree tree = TileTree.read(in);
        long skipped = (long) in.number();
        // Version 1 holds only the lines of the report.
        return in.version() == 1
                ? new Plan(
                        method,
                        tree,
                        skipped,
                        in.texts().stream().map(CoreNotices.STORED_NOTE::with).toList(),
                        List.of())
                : new Plan(method, tree, skipped, readNotices(in), readNotices(in));
    }

    private static void writeNotices(List<Notice> notices, Encoder out) throws IOException {
        StoredNotices.write(
                notices.stream().filter(notice -> !notice.isWarning()).toList(), out);
        StoredNotices.write(notices.stream().filter(Notice::isWarning).toList(), out);
    }

    private static List<Notice> readNotices(Decoder in) throws IOException {
        return Stream.concat(
                        StoredNotices.read(in, Notice.Severity.NOTE).stream(),
                        StoredNotices.read(in, Notice.Severity.WARNING).stream())
                .toList();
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
