package org.rbf4j.core.internal.storage;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.bars.Assessment;
import org.rbf4j.core.internal.chain.Chain;
import org.rbf4j.core.internal.chain.CoordinateMap;
import org.rbf4j.core.internal.chain.Part;
import org.rbf4j.core.internal.chain.Parts;
import org.rbf4j.core.internal.chain.ValueMap;
import org.rbf4j.core.internal.file.Container;
import org.rbf4j.core.internal.file.Decoder;
import org.rbf4j.core.internal.file.Encoder;
import org.rbf4j.core.internal.layout.NearestLayout;
import org.rbf4j.core.internal.layout.PatchLayout;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.layout.StoredPatches;
import org.rbf4j.core.internal.offsets.Levels;
import org.rbf4j.core.internal.space.Chart;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.stencil.Tally;
import org.rbf4j.core.internal.support.CoreNotices;
import org.rbf4j.core.internal.support.NoticeKind;
import org.rbf4j.core.internal.work.Parallel;

/**
 * The file of an interpolant: recipe, data, names, report and patches. The manual's page on file formats has the
 * layout.
 */
public final class FitFile {
    private static final Container FORMAT = new Container("interpolant", 4);

    private FitFile() {}

    public static void write(Chain chain, OutputStream stream) throws IOException {
        for (Part part : chain.parts().all()) {
            checkArgument(
                    part.evaluator() instanceof PatchLayout
                            || part.method()
                                    .selector()
                                    .map(selector -> selector.storedForm().isPresent())
                                    .orElse(true),
                    "The nearest layout calls its selector for each query, and a custom selector with no name "
                            + "or no stored form cannot be saved. Give it those and a finder, or fit with the "
                            + "blended or global layout.");
        }
        FORMAT.write(stream, out -> {
            out.integer(
                    chain.running().threads() < Parallel.cores()
                            ? chain.running().threads()
                            : 0);
            out.texts(chain.names());
            writeCoordinates(chain.coordinates(), out);
            out.text(chain.values().transform().name());
            out.number(chain.values().low());
            out.number(chain.values().high());
            out.texts(chain.units());
            out.integer(chain.parts().all().size());
            for (Part part : chain.parts().all()) {
                out.integers(chain.parts().servedBy(part));
                writePart(part, chain.running(), out);
            }
        });
    }

    private static void writeCoordinates(CoordinateMap coordinates, Encoder out) throws IOException {
        CoordinateMap.Spherical sphere = coordinates.sphere();
        if (sphere == null) {
            out.integers(new int[0]);
            return;
        }
        out.integers(new int[] {
            sphere.chart().longitude, sphere.chart().latitude, sphere.sites().dimension()
        });
        out.numbers(sphere.chart().centre);
        out.numbers(sphere.sites().coordinates());
    }

    private static CoordinateMap readCoordinates(Decoder in) throws IOException {
        int[] axes = in.integers();
        if (axes.length == 0) {
            return CoordinateMap.FLAT;
        }
        in.require(
                axes.length == 3 && axes[0] != axes[1] && Ints.min(axes) >= 0 && Math.max(axes[0], axes[1]) < axes[2]);
        double[] centre = in.numbers();
        in.require(centre.length == 0 || centre.length == 2);
        return new CoordinateMap.Spherical(
                new Chart(axes[0], axes[1], centre), Cloud.of(Points.flat(axes[2], in.numbers())));
    }

    private static void writePart(Part part, Rbf running, Encoder out) throws IOException {
        StoredMethod.write(part.method(), out);
        out.number(part.method().offsetVariance());
        out.integers(Ints.toArray(part.method().offsetAxes()));
        Cloud data = part.sites().data();
        out.integer(data.dimension());
        out.numbers(data.coordinates());
        out.integer(part.columns());
        for (double[] column : data.values()) {
            out.numbers(column);
        }
        out.numbers(data.noise());
        out.numbers(Doubles.toArray(part.sites().means().scatter()));
        out.integers(part.sites().means().rows());
        out.numbers(data.directions());
        if (data.hasSlopes()) {
            out.number(part.method().slopeSmoothing());
        }
        part.levels().write(out);
        Assessment assessment = part.assessment(running);
        out.numbers(Doubles.toArray(assessment.measured()));
        out.numbers(Doubles.toArray(assessment.expected()));
        out.number(assessment.smallestLog10Condition());
        out.number(assessment.largestLog10Condition());
        StoredNotices.write(part.notes(), out);
        StoredNotices.write(assessment.warnings(), out);
        if (part.evaluator() instanceof PatchLayout patches) {
            StoredPatches.write(patches, part.sites(), out);
        }
    }

