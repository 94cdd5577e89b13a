package org.rbf4j.core.internal.fit;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.Report;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Coverage;
import org.rbf4j.core.internal.space.Frame;
import org.rbf4j.core.internal.stencil.Systems;
import org.rbf4j.core.internal.stencil.Tally;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.support.Text;

/** The interpolant: sites, a layout that evaluates them, and what is known about the result. */
@SuppressWarnings("serial") // It travels as its file, so no field is ever serialized.
public final class Fit implements Interpolant {
    private static final long serialVersionUID = 1;

    final Sites sites;
    final Evaluator evaluator;

    private final Rbf method;
    private final Tally tally;
    private final Supplier<FitReport> validation;
    private final Supplier<Coverage> coverage;
    private final List<String> notes;
    private final List<String> names;

    /** Scratch space for single points, each lent to one thread at a time. */
    private final Queue<Probe> probes = new ConcurrentLinkedQueue<>();

    Fit(
            Rbf method,
            Sites sites,
            Evaluator evaluator,
            Tally tally,
            Supplier<FitReport> validation,
            List<String> notes,
            List<String> names) {
        this.method = method;
        this.sites = sites;
        this.evaluator = evaluator;
        this.tally = tally;
        this.validation = validation;
        this.notes = notes;
        this.names = names;
        coverage = Suppliers.memoize(() -> new Coverage(sites.data()));
    }

    public static Fit of(Rbf method, Points points, double[][] values) {
        return of(method, Sites.checked(data(points, values), method), List.of());
    }

    /** Returns one of the framework's own interpolants. */
    public static Fit from(Interpolant interpolant) {
        checkArgument(
                interpolant instanceof Fit, "%s is not one of the framework's interpolants.", interpolant.getClass());
        return (Fit) interpolant;
    }

    /** Checks and copies the data of a fit. */
    public static Cloud data(Points points, double[][] values) {
        checkArgument(values.length > 0, "There are no values to fit. Give at least one column.");
        return Cloud.of(points, values);
    }

    /** Fits sites that were made with the method's axes. The notes say what was done to the data beforehand. */
    public static Fit of(Rbf method, Sites sites, List<String> notes) {
        Tally tally = new Tally();
        Evaluator evaluator = solvesPerQuery(method, sites)
                ? new NearestLayout(method, sites, tally)
                : PatchLayout.fit(method, sites, tally);
        List<String> all = ImmutableList.<String>builder()
                .addAll(notes)
                .addAll(sites.notes(method))
                .build();
        return new Fit(
                method,
                sites,
                evaluator,
                tally,
                Suppliers.memoize(() -> Validation.report(method, sites)),
                all,
                List.of());
    }

    /** A nearest stencil that holds every site is the same for every query, and so is solved once. */
    static boolean solvesPerQuery(Rbf method, Sites sites) {
        return method.layout() == Layout.NEAREST && sites.stencilSize(method) < sites.size();
    }

    /**
     * Returns results[column][part][query]: the value, and then if asked the derivative along each of the data's axes.
     */
    private double[][][] evaluate(Points points, boolean gradient) {
        Frame frame = sites.frame();
        // A gradient is held in mapped axes, in the data's, and then as an array of its own with a header.
        double perColumn = gradient ? 36 + 8.0 * (frame.dimension() + 2 * points.dimension()) : 8;
        Memory.require(
                points.size() * (columns() * perColumn + 24.0 * points.dimension()),
                "A result of " + Text.count(columns(), "column") + " at " + Text.count(points.size(), "point"),
                "Evaluate in parts");
        Cloud queries = frame.map(new Cloud(points.dimension(), points.toFlatArray()));
        double[][][] results = new double[columns()][gradient ? 1 + frame.dimension() : 1][points.size()];
        evaluator.evaluate(queries, results, method);
        for (int column = 0; column < results.length; column++) {
            if (gradient) {
                results[column] = unmapped(results[column], points.dimension());
            }
            for (double[] part : results[column]) {
                requireFinite(part, points);
            }
        }
        return results;
    }

    public static void requireFinite(double[] results, Points points) {
        for (int i = 0; i < results.length; i++) {
            if (!Double.isFinite(results[i])) {
                throw overflow(points.get(i));
            }
        }
    }

