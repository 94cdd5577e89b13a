package org.rbf4j.core.internal.fit;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.Report;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.Statistics;
import org.rbf4j.core.internal.Vectors;
import org.rbf4j.core.internal.space.Chart;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Hull;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.core.internal.space.Surroundings;
import org.rbf4j.core.internal.support.AtomicFile;

/** A fit seen through an {@link Outlook}. */
@SuppressWarnings("serial") // It travels as its file, so no field is ever serialized.
public final class Mapped implements Interpolant {
    private static final long serialVersionUID = 1;
    private static final double EARTH_KM = 6371.0088;
    private static final int QUERIES = 1200;

    final Fit fit;
    final Outlook outlook;
    private final List<String> names;
    private final int width;
    private final Supplier<Report> report = Suppliers.memoize(this::makeReport);
    private final Supplier<KdTree> tree = Suppliers.memoize(this::makeTree);

    private Mapped(Fit fit, Outlook outlook, List<String> names) {
        this.fit = fit;
        this.outlook = outlook;
        this.names = names;
        width = Scales.width(outlook.transform());
    }

    /** Returns the fit itself if the outlook changes nothing. */
    public static Interpolant of(Fit fit, Outlook outlook, List<String> names) {
        Interpolant bare = outlook.equals(Outlook.PLAIN) ? fit : new Mapped(fit, outlook, List.of());
        return names.isEmpty() ? bare : bare.withNames(names);
    }

    /** Returns any of the framework's interpolants in this form. */
    public static Mapped from(Interpolant interpolant) {
        return interpolant instanceof Mapped mapped
                ? mapped
                : new Mapped(Fit.from(interpolant), Outlook.PLAIN, interpolant.names());
    }

    public Interpolant limited(double low, double high) {
        checkArgument(low < high, "The low limit must be below the high one, but they are %s and %s.", low, high);
        checkArgument(outlook.transform() != Transform.ANGLE, "Directions go round, so they can have no limits.");
        return of(
                fit,
                new Outlook(outlook.chart(), outlook.sites(), outlook.transform(), low, high, outlook.units()),
                names);
    }

    public Interpolant inUnits(List<String> units) {
        checkArgument(
                units.size() == dimension(), "There are %s units, but %s coordinates.", units.size(), dimension());
        return of(
                fit,
                new Outlook(
                        outlook.chart(),
                        outlook.sites(),
                        outlook.transform(),
                        outlook.low(),
                        outlook.high(),
                        List.copyOf(units)),
                names);
    }

    private int dimension() {
        return (outlook.sites() == null ? fit.parts.get(0).sites.data() : outlook.sites()).dimension();
    }

    private Cloud checked(Points points) {
        Cloud cloud = Cloud.of(points);
        checkArgument(
                cloud.dimension() == dimension(),
                "The queries are in %s-D but the data are in %s-D. Give points of the same dimension.",
                cloud.dimension(),
                dimension());
        return cloud;
    }

    private Points mapped(Points points) {
        return outlook.chart() == null
                ? points
                : outlook.chart().map(checked(points)).points();
    }

    private double[] at(double[][] columns, int column, int point) {
        return width == 1
                ? new double[] {columns[column][point]}
                : new double[] {columns[2 * column][point], columns[2 * column + 1][point]};
    }

    /** A result for one column at one point. */
    @FunctionalInterface
    private interface Entry {
        double at(int column, int point);
    }

    private double[][] table(Points points, Entry entry) {
        double[][] table = IntStream.range(0, columns())
                .mapToObj(column -> IntStream.range(0, points.size())
                        .mapToDouble(point -> entry.at(column, point))
                        .toArray())
                .toArray(double[][]::new);
        Stream.of(table).forEach(column -> Fit.requireFinite(column, points));
        return table;
    }

    @Override
    public double[][] columnsAt(Points points) {
        double[][] fitted = fit.columnsAt(mapped(points));
        return table(
                points,
                (column, point) -> Math.max(
                        outlook.low(),
                        Math.min(outlook.high(), Scales.value(outlook.transform(), at(fitted, column, point)))));
    }

    @Override
    public double[][][] columnGradientsAt(Points points) {
        Points mapped = mapped(points);
        Cloud given = checked(points);
        double[][] fitted = fit.columnsAt(mapped);
        double[][][] inner = fit.columnGradientsAt(mapped);
        double[][][] gradients = new double[columns()][points.size()][];
        for (int column = 0; column < gradients.length; column++) {
            for (int point = 0; point < points.size(); point++) {
                double value = Scales.value(outlook.transform(), at(fitted, column, point));
                double[] slopes = Scales.slopes(outlook.transform(), at(fitted, column, point));
                double[] sum = new double[mapped.dimension()];
                for (int k = 0; k < width && value >= outlook.low() && value <= outlook.high(); k++) {
                    Vectors.subtract(sum, -slopes[k], inner[width * column + k][point], 0, sum.length);
                }
                gradients[column][point] =
                        outlook.chart() == null ? sum : outlook.chart().pullBack(given, point, sum);
            }
        }
        return gradients;
    }

    @Override
    public double[][] columnDeviationsAt(Points points) {
        return deviations(mapped(points));
    }

