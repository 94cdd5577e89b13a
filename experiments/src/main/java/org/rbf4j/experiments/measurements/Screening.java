package org.rbf4j.experiments.measurements;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.Strays;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.console.Shortlist;
import org.rbf4j.experiments.output.Summary;
import org.rbf4j.shape.Tuner;

/** Tells of stray sites, outliers and codes for no data among measurements, and blanks the outliers if asked to. */
public final class Screening {
    private static final Set<Double> CODES = Set.of(-999.0, -999.25, -9999.0, -99999.0, -32768.0);

    /** These could be real, so they count only well outside the other values. */
    private static final Set<Double> POSSIBLE_CODES = Set.of(
            -99.0, -99.9, -99.99, -999.9, -999.99, -9999.9, -32767.0, 99.9, 999.0, 999.9, 9999.0, 9999.9, 99999.0,
            32767.0, 65535.0);

    /** Of more columns than this, the others are examined only if outliers are to be skipped. */
    private static final int MOST_COLUMNS = 20;

    private static final int MOST_LISTED = 8;

    private Screening() {}

    public static List<Notice> run(Measurements measured, Tuner tuner, boolean skip) {
        List<Notice> notices = strays(measured);
        for (int column = 0; column < measured.columns.length; column++) {
            double[] values = measured.columns[column];
            SortedMap<Integer, Double> found =
                    skip || column < MOST_COLUMNS ? tuner.outliers(measured.sites, values) : new TreeMap<>();
            Set<Double> codes = codes(values);
            for (double code : codes) {
                int[] rows = IntStream.range(0, values.length)
                        .filter(row -> values[row] == code)
                        .toArray();
                if (!skip || !found.keySet().containsAll(Ints.asList(rows))) {
                    notices.add(AppNotices.POSSIBLE_CODE.with(
                            measured.name(column), code, rows.length, (int) measured.lines[rows[0]]));
                }
            }
            found.keySet().removeIf(row -> !skip && codes.contains(values[row]));
            if (!found.isEmpty()) {
                List<AppNotices.Outlier> outliers = found.entrySet().stream()
                        .map(each -> new AppNotices.Outlier(
                                (int) measured.lines[each.getKey()], values[each.getKey()], each.getValue()))
                        .toList();
                notices.add((skip ? AppNotices.SKIPPED_OUTLIERS : AppNotices.KEPT_OUTLIERS)
                        .with(
                                found.size(),
                                measured.name(column),
                                new Shortlist(outliers, MOST_LISTED, "; ", "; and others")));
            }
            found.keySet().stream().filter(row -> skip).forEach(row -> values[row] = Double.NaN);
        }
        if (!skip && measured.columns.length > MOST_COLUMNS) {
            notices.add(AppNotices.UNSEARCHED_COLUMNS.with(MOST_COLUMNS));
        }
        return notices;
    }

    private static List<Notice> strays(Measurements measured) {
        List<Notice> notices = new ArrayList<>();
        Points sites = measured.sites;
        Points sample = sites.select(Summary.sample(sites.size(), 10_000));
        for (int i = 0; i < sites.dimension(); i++) {
            int axis = i;
            Strays strays = Strays.among(sample.map(site -> site.coordinate(axis)));
            IntStream.range(0, sites.size())
                    .filter(row -> strays.include(sites.coordinate(row, axis)))
                    .findFirst()
                    .ifPresent(row -> notices.add(AppNotices.STRAY_SITE.with(
                            measured.choice.names.get(axis), sites.coordinate(row, axis), (int) measured.lines[row])));
        }
        return notices;
    }

    private static Set<Double> codes(double[] values) {
        DoublePredicate coded = value -> Math.abs(value) >= 99
                && (CODES.contains(value) || POSSIBLE_CODES.contains(value) || Math.abs(value) >= 1e20);
        if (Arrays.stream(values).noneMatch(coded)) {
            return Set.of();
        }
        DoubleSummaryStatistics rest = Arrays.stream(values)
                .filter(coded.negate())
                .filter(Double::isFinite)
                .summaryStatistics();
        double range = rest.getMax() - rest.getMin();
        return Arrays.stream(values)
                .filter(coded)
                .distinct()
                .filter(code -> rest.getCount() > 0
                        && Math.max(rest.getMin() - code, code - rest.getMax())
                                > (CODES.contains(code) ? 0 : 2 * range))
                .limit(4)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
