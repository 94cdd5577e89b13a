package org.rbf4j.core.internal.fit;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Description;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.Report;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.chain.Chain;
import org.rbf4j.core.internal.chain.ChainReport;
import org.rbf4j.core.internal.chain.CoordinateMap;
import org.rbf4j.core.internal.chain.Part;
import org.rbf4j.core.internal.chain.Parts;
import org.rbf4j.core.internal.chain.ValueMap;
import org.rbf4j.core.internal.layout.Results;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.core.internal.storage.FitFile;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.support.NoticeKind;
import org.rbf4j.core.internal.support.Text;

/** The one interpolant. It checks what goes into a {@link Chain}, and what comes out. */
@SuppressWarnings("serial") // It travels as its file, so no field is ever serialized.
public final class Fit implements Interpolant {
    private static final long serialVersionUID = 1;

    private final Chain chain;
    private final Supplier<KdTree> nearest = Suppliers.memoize(this::indexSites);
    /** Scratch space for single points, each lent to one thread at a time. */
    private final Queue<UnaryOperator<double[]>> probes = new ConcurrentLinkedQueue<>();

    public Fit(Chain chain) {
        this.chain = chain;
    }

    public static Fit of(Rbf method, Points points, double[][] values) {
        return of(method, Cloud.toFit(points, values));
    }

    public static Fit of(Rbf method, Cloud data) {
        Means means =
                Means.sorted(Sites.distinct(data, method)).within(method.merging(), method.axes(), method.threads());
        return of(method, new Sites(means, method.axes(), method.threads()));
    }

    /** Fits sites that were made with the method's axes. */
    public static Fit of(Rbf method, Sites sites) {
        return new Fit(new Chain(CoordinateMap.FLAT, Parts.of(Part.fit(method, sites, List.of())), ValueMap.PLAIN));
    }

    /** Refuses a result that is too large for the heap, and otherwise returns the queries. */
    private Cloud queries(Points points, double bytesPerResult) {
        checkArgument(
                points.dimension() == chain.dimension(),
                "The queries are in %s-D but the data are in %s-D. Give points of the same dimension.",
                points.dimension(),
                chain.dimension());
        Memory.require(
                points.size() * (chain.parts().columns() * bytesPerResult + 24.0 * points.dimension()),
                "A result of " + Text.count(columns(), "column") + " at " + Text.count(points.size(), "point"),
                "Evaluate in parts");
        return new Cloud(points.dimension(), points.toFlatArray());
    }

    private static double[][] finite(double[][] columns, Points points) {
        Stream.of(columns).forEach(column -> Results.requireFinite(column, points::get));
        return columns;
    }

    private void requireOneColumn() {
        checkState(
                columns() == 1,
                "This interpolant has %s value columns. Use columnsAt or columnGradientsAt.",
                columns());
    }

    @Override
    public double at(double... point) {
        requireOneColumn();
        UnaryOperator<double[]> probe = borrow();
        double value = probed(probe, point)[0];
        probes.add(probe);
        return value;
    }

    @Override
    public double[] columnsAt(double... point) {
        UnaryOperator<double[]> probe = borrow();
        double[] values = probed(probe, point).clone();
        probes.add(probe);
        return values;
    }

    private UnaryOperator<double[]> borrow() {
        UnaryOperator<double[]> probe = probes.poll();
        return probe != null ? probe : chain.probe();
    }

