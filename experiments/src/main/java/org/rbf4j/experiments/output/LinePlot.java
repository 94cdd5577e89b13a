package org.rbf4j.experiments.output;

import com.google.common.primitives.Doubles;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.Text;

/** Curves over one axis, in one style. */
public final class LinePlot {
    private static final int MOST_MARKERS = 25;
    /** Still legible when a phone shows the plot at under half its size. */
    private static final Font LARGE = Pictures.FONT.deriveFont(20f);

    private final XYChart chart = new XYChart(820, 600);
    private final XYStyler style = chart.getStyler();

    /** What the chart counts x in. */
    private double unit = 1;

    public LinePlot(String title, String xLabel, String yLabel) {
        chart.setTitle(title);
        chart.setXAxisTitle(xLabel);
        chart.setYAxisTitle(yLabel);
        style.setLocale(Locale.ROOT)
                .setAxisTickLabelsFont(LARGE)
                .setAxisTitleFont(LARGE)
                .setPlotGridLinesColor(new Color(0xDDDDDD))
                .setXAxisTickMarkSpacingHint(110);
        style.setChartBackgroundColor(Color.WHITE)
                .setChartTitleFont(LARGE.deriveFont(Font.BOLD))
                .setLegendFont(LARGE)
                .setLegendBorderColor(Color.WHITE)
                .setLegendPosition(Styler.LegendPosition.OutsideE)
                .setMarkerSize(7);
    }

    /** Draws a field over one coordinate, with the data's sites along the foot. */
    static BufferedImage of(Field field, @Nullable Points sites) {
        double[] x = field.points().toFlatArray();
        int[] order = IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> x[i]))
                .mapToInt(i -> i)
                .toArray();
        LinePlot plot = new LinePlot("", field.axisName(0), field.columnName(0));
        plot.line(
                "result",
                new Color(0x2C728E),
                false,
                Arrays.stream(order).mapToDouble(i -> x[i]).toArray(),
                Arrays.stream(order).mapToDouble(i -> field.column(0)[i]).toArray());
        if (sites != null) {
            double[] at = sites.select(Summary.sample(sites.size(), 500)).toFlatArray();
            double[] foot = new double[at.length];
            Arrays.fill(foot, field.range(0).getMin());
            plot.dots("sites", Color.DARK_GRAY, at, foot);
        }
        return plot.image();
    }

    public LinePlot logarithmic(boolean x, boolean y) {
        style.setXAxisLogarithmic(x).setYAxisLogarithmic(y);
        return this;
    }

    /** Adds a curve. A NaN leaves a gap. */
    public void line(String name, Color colour, boolean dashed, double[] x, double[] y) {
        // XChart takes its ticks from evenly spaced data, digits and all. One more point on the first segment prevents
        // that, but only in a small unit, since steps that differ by under 1e-4 count as even.
        boolean marked = x.length <= MOST_MARKERS;
        if (!marked
                && chart.getSeriesMap().isEmpty()
                && !style.isXAxisLogarithmic()
                && x[1] > x[0]
                && x[1] - x[0] < 1e-3) {
            unit = Math.pow(10, Math.floor(Math.log10(x[1] - x[0])));
            style.setxAxisTickLabelsFormattingFunction(
                    tick -> Text.exact(Text.rounded(tick * unit, 12)).replaceFirst("^-0$", "0"));
        }
        XYSeries series = marked
                ? chart.addSeries(name, scaled(x), y)
                : chart.addSeries(name, withMidpoint(scaled(x)), withMidpoint(y));
        series.setLineColor(colour);
        series.setMarkerColor(colour)
                .setMarker(marked ? dashed ? SeriesMarkers.SQUARE : SeriesMarkers.CIRCLE : SeriesMarkers.NONE);
        series.setLineStyle(new BasicStroke(
                2.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashed ? new float[] {8, 5} : null, 0));
    }

    private double[] scaled(double[] x) {
        return Arrays.stream(x).map(each -> each / unit).toArray();
    }

    private static double[] withMidpoint(double[] values) {
        return Doubles.concat(
                new double[] {values[0], (values[0] + values[1]) / 2}, Arrays.copyOfRange(values, 1, values.length));
    }

    public void dots(String name, Color colour, double[] x, double[] y) {
        chart.addSeries(name, scaled(x), y)
                .setMarkerColor(colour)
                .setMarker(SeriesMarkers.CIRCLE)
                .setLineStyle(SeriesLines.NONE);
    }

    public BufferedImage image() {
        return BitmapEncoder.getBufferedImage(chart);
    }
}
