package org.rbf4j.experiments.paper;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.output.LinePlot;

/** Series of numbers over one axis, which become a CSV and a plot. NaN is a run that failed. */
final class Curves {
    /** For series that are not contenders, and so must not borrow their colours. */
    private static final int[] SHADES = {0x4B0082, 0x7F7F7F, 0xFF6F3C, 0x00A5B5, 0x5B7F00};

    /** These often lie on top of another curve, which must show through. */
    private static final Set<Contender> OFTEN_ON_TOP =
            Set.of(Contender.SCALE_FREE_NETWORK, Contender.MLE, Contender.FRANKE);

    final String title;
    private final String xLabel;
    private final double[] x;
    private final Map<String, double[]> series = new LinkedHashMap<>();

    private final String yLabel;
    private final Map<String, Color> colours = new HashMap<>();
    private final Set<String> dashed = new HashSet<>();
    private boolean logX = true;
    private boolean logY = true;

    Curves(String title, String xLabel, String yLabel, double... x) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
        this.x = x;
    }

    static Curves overNodes(String title, String yLabel, int[] sizes, int dimension) {
        double[] nodes = Arrays.stream(sizes)
                .mapToDouble(size -> Math.pow(size, dimension))
                .toArray();
        return new Curves(title, "nodes", yLabel, nodes);
    }

    /**
     * Returns the share of each list of values nearest each of some even ticks. Values past the ends count at the ends.
     */
    static Curves histogram(
            String title, String xLabel, double from, double to, int bins, Map<String, double[]> values) {
        double width = (to - from) / bins;
        Curves curves =
                new Curves(title, xLabel, "share of stencils", Points.ticks(from, to, bins + 1)).scales(false, false);
        values.forEach((name, list) -> {
            double[] shares = new double[bins + 1];
            for (double value : list) {
                shares[(int) Math.max(0, Math.min(bins, (value - from) / width + 0.5))] += 1.0 / list.length;
            }
            curves.add(name, shares);
        });
        return curves;
    }

    /** Says which axes are logarithmic. Both are, unless this is called. */
    Curves scales(boolean logarithmicX, boolean logarithmicY) {
        logX = logarithmicX;
        logY = logarithmicY;
        return this;
    }

    void add(Object name, double[] y) {
        if (name instanceof Contender contender) {
            add(name.toString(), contender.colour(), OFTEN_ON_TOP.contains(contender), y);
        } else {
            add(name.toString(), new Color(SHADES[series.size() % SHADES.length]), series.size() % 2 == 1, y);
        }
    }

    void add(String name, Color colour, boolean isDashed, double[] y) {
        series.put(name, y);
        colours.put(name, colour);
        if (isDashed) {
            dashed.add(name);
        }
    }

    double[] of(Object name) {
        return requireNonNull(series.get(name.toString()));
    }

    /** Returns a series' value at the last x, or infinity if that run failed. */
    double last(Object name) {
        return Double.isNaN(of(name)[x.length - 1]) ? Double.POSITIVE_INFINITY : of(name)[x.length - 1];
    }

    /** Returns the classical contender with the least last value. */
    Contender bestClassical() {
        return Contender.classical().stream()
                .filter(contender -> series.containsKey(contender.toString()))
                .min(Comparator.comparingDouble(this::last))
                .orElseThrow();
    }

    List<String> header() {
        return Lists.asList(xLabel, series.keySet().toArray(String[]::new));
    }

    /** Returns a row for each x, which starts with that x as it is to be shown. */
    List<List<Object>> rows(DoubleFunction<Object> shown) {
        return IntStream.range(0, x.length)
                .mapToObj(i -> Stream.<Object>concat(
                                Stream.of(shown.apply(x[i])),
                                series.values().stream().map(y -> y[i]))
                        .toList())
                .toList();
    }

    BufferedImage plot() {
        LinePlot plot = new LinePlot(title, xLabel, yLabel).logarithmic(logX, logY);
        // Dashed curves go on top, so that both of two equal ones show.
        series.keySet().stream().sorted(Comparator.comparing(dashed::contains)).forEach(name -> {
            double[] shown = Arrays.stream(of(name))
                    .map(value -> Double.isFinite(value) && (value > 0 || !logY) ? value : Double.NaN)
                    .toArray();
            if (Arrays.stream(shown).anyMatch(Double::isFinite)) {
                plot.line(name, requireNonNull(colours.get(name)), dashed.contains(name), x, shown);
            }
        });
        return plot.image();
    }
}
