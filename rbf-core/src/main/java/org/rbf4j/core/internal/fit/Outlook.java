package org.rbf4j.core.internal.fit;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Points;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.file.Decoder;
import org.rbf4j.core.internal.file.Encoder;
import org.rbf4j.core.internal.space.Chart;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.support.Text;

/**
 * How a fit's own coordinates and columns appear to its user.
 *
 * @param chart the map of longitude and latitude, if any
 * @param sites with a chart, the distinct sites as they were given
 * @param units a text for each coordinate, or none
 */
public record Outlook(
        @Nullable Chart chart,
        @Nullable Cloud sites,
        Transform transform,
        double low,
        double high,
        List<String> units) {
    public static final Outlook PLAIN =
            new Outlook(null, null, Transform.NONE, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, List.of());

    public static Outlook of(@Nullable Chart chart, Points sites, Transform transform) {
        return new Outlook(
                chart,
                chart == null ? null : Means.of(Cloud.of(sites)).ofRepeats().cloud(),
                transform,
                PLAIN.low,
                PLAIN.high,
                List.of());
    }

    boolean isLimited() {
        return Double.isFinite(low) || Double.isFinite(high);
    }

    /** Returns the flags that repeat it, each after a space. */
    String flags() {
        return (chart == null ? "" : " --geometry sphere")
                + (transform == Transform.NONE ? "" : " --transform " + transform)
                + (isLimited()
                        ? " --clamp=" + (Double.isFinite(low) ? Text.exact(low) : "") + ","
                                + (Double.isFinite(high) ? Text.exact(high) : "")
                        : "");
    }

    void write(Encoder out) throws IOException {
        out.integers(
                chart == null
                        ? new int[0]
                        : new int[] {
                            chart.longitude,
                            chart.latitude,
                            requireNonNull(sites).dimension()
                        });
        if (chart != null) {
            out.numbers(chart.centre);
            out.numbers(requireNonNull(sites).coordinates());
        }
        out.text(transform.name());
        out.number(low);
        out.number(high);
        out.texts(units);
    }

    static Outlook read(Decoder in) throws IOException {
        int[] axes = in.integers();
        in.require(axes.length == 0
                || (axes.length == 3
                        && axes[0] != axes[1]
                        && Ints.min(axes) >= 0
                        && Math.max(axes[0], axes[1]) < axes[2]));
        double[] centre = axes.length == 0 ? new double[0] : in.numbers();
        in.require(centre.length == 0 || centre.length == 2);
        return new Outlook(
                axes.length == 0 ? null : new Chart(axes[0], axes[1], centre),
                axes.length == 0 ? null : Cloud.of(Points.flat(axes[2], in.numbers())),
                Transform.valueOf(in.text()),
                in.number(),
                in.number(),
                in.texts());
    }
}