    private static double[] probed(UnaryOperator<double[]> probe, double[] point) {
        double[] values = probe.apply(point);
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw Results.overflow(Point.of(point));
            }
        }
        return values;
    }

    @Override
    public double[] at(Points points) {
        requireOneColumn();
        return columnsAt(points)[0];
    }

    @Override
    public double[][] columnsAt(Points points) {
        return finite(chain.valuesAt(queries(points, 8)), points);
    }

    @Override
    public double[] gradientAt(double... point) {
        return gradientAt(Points.of(new double[][] {point}))[0];
    }

    @Override
    public double[][] gradientAt(Points points) {
        requireOneColumn();
        return columnGradientsAt(points)[0];
    }

    @Override
    public double[][][] columnGradientsAt(Points points) {
        // A gradient is held in mapped axes, in the data's, and then as an array of its own with a header.
        double[][][] gradients = chain.gradientsAt(queries(points, 36 + 24.0 * points.dimension()));
        for (double[][] column : gradients) {
            for (int point = 0; point < column.length; point++) {
                int own = point;
                Results.requireFinite(column[point], axis -> points.get(own));
            }
        }
        return gradients;
    }

    @Override
    public double[][] columnDeviationsAt(Points points) {
        return finite(chain.deviationsAt(queries(points, 24)), points);
    }

    @Override
    public int[] farOutside(Points points) {
        return chain.farOutside(queries(points, 0));
    }

    private KdTree indexSites() {
        return new KdTree(
                chain.coordinates().inSpace(chain.sites().withValues()),
                chain.running().threads());
    }

    @Override
    public double[] distancesAt(Points points) {
        Cloud queries = chain.coordinates().inSpace(queries(points, 8));
        Search search = nearest.get().search(1);
        return IntStream.range(0, queries.size())
                .mapToDouble(i -> {
                    search.find(queries.point(i), Double.POSITIVE_INFINITY, null);
                    return chain.coordinates().distance(Math.sqrt(search.squaredDistance(0)));
                })
                .toArray();
    }

    @Override
    public Points sites() {
        return chain.sites().points();
    }

    @Override
    public int columns() {
        return chain.columns();
    }

    @Override
    public Rbf method() {
        return method(0);
    }

    @Override
    public Rbf method(int column) {
        return description(column).recipe();
    }

    @Override
    public Description description(int column) {
        return chain.description(column);
    }

    @Override
    public Map<String, Double> offsets(int column) {
        int fitted = chain.values().width() * Objects.checkIndex(column, columns());
        Part part = chain.parts().serving(fitted);
        return part.levels().byLabel(Ints.indexOf(chain.parts().servedBy(part), fitted));
    }

    @Override
    public Transform transform() {
        return chain.values().transform();
    }

    @Override
    public Report report() {
        return ChainReport.of(chain);
    }

    @Override
    public List<Notice> notices() {
        return ChainReport.notes(chain);
    }

    @Override
    public List<String> notes() {
        return NoticeKind.texts(notices());
    }

    @Override
    public List<String> names() {
        return chain.names();
    }

    @Override
    public List<String> units() {
        return chain.units();
    }

    @Override
    public Fit withNames(List<String> names) {
        int needed = chain.dimension() + columns();
        checkArgument(
                names.size() == needed,
                "There are %s names, but the coordinates and columns need %s.",
                names.size(),
                needed);
        return with(chain.values(), chain.running(), List.copyOf(names), units());
    }

    @Override
    public Fit withUnits(List<String> units) {
        checkArgument(
                units.size() == chain.dimension(),
                "There are %s units, but %s coordinates.",
                units.size(),
                chain.dimension());
        return with(chain.values(), chain.running(), names(), List.copyOf(units));
    }

    @Override
    public Fit withLimits(double low, double high) {
        return with(chain.values().within(low, high), chain.running(), names(), units());
    }

    @Override
    public Fit withThreads(int threads) {
        return with(chain.values(), chain.running().withThreads(threads), names(), units());
    }

    @Override
    public Fit withProgress(Progress progress) {
        return with(chain.values(), chain.running().withProgress(progress), names(), units());
    }

    private Fit with(ValueMap values, Rbf running, List<String> names, List<String> units) {
        return new Fit(new Chain(chain.coordinates(), chain.parts(), values, running, names, units));
    }

    @Override
    public void save(Path file) throws IOException {
        AtomicFile.write(file, this::save);
    }

    @Override
    public void save(OutputStream out) throws IOException {
        FitFile.write(chain, out);
    }

    private Object writeReplace() throws IOException {
        return SerialForm.of(this);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("An interpolant travels only in its file format.");
    }

    @Override
    public String toString() {
        return "Interpolant of " + Text.count(chain.sites().size(), "site") + ": " + description(0);
    }
}
