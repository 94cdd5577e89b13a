package org.rbf4j.core.internal.fit;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.Report;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Coverage;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.stencil.Systems;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.support.Text;

/** The interpolant: value columns, each served by a {@link Part}. */
@SuppressWarnings("serial") // It travels as its file, so no field is ever serialized.
public final class Fit implements Interpolant {
    private static final long serialVersionUID = 1;

    final List<Part> parts;

    /** For each part, the columns of the whole that it serves. */
    final List<int[]> served;

    private final List<String> names;

    /** The first column's method, with the threads and the listener that all parts use. */
    private final Rbf method;

    private final int columns;
    private final Supplier<Cloud> sites;
    private final Supplier<List<Coverage>> coverages;

    /** Scratch space for single points, each lent to one thread at a time. */
    private final Queue<Probe> probes = new ConcurrentLinkedQueue<>();

    Fit(List<Part> parts, List<int[]> served, List<String> names, Rbf running) {
        this.parts = parts;
        this.served = served;
        this.names = names;
        method = partOf(0).runningAs(running);
        columns = parts.stream().mapToInt(Part::columns).sum();
        sites = Suppliers.memoize(() -> union(parts));
        coverages = Suppliers.memoize(
                () -> distinctSites(parts).stream().map(Coverage::new).toList());
    }

    private Fit(Fit same, List<String> names, Rbf method) {
        parts = same.parts;
        served = same.served;
        columns = same.columns;
        sites = same.sites;
        coverages = same.coverages;
        this.names = names;
        this.method = method;
    }

    public static Fit of(Rbf method, Points points, double[][] values) {
        Means means = Means.of(data(points, values)).within(method.merging(), method.axes(), method.threads());
        return of(
                List.of(Part.fit(method, Sites.checked(means, method), List.of())),
                List.of(IntStream.range(0, values.length).toArray()));
    }

