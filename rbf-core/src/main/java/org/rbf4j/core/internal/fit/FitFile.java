package org.rbf4j.core.internal.fit;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.Report;
import org.rbf4j.core.internal.Parallel;
import org.rbf4j.core.internal.file.Container;
import org.rbf4j.core.internal.file.Decoder;
import org.rbf4j.core.internal.file.Encoder;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.core.internal.stencil.Tally;

/**
 * The file of an interpolant: recipe, data, names, report and patches. The manual's page on file formats has the
 * layout.
 */
public final class FitFile {
    private static final Container FORMAT = new Container("interpolant", 3);

    private FitFile() {}

    public static void write(Mapped whole, OutputStream stream) throws IOException {
        Fit fit = whole.fit;
        for (Part part : fit.parts) {
            checkArgument(
                    part.evaluator instanceof PatchLayout
                            || part.method
                                    .selector()
                                    .map(selector -> selector.storedForm().isPresent())
                                    .orElse(true),
                    "The nearest layout calls its selector for each query, and a custom selector with no name "
                            + "or no stored form cannot be saved. Give it those and a finder, or fit with the "
                            + "blended or global layout.");
        }
        FORMAT.write(stream, out -> {
            out.integer(fit.method().threads() < Parallel.cores() ? fit.method().threads() : 0);
            out.texts(whole.names());
            whole.outlook.write(out);
            out.integer(fit.parts.size());
            for (int i = 0; i < fit.parts.size(); i++) {
                out.integers(fit.served.get(i));
                writePart(fit.parts.get(i), fit.method(), out);
            }
        });
    }

    private static void writePart(Part part, Rbf running, Encoder out) throws IOException {
        StoredMethod.write(part.method, out);
        Cloud data = part.sites.data();
        out.integer(data.dimension());
        out.numbers(data.coordinates());
        out.integer(part.columns());
        for (double[] column : data.values()) {
            out.numbers(column);
        }
        out.numbers(data.noise());
        out.numbers(Doubles.toArray(part.sites.means().scatter()));
        Report report = part.report(running);
        out.numbers(Doubles.toArray(report.crossValidatedErrors()));
        out.number(report.smallestLog10Condition());
        out.number(report.largestLog10Condition());
        out.texts(report.notes());
        out.texts(report.warnings());
        if (part.evaluator instanceof PatchLayout patches) {
            writeCell(patches.root(), part.sites.tree(), out);
        }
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
        out.integers(Arrays.stream(patch.nodes).map(tree::index).toArray());
        out.number(patch.epsilon);
        out.numbers(patch.centre);
        out.number(patch.radius);
        for (double[] column : patch.coefficients) {
            out.numbers(column);
        }
    }

    public static Interpolant read(Path file, List<Kernel> kernels) throws IOException {
        return FORMAT.read(file, in -> read(in, kernels));
    }

    public static Interpolant read(InputStream stream, List<Kernel> kernels) throws IOException {
        return FORMAT.read(stream, in -> read(in, kernels));
    }

    private static Interpolant read(Decoder in, List<Kernel> kernels) throws IOException {
        int limit = in.version() == 1 ? 0 : in.integer();
        List<String> names = new ArrayList<>(in.version() == 1 ? List.of() : in.texts());
        Outlook outlook = in.version() < 3 ? Outlook.PLAIN : Outlook.read(in);
        List<Part> parts = new ArrayList<>();
        List<int[]> served = new ArrayList<>();
        for (int left = in.version() == 1 ? 1 : in.count(); left > 0; left--) {
            int[] columns = in.version() == 1 ? null : in.integers();
            Part part = readPart(
                    in,
                    StoredMethod.read(in, kernels, in.version() == 1)
                            .withThreads(limit == 0 ? Parallel.cores() : limit),
                    names);
            in.require(columns == null || columns.length == part.columns());
            parts.add(part);
            served.add(columns == null ? IntStream.range(0, part.columns()).toArray() : columns);
        }
        int[] all = served.stream().flatMapToInt(Arrays::stream).sorted().toArray();
        in.require(all.length > 0
                && Arrays.equals(all, IntStream.range(0, all.length).toArray()));
        int dimension = parts.get(0).sites.data().dimension();
        in.require(parts.stream().allMatch(part -> part.sites.data().dimension() == dimension));
        in.require(all.length % Scales.width(outlook.transform()) == 0);
        return Mapped.of(new Fit(parts, served, List.of(), parts.get(0).method), outlook, names);
    }

    /** Version 1 has a single part, and the names inside it. */
    private static Part readPart(Decoder in, Rbf method, List<String> names) throws IOException {
        Points points = Points.flat(in.integer(), in.numbers());
        double[][] values = new double[in.count()][];
        for (int column = 0; column < values.length; column++) {
            values[column] = in.numbers(points.size());
        }
        Means means = Means.of(Fit.data(points, values));
        if (in.version() == 1) {
            names.addAll(in.texts());
        } else {
            double[] noise = in.numbers();
            in.require((noise.length == 0 || noise.length == points.size())
                    && Arrays.stream(noise).allMatch(each -> each > 0));
            means = new Means(means.cloud().withNoise(noise), Doubles.asList(in.numbers(values.length)), List.of());
        }
        Sites sites = new Sites(means, method.axes(), method.threads());
        FitReport report = new FitReport(
                method.toString(),
                List.copyOf(Doubles.asList(in.numbers())),
                in.number(),
                in.number(),
                in.texts(),
                in.texts());
        in.require(report.crossValidatedErrors().isEmpty()
                || report.crossValidatedErrors().size() == values.length);
        Tally tally = new Tally();
        Evaluator evaluator = Part.solvesPerQuery(method, sites)
                ? new NearestLayout(method, sites, tally)
                : readPatches(in, method, sites);
        return new Part(method, sites, evaluator, tally, report.notes(), report);
    }

    private static PatchLayout readPatches(Decoder in, Rbf method, Sites sites) throws IOException {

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