    /** Two limits cap a deviation at their distance apart. */
    private double[][] deviations(Points mapped) {
        double[][] fitted = fit.columnsAt(mapped);
        double[][] inner = fit.columnDeviationsAt(mapped);
        return table(
                mapped,
                (column, point) -> Math.min(
                        outlook.high() - outlook.low(),
                        Scales.deviation(outlook.transform(), at(fitted, column, point), at(inner, column, point))));
    }

    private <T> T only(T[] columns) {
        checkState(
                columns.length == 1,
                "This interpolant has %s value columns. Use columnsAt or columnGradientsAt.",
                columns.length);
        return columns[0];
    }

    @Override
    public double at(double... point) {
        return at(Points.of(new double[][] {point}))[0];
    }

    @Override
    public double[] at(Points points) {
        return only(columnsAt(points));
    }

    @Override
    public double[] gradientAt(double... point) {
        return gradientAt(Points.of(new double[][] {point}))[0];
    }

    @Override
    public double[][] gradientAt(Points points) {
        return only(columnGradientsAt(points));
    }

    @Override
    public int[] farOutside(Points points) {
        return fit.farOutside(mapped(points));
    }

    private Cloud placed(Points points) {
        return outlook.chart() == null ? checked(points) : outlook.chart().directions(checked(points));
    }

    private KdTree makeTree() {
        return new KdTree(placed(sites()), method().threads());
    }

    @Override
    public double[] distancesAt(Points points) {
        Cloud queries = placed(points);
        Search search = tree.get().search(1);
        return IntStream.range(0, queries.size())
                .mapToDouble(i -> {
                    search.find(queries.point(i), Double.POSITIVE_INFINITY, null);
                    double straight = Math.sqrt(search.squaredDistance(0));
                    return outlook.chart() == null ? straight : 2 * EARTH_KM * Math.asin(Math.min(1, straight / 2));
                })
                .toArray();
    }

    @Override
    public Points sites() {
        return outlook.sites() == null ? fit.sites() : outlook.sites().points();
    }

    @Override
    public int columns() {
        return fit.columns() / width;
    }

    @Override
    public Rbf method() {
        return fit.method();
    }

    @Override
    public Rbf method(int column) {
        return fit.method(width * Objects.checkIndex(column, columns()));
    }

    @Override
    public Transform transform() {
        return outlook.transform();
    }

    @Override
    public List<String> units() {
        return outlook.units();
    }

    @Override
    public Report report() {
        return report.get();
    }

    private Report makeReport() {
        Report inner = fit.report();
        List<Double> errors = inner.crossValidatedErrors();
        if (!errors.isEmpty()
                && (outlook.transform() != Transform.NONE
                        || (outlook.chart() != null && outlook.chart().isGlobe()))) {
            Cloud sites = fit.parts.get(0).sites.data();
            Cloud drawn = sites.dimension() > Surroundings.HIGHEST_DIMENSION
                    ? sites.select(new int[0])
                    : new Hull(sites).draw(QUERIES);
            Cloud queries = drawn.size() == 0
                    ? sites.select(sites.sample(QUERIES))
                    : outlook.chart() == null ? drawn : outlook.chart().landed(drawn);
            errors =
                    Stream.of(deviations(queries.points())).map(Statistics::rms).toList();
        }
        return new FitReport(
                inner.flags()
                        .lines()
                        .map(line -> line.replaceFirst("( \\(.*\\))?$", outlook.flags() + "$1"))
                        .collect(Collectors.joining("\n")),
                errors,
                inner.smallestLog10Condition(),
                inner.largestLog10Condition(),
                explained(inner.notes()),
                inner.warnings());
    }

    private List<String> explained(List<String> notes) {
        Chart chart = outlook.chart();
        Stream<String> own = chart == null
                ? Stream.of()
                : Stream.of("Distances are on the sphere, in degrees of arc. The method and its notes speak of "
                        + (chart.isGlobe()
                                ? "three axes through the globe"
                                : "a map centred on " + Point.of(chart.centre))
                        + ", followed by any other coordinates.");
        return Stream.concat(own, notes.stream()).toList();
    }

    @Override
    public List<String> notes() {
        return explained(fit.notes());
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public Interpolant withNames(List<String> names) {
        checkArgument(
                names.size() == dimension() + columns(),
                "There are %s names, but the coordinates and columns need %s.",
                names.size(),
                dimension() + columns());
        // The fit's notes call its columns by name.
        Stream<String> inner = names.stream()
                .skip(dimension())
                .flatMap(name -> width == 1 ? Stream.of(name) : Stream.of("sine of " + name, "cosine of " + name));
        return new Mapped(
                fit.withNames(Stream.concat(
                                Collections.nCopies(
                                        fit.parts.get(0).sites.data().dimension(), "")
                                        .stream(),
                                inner)
                        .toList()),
                outlook,
                List.copyOf(names));
    }

    @Override
    public Interpolant withThreads(int threads) {
        return new Mapped(fit.withThreads(threads), outlook, names);
    }

    @Override
    public Interpolant withProgress(Progress progress) {
        return new Mapped(fit.withProgress(progress), outlook, names);
    }

    @Override
    public void save(Path file) throws IOException {
        AtomicFile.write(file, this::save);
    }

    private Object writeReplace() throws IOException {
        return SerialForm.of(this);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("An interpolant travels only in its file format.");
    }

    @Override
    public String toString() {
        return fit + outlook.flags();
    }
}