    /** Joins parts, given the columns that each serves. */
    public static Fit of(List<Part> parts, List<int[]> served) {
        return new Fit(List.copyOf(parts), List.copyOf(served), List.of(), parts.get(0).method);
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

    /** Parts that have the same rows share one array of coordinates. */
    private static List<Cloud> distinctSites(List<Part> parts) {
        int dimension = parts.get(0).sites.data().dimension();
        return parts.stream()
                .map(part -> part.sites.data().coordinates())
                .distinct()
                .map(own -> new Cloud(dimension, own))
                .toList();
    }

    private static Cloud union(List<Part> parts) {
        Cloud first = parts.get(0).sites.data();
        return parts.size() == 1
                ? first
                : Means.of(new Cloud(
                                first.dimension(),
                                Doubles.concat(distinctSites(parts).stream()
                                        .map(Cloud::coordinates)
                                        .toArray(double[][]::new))))
                        .ofRepeats()
                        .cloud();
    }

    private Part partOf(int column) {
        return parts.get(IntStream.range(0, parts.size())
                .filter(i -> Ints.contains(served.get(i), column))
                .findFirst()
                .orElseThrow());
    }

    /** Asks each part for something per column, and puts the answers in the order of the whole. */
    private <T> T[] gathered(Function<Part, T[]> answers, IntFunction<T[]> arrays) {
        T[] all = arrays.apply(columns);
        for (int i = 0; i < parts.size(); i++) {
            T[] own = answers.apply(parts.get(i));
            for (int k = 0; k < own.length; k++) {
                all[served.get(i)[k]] = own[k];
            }
        }
        return all;
    }

    /** Refuses a result that is too large for the heap, and otherwise returns the queries. */
    private Cloud queries(Points points, double bytesPerResult) {
        parts.get(0).sites.frame().requireDimension(points.dimension());
        Memory.require(
                points.size() * (columns * bytesPerResult + 24.0 * points.dimension()),
                "A result of " + Text.count(columns, "column") + " at " + Text.count(points.size(), "point"),
                "Evaluate in parts");
        return new Cloud(points.dimension(), points.toFlatArray());
    }

    private double[][][] evaluate(Points points, boolean gradient) {
        // A gradient is held in mapped axes, in the data's, and then as an array of its own with a header.
        Cloud queries = queries(points, gradient ? 36 + 24.0 * points.dimension() : 8);
        double[][][] results = gathered(part -> part.evaluate(queries, gradient, method), double[][][]::new);
        Stream.of(results).flatMap(Stream::of).forEach(part -> requireFinite(part, points));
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
        private final List<UnaryOperator<double[]>> functions =
                parts.stream().map(part -> part.probe(method)).toList();
        private final double[] values = new double[columns];

        double[] at(double[] point) {
            for (int i = 0; i < functions.size(); i++) {
                double[] own = functions.get(i).apply(point);
                for (int k = 0; k < own.length; k++) {
                    if (!Double.isFinite(own[k])) {
                        throw overflow(Point.of(point));
                    }
                    values[served.get(i)[k]] = own[k];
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
        checkState(columns == 1, "This interpolant has %s value columns. Use columnsAt or columnGradientsAt.", columns);
    }

    @Override
    public double[][] columnsAt(Points points) {
        return Arrays.stream(evaluate(points, false)).map(results -> results[0]).toArray(double[][]::new);
    }

    @Override
    public double[][][] columnGradientsAt(Points points) {
        return Arrays.stream(evaluate(points, true)).map(Fit::gradients).toArray(double[][][]::new);
    }

    @Override
    public double[][] columnDeviationsAt(Points points) {
        Cloud queries = queries(points, 24);
        double[][] deviations = gathered(part -> part.deviations(queries, method), double[][]::new);
        Stream.of(deviations).forEach(column -> requireFinite(column, points));
        return deviations;
    }

    @Override
    public int[] farOutside(Points points) {
        Cloud queries = queries(points, 0);
        BitSet far = new BitSet();
        coverages
                .get()
                .forEach(coverage -> IntStream.of(coverage.farOutside(queries)).forEach(far::set));
        return far.stream().toArray();
    }

    @Override
    public Points sites() {
        return sites.get().points();
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public Rbf method() {
        return method;
    }

    @Override
    public Rbf method(int column) {
        return partOf(Objects.checkIndex(column, columns)).runningAs(method);
    }

    @Override
    public Report report() {
        if (parts.size() == 1) {
            return parts.get(0).report(method);
        }
        Map<Part, FitReport> reports = Maps.toMap(parts, part -> part.report(method));
        Double[] errors = gathered(
                part -> requireNonNull(reports.get(part)).crossValidatedErrors().toArray(Double[]::new), Double[]::new);
        return new FitReport(
                String.join(
                        "\n",
                        labelled(
                                part -> List.of(part.method.toString()), (label, flags) -> flags + " (" + label + ")")),
                Stream.of(errors).allMatch(Objects::nonNull) ? List.of(errors) : List.of(),
                reports.values().stream()
                        .mapToDouble(FitReport::smallestLog10Condition)
                        .min()
                        .orElseThrow(),
                reports.values().stream()
                        .mapToDouble(FitReport::largestLog10Condition)
                        .max()
                        .orElseThrow(),
                labelled(part -> part.report(method).notes(), Fit::sentence),
                labelled(part -> part.report(method).warnings(), Fit::sentence));
    }

    @Override
    public List<String> notes() {
        return labelled(Part::notes, Fit::sentence);
    }

    private static String sentence(String label, String text) {
        return "In " + label + ": " + text;
    }

    /** Returns each distinct line of the parts once, with the names of its columns unless it holds for all. */
    private List<String> labelled(Function<Part, List<String>> lines, BiFunction<String, String, String> label) {
        Map<String, Set<Integer>> owners = new LinkedHashMap<>();
        for (int i = 0; i < parts.size(); i++) {
            for (String line : lines.apply(parts.get(i))) {
                owners.computeIfAbsent(line, key -> new TreeSet<>()).addAll(Ints.asList(served.get(i)));
            }
        }
        return owners.entrySet().stream()
                .map(entry -> entry.getValue().size() == columns
                        ? entry.getKey()
                        : label.apply(describe(entry.getValue()), entry.getKey()))
                .toList();
    }

    private String describe(Set<Integer> some) {
        return some.stream()
                .limit(10)
                .map(column -> names.isEmpty() ? "column " + (column + 1) : names.get(names.size() - columns + column))
                .collect(Collectors.joining(", ", "", some.size() > 10 ? " and " + (some.size() - 10) + " more" : ""));
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public Fit withNames(List<String> names) {
        int needed = parts.get(0).sites.data().dimension() + columns;
        checkArgument(
                names.size() == needed,
                "There are %s names, but the coordinates and columns need %s.",
                names.size(),
                needed);
        return new Fit(this, List.copyOf(names), method);
    }

    @Override
    public Fit withThreads(int threads) {
        return new Fit(this, names, method.withThreads(threads));
    }

    @Override
    public Fit withProgress(Progress progress) {
        return new Fit(this, names, method.withProgress(progress));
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
        return "Interpolant of " + Text.count(sites.get().size(), "site") + ": " + method;
    }
}