    public static Chain read(Path file, List<Kernel> kernels) throws IOException {
        return FORMAT.read(file, in -> read(in, kernels));
    }

    public static Chain read(InputStream stream, List<Kernel> kernels) throws IOException {
        return FORMAT.read(stream, in -> read(in, kernels));
    }

    private static Chain read(Decoder in, List<Kernel> kernels) throws IOException {
        int limit = in.version() == 1 ? 0 : in.integer();
        List<String> names = new ArrayList<>(in.version() == 1 ? List.of() : in.texts());
        boolean mapped = in.version() >= 3;
        CoordinateMap coordinates = mapped ? readCoordinates(in) : CoordinateMap.FLAT;
        ValueMap values =
                mapped ? new ValueMap(Transform.valueOf(in.text()), in.number(), in.number()) : ValueMap.PLAIN;
        List<String> units = mapped ? in.texts() : List.of();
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
        int dimension = parts.get(0).sites().data().dimension();
        in.require(parts.stream().allMatch(part -> part.sites().data().dimension() == dimension));
        in.require(all.length % values.width() == 0);
        Chain chain = new Chain(
                coordinates, new Parts(parts, served), values, parts.get(0).method(), List.copyOf(names), units);
        in.require(names.isEmpty() || names.size() == chain.dimension() + chain.columns());
        return chain;
    }

    /** Version 1 has a single part, and the names inside it. */
    private static Part readPart(Decoder in, Rbf recipe, List<String> names) throws IOException {
        Rbf method = in.version() < 4 ? recipe : recipe.withOffsets(in.number(), in.integers());
        Points points = Points.flat(in.integer(), in.numbers());
        double[][] values = new double[in.count()][];
        for (int column = 0; column < values.length; column++) {
            values[column] = in.numbers(points.size());
        }
        Means means = Means.of(Cloud.toFit(points, values));
        if (in.version() == 1) {
            names.addAll(in.texts());
        } else {
            double[] noise = in.numbers();
            in.require((noise.length == 0 || noise.length == points.size())
                    && Arrays.stream(noise).allMatch(each -> each > 0));
            List<Double> scatter = Doubles.asList(in.numbers(values.length));
            int[] rows = in.version() < 4 ? new int[0] : in.integers();
            in.require(rows.length == 0 || rows.length == points.size());
            double[] directions = in.version() < 4 ? new double[0] : in.numbers();
            in.require(directions.length == 0
                    || (directions.length == points.size() * points.dimension()
                            && Arrays.stream(directions).allMatch(Double::isFinite)));
            method = directions.length == 0 ? method : method.withSmoothing(method.smoothing(), in.number());
            means = new Means(means.cloud().withNoise(noise).withDirections(directions), scatter, List.of(), rows);
            in.require(means.cloud().valueRows().length > 0);
        }
        Sites sites = new Sites(means, method.axes(), method.threads());
        Levels.Levelled data =
                new Levels.Levelled(in.version() < 4 ? Levels.NONE : Levels.read(in, method, values.length), sites);
        // Version 1 has only the measured errors, and versions 2 and 3 only the expected ones.
        List<Double> measured = in.version() == 2 || in.version() == 3 ? List.of() : readErrors(in, values.length);
        List<Double> expected = in.version() == 1 ? List.of() : readErrors(in, values.length);
        double smallest = in.number();
        double largest = in.number();
        List<Notice> notes = readNotices(in, CoreNotices.STORED_NOTE);
        Assessment assessment =
                new Assessment(measured, expected, smallest, largest, readNotices(in, CoreNotices.STORED_WARNING));
        Tally tally = new Tally();
        if (Part.solvesPerQuery(method, sites)) {
            return new Part(method, data, new NearestLayout(method, sites, tally), tally, notes, method, assessment);
        }
        PatchLayout patches = StoredPatches.read(in, method, sites);
        return new Part(method, data, patches, tally, notes, forTrials(method, patches), assessment);
    }

    private static List<Double> readErrors(Decoder in, int columns) throws IOException {
        double[] errors = in.numbers();
        in.require(errors.length == 0 || errors.length == columns);
        return List.copyOf(Doubles.asList(errors));
    }

    private static List<Notice> readNotices(Decoder in, NoticeKind older) throws IOException {
        return in.version() < 4
                ? in.texts().stream().map(older::with).toList()
                : StoredNotices.read(in, older.severity());
    }

    /** Where a file could not hold its selector, the patches show what that selector usually chose. */
    private static Rbf forTrials(Rbf method, PatchLayout patches) {
        if (method.selector().map(StoredSelector::isRestored).orElse(true)) {
            return method;
        }
        double shape = patches.usualShape();
        return method.withSelector(stencil -> shape / stencil.radius());
    }
}
