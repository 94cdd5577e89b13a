package org.rbf4j.experiments.bench.yardstick;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Points;

/** The ways in which surveys sample the unit square. Stations add time as a third coordinate. */
enum Sampling {
    RANDOM,
    /** A lattice that lacks a third of its columns. */
    LATTICE,
    /** Straight lines, without labels. */
    LINES,
    /** Wavering lines that are labelled. */
    FLIGHTS,
    /** Tracks that cross. */
    TRACKS,
    CONTOURS,
    STATIONS,
    CLUSTERS,
    HOLES;

    /** Fewer contours than this make no map. */
    private static final int FEWEST_LEVELS = 4;

    /** A site, the line or station that it belongs to, and how far along that it lies. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Site(double[] point, int group, double along) {}

    /** Sites, and a source of the points at which users ask. */
    record Plan(List<Site> sites, Supplier<double[]> queries) {}

    int dimension() {
        return this == STATIONS ? 3 : 2;
    }

    /** Returns about how many sites span the widest gaps of the square. */
    double resolution(int size) {
        return switch (this) {
            case RANDOM, LATTICE -> Math.sqrt(size);
            case STATIONS -> Math.sqrt(stations(size));
            default -> lines(size) + 2;
        };
    }

    private static int lines(int size) {
        return (int) Math.max(3, Math.sqrt(size / 8.0));
    }

    private static int stations(int size) {
        return (int) Math.min(size / 3.0, 1.5 * Math.sqrt(size) + 10);
    }

    /** Lays out about so many sites. */
    Plan plan(int size, RandomField field, Random random) {
        Supplier<double[]> anywhere =
                () -> random.doubles(dimension(), 0.03, 0.97).toArray();
        int lines = lines(size);
        return switch (this) {
            case RANDOM -> new Plan(scattered(size, () -> random.doubles(2).toArray()), anywhere);
            case LATTICE -> lattice(size, random);
            case LINES -> new Plan(along(size, lines, (line, t) -> new double[] {t, line / (lines - 1.0)}), anywhere);
            case FLIGHTS ->
                new Plan(
                        along(size, lines, (line, t) ->
                                new double[] {t, (line + 0.2 * Math.sin(7 * t + 3 * line)) / (lines - 1)}),
                        anywhere);
            case TRACKS -> new Plan(tracks(size, lines + 1, random), anywhere);
            case CONTOURS -> new Plan(contours(size, field), anywhere);
            case STATIONS -> {
                List<Site> places =
                        scattered(stations(size), () -> random.doubles(2).toArray());
                yield new Plan(
                        along(
                                size,
                                places.size(),
                                (station, t) -> Doubles.concat(places.get(station).point, new double[] {t})),
                        anywhere);
            }
            case CLUSTERS -> {
                List<Site> centres = scattered(
                        Math.max(8, lines * lines), () -> random.doubles(2).toArray());
                yield new Plan(
                        scattered(
                                size,
                                () -> Arrays.stream(centres.get(random.nextInt(centres.size())).point)
                                        .map(x -> x + 0.08 / lines * random.nextGaussian())
                                        .toArray()),
                        anywhere);
            }
            case HOLES -> holes(size, lines, random);
        };
    }

    private static List<Site> scattered(int size, Supplier<double[]> points) {
        return IntStream.range(0, size)
                .mapToObj(i -> new Site(points.get(), i, 0))
                .toList();
    }

    private static List<Site> along(int size, int lines, BiFunction<Integer, Double, double[]> course) {
        List<Site> sites = new ArrayList<>();
        for (int line = 0; line < lines; line++) {
            for (double t : Points.ticks(0, 1, size / lines)) {
                sites.add(new Site(course.apply(line, t), line, t));
            }
        }
        return sites;
    }

    private static Plan lattice(int size, Random random) {
        double[] ticks = Points.ticks(0, 1, (int) Math.sqrt(1.5 * size));
        List<Double> columns = new ArrayList<>(Doubles.asList(ticks));
        Collections.shuffle(columns, random);
        int kept = size / ticks.length;
        return new Plan(along(kept * ticks.length, kept, (column, t) -> new double[] {columns.get(column), t}), () ->
                new double[] {columns.get(random.nextInt(kept, ticks.length)), ticks[random.nextInt(ticks.length)]});
    }

    private static List<Site> tracks(int size, int count, Random random) {
        double[] starts = random.doubles(count).toArray();
        double[] ends = random.doubles(count).toArray();
        return along(size, count, (track, t) -> {
            double across = starts[track] + t * (ends[track] - starts[track]);
            return track % 2 == 0 ? new double[] {t, across} : new double[] {across, t};
        });
    }

    /** Takes the places where the rows and columns of a grid cross a level, found by bisection. */
    private static List<Site> contours(int size, RandomField field) {
        double[] ticks = Points.ticks(0, 1, (int) (1.5 * Math.sqrt(size)) + 3);
        double[][] heights = new double[ticks.length][ticks.length];
        double climb = 0;
        for (int i = 0; i < ticks.length; i++) {
            for (int j = 0; j < ticks.length; j++) {
                heights[i][j] = field.at(new double[] {ticks[i], ticks[j]});
                climb += (i > 0 ? Math.abs(heights[i][j] - heights[i - 1][j]) : 0)
                        + (j > 0 ? Math.abs(heights[i][j] - heights[i][j - 1]) : 0);
            }
        }
        DoubleSummaryStatistics range =
                Stream.of(heights).flatMapToDouble(Arrays::stream).summaryStatistics();
        double interval = Math.min(climb / size, (range.getMax() - range.getMin()) / FEWEST_LEVELS);
        List<Site> sites = new ArrayList<>();
        for (int i = 0; i < ticks.length; i++) {
            for (int j = 1; j < ticks.length; j++) {
                double fixed = ticks[i];
                List<DoubleFunction<double[]>> ways =
                        List.of(t -> new double[] {fixed, t}, t -> new double[] {t, fixed});
                double[][] ends = {{heights[i][j - 1], heights[i][j]}, {heights[j - 1][i], heights[j][i]}};
                for (int way = 0; way < 2; way++) {
                    double level = interval * Math.floor(Doubles.max(ends[way]) / interval);
                    if (level > Doubles.min(ends[way])) {
                        int low = ends[way][0] < level ? j - 1 : j;
                        sites.add(new Site(
                                crossing(field, ways.get(way), level, ticks[low], ticks[2 * j - 1 - low]),
                                sites.size(),
                                0));
                    }
                }
            }
        }
        return sites;
    }

    private static double[] crossing(
            RandomField field, DoubleFunction<double[]> way, double level, double below, double above) {
        double[] ends = {below, above};
        for (int halving = 0; halving < 14; halving++) {
            double middle = (ends[0] + ends[1]) / 2;
            ends[field.at(way.apply(middle)) < level ? 0 : 1] = middle;
        }
        return way.apply((ends[0] + ends[1]) / 2);
    }

    private static Plan holes(int size, int across, Random random) {
        double wave = Math.PI * (across + 2) / 2;
        double phase = 6 * random.nextDouble();
        Predicate<double[]> hidden = x -> Math.sin(wave * x[0] + phase) * Math.sin(0.8 * wave * x[1] - phase) > 0.2;
        Function<Predicate<double[]>, Supplier<double[]>> where =
                test -> () -> Stream.generate(() -> random.doubles(2).toArray())
                        .filter(test)
                        .findFirst()
                        .orElseThrow();
        return new Plan(scattered(size, where.apply(hidden.negate())), where.apply(hidden));
    }
}