    private static IllegalArgumentException overflow(Point query) {
        return badInput("The result overflows at %s. Move that query nearer the data, or use other units.", query);
    }

    /** Turns results[part][query] into gradients by query and axis. */
    public static double[][] gradients(double[][] parts) {
        double[][] derivatives = Arrays.copyOfRange(parts, 1, parts.length);
        return IntStream.range(0, parts[0].length)
                .mapToObj(query -> Systems.read(derivatives, query))
                .toArray(double[][]::new);
    }

    /** The chain rule, from mapped axes back to the data's. */
    private double[][] unmapped(double[][] parts, int dimension) {
        double[][] result = new double[1 + dimension][];
        result[0] = parts[0];
        for (int axis = 0; axis < dimension; axis++) {
            result[1 + axis] = new double[parts[0].length];
            for (int mapped = 0; mapped < parts.length - 1; mapped++) {
                double slope = sites.frame().slope(mapped, axis);
                for (int i = 0; i < parts[0].length; i++) {
                    result[1 + axis][i] += slope * parts[1 + mapped][i];
                }
            }
        }
        return result;
    }

    @Override
    public double at(double... point) {
        requireOneColumn();
        Probe probe = borrow();
        double value = probe.at(point)[0];
        probes.add(probe);
        return value;
    }

    @Override
    public double[] columnsAt(double... point) {
        Probe probe = borrow();
        double[] values = probe.at(point).clone();
        probes.add(probe);
        return values;
    }

    private Probe borrow() {
        Probe probe = probes.poll();
        return probe != null ? probe : new Probe();
    }

    /** Evaluates one point after another. */
    private final class Probe {
        private final UnaryOperator<double[]> function = evaluator.probe(columns(), method);
        private final double[] mapped = new double[sites.frame().dimension()];

        double[] at(double[] point) {
            double[] values = function.apply(sites.frame().map(point, mapped));
            for (double value : values) {
                if (!Double.isFinite(value)) {
                    throw overflow(Point.of(point));
                }
            }
            return values;
        }
    }

    @Override
    public double[] at(Points points) {
        requireOneColumn();
        return columnsAt(points)[0];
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

    private void requireOneColumn() {
        checkState(
                columns() == 1,
                "This interpolant has %s value columns. Use columnsAt or columnGradientsAt.",
                columns());
    }

    @Override
    public double[][] columnsAt(Points points) {
        return Arrays.stream(evaluate(points, false)).map(parts -> parts[0]).toArray(double[][]::new);
    }

    @Override
    public double[][][] columnGradientsAt(Points points) {
        return Arrays.stream(evaluate(points, true)).map(Fit::gradients).toArray(double[][][]::new);
    }

    @Override
    public int[] farOutside(Points points) {
        sites.frame().requireDimension(points.dimension());
        return coverage.get().farOutside(new Cloud(points.dimension(), points.toFlatArray()));
    }

    @Override
    public Points sites() {
        return sites.data().points();
    }

    @Override
    public int columns() {
        return sites.data().values().length;
    }

    @Override
    public Rbf method() {
        return method;
    }

    @Override
    public Report report() {
        return validation.get().withNotesFirst(notes());
    }

    @Override
    public List<String> notes() {
        return ImmutableList.<String>builder()
                .addAll(notes)
                .addAll(tally.notes())
                .build();
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public Fit withNames(List<String> names) {
        int needed = sites.data().dimension() + columns();
        checkArgument(
                names.size() == needed,
                "There are %s names, but the coordinates and columns need %s.",
                names.size(),
                needed);
        return new Fit(method, sites, evaluator, tally, validation, notes, List.copyOf(names));
    }

    @Override
    public void save(Path file) throws IOException {
        AtomicFile.write(file, this::save);
    }

    @Override
    public Fit withThreads(int threads) {
        return new Fit(method.withThreads(threads), sites, evaluator, tally, validation, notes, names);
    }

    @Override
    public Fit withProgress(Progress progress) {
        return new Fit(method.withProgress(progress), sites, evaluator, tally, validation, notes, names);
    }

    private Object writeReplace() throws IOException {
        return SerialForm.of(this);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("An interpolant travels only in its file format.");
    }

    @Override
    public String toString() {
        return "Interpolant of " + Text.count(sites.size(), "site") + ": " + method;
    }
}
