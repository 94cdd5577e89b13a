package org.rbf4j.pde.internal.meshing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.geometry.Face;

/**
 * A piece of a line or a circle.
 *
 * @param curve the whole curve, at a steady speed
 * @param speed its length per unit of its parameter
 * @param radius its radius, which is infinite for a line
 */
record Arc(DoubleFunction<double[]> curve, double from, double to, double speed, double radius) {
    /** The most that a curve turns between two nodes, in radians. */
    static final double SHARPEST_TURN = 0.5;

    private static final double SAMPLES_PER_SPACING = 4;

    static Arc line(double[] start, double[] way) {
        return new Arc(u -> Vectors.plus(start, u, way), 0, 1, Vectors.norm(way), Double.POSITIVE_INFINITY);
    }

    double[] at(double share) {
        return curve.apply(from + share * (to - from));
    }

    double length() {
        return speed * (to - from);
    }

    /** Returns the pieces between some shares of the way. Cuts closer than a tolerance are one. */
    List<Arc> cut(DoubleStream shares, double tolerance) {
        List<Arc> pieces = new ArrayList<>();
        double start = from;
        for (double cut :
                shares.map(share -> from + share * (to - from)).sorted().toArray()) {
            if ((cut - start) * speed > tolerance && (to - cut) * speed > tolerance) {
                pieces.add(new Arc(curve, start, cut, speed, radius));
                start = cut;
            }
        }
        pieces.add(new Arc(curve, start, to, speed, radius));
        return pieces;
    }

    /** Returns the pieces between the places where this meets some faces. */
    List<Arc> cutBy(Stream<Face> faces, double tolerance) {
        return cut(
                faces.flatMapToDouble(
                        face -> crossings(face, tolerance).filter(share -> face.beyond(at(share)) <= tolerance)),
                tolerance);
    }

    /** Returns the shares of the way at which this crosses or touches the whole line, plane or sphere of a face. */
    DoubleStream crossings(Face face, double tolerance) {
        // A level, squared out for a round face, is a quadratic along a line and a sinusoid round a circle.
        DoubleUnaryOperator height = u -> {
            double level = face.level(curve.apply(u));
            return Double.isFinite(face.radius()) ? level * (1 + level / (2 * face.radius())) : level;
        };
        double[] roots = Double.isFinite(radius)
                ? rootsRoundCircle(height, tolerance)
                : rootsAlongLine(height, Double.isFinite(face.radius()), tolerance);
        return Arrays.stream(roots).map(u -> (u - from) / (to - from)).filter(share -> share > 0 && share < 1);
    }

    private static double[] rootsAlongLine(DoubleUnaryOperator height, boolean quadratic, double tolerance) {
        double start = height.applyAsDouble(0);
        double end = height.applyAsDouble(1);
        if (!quadratic) {
            return Math.abs(end - start) <= tolerance ? new double[0] : new double[] {start / (start - end)};
        }
        double bend = 2 * (start + end - 2 * height.applyAsDouble(0.5));
        double vertex = 0.5 - (end - start) / (2 * bend);
        double depth = -height.applyAsDouble(vertex);
        return Math.abs(depth) <= tolerance
                ? new double[] {vertex}
                : new double[] {vertex - Math.sqrt(depth / bend), vertex + Math.sqrt(depth / bend)};
    }

    private static double[] rootsRoundCircle(DoubleUnaryOperator height, double tolerance) {
        double mean = (height.applyAsDouble(0) + height.applyAsDouble(0.5)) / 2;
        double cosine = height.applyAsDouble(0) - mean;
        double sine = height.applyAsDouble(0.25) - mean;
        double amplitude = Math.hypot(cosine, sine);
        double spread = Math.abs(Math.abs(mean) - amplitude) <= tolerance
                ? Math.acos(-Math.signum(mean))
                : Math.acos(-mean / amplitude);
        return amplitude <= tolerance
                ? new double[0]
                : DoubleStream.of(-spread, spread)
                        .map(angle -> (Math.atan2(sine, cosine) + angle) / (2 * Math.PI))
                        .map(u -> u - Math.floor(u))
                        .toArray();
    }

    /** Returns the shares of the way at which a label changes, as far as samples a part of a spacing apart show. */
    DoubleStream changes(ToIntFunction<double[]> label, Sizing sizing) {
        DoubleStream.Builder found = DoubleStream.builder();
        double[] samples = samples(sizing).stream()
                .mapToDouble(sample -> Math.max(1e-9, Math.min(1 - 1e-9, sample[0])))
                .toArray();
        for (int i = 1; i < samples.length; i++) {
            double low = samples[i - 1];
            double high = samples[i];
            int before = label.applyAsInt(at(low));
            if (label.applyAsInt(at(high)) != before) {
                for (int round = 0; round < 50; round++) {
                    if (label.applyAsInt(at((low + high) / 2)) == before) {
                        low = (low + high) / 2;
                    } else {
                        high = (low + high) / 2;
                    }
                }
                found.add(high);
            }
        }
        return found.build();
    }

    /** Returns shares of the way, each with the number of spacings since the start. */
    private List<double[]> samples(Sizing sizing) {
        List<double[]> samples = new ArrayList<>();
        double count = 0;
        double share = 0;
        samples.add(new double[2]);
        while (share < 1) {
            Parallel.checkpoint();
            double next = Math.min(1, share + spacing(sizing, share) / length() / SAMPLES_PER_SPACING);
            count += (next - share) * length() / spacing(sizing, (share + next) / 2);
            sizing.requireRoom(count);
            share = next;
            samples.add(new double[] {share, count});
        }
        return samples;
    }

    private double spacing(Sizing sizing, double share) {
        return Math.min(sizing.at(at(share)), SHARPEST_TURN * radius);
    }

    /** Returns the shares of the way at which nodes go: both ends, and whole steps between them. */
    List<Double> steps(Sizing sizing) {
        List<double[]> samples = samples(sizing);
        double total = samples.get(samples.size() - 1)[1];
        // One chord would leave no room between an arc and a line that joins its ends.
        long count = Math.max(Double.isFinite(radius) ? 2 : 1, Math.round(total));
        List<Double> shares = new ArrayList<>(List.of(0.0));
        for (int k = 1, i = 1; k < count; k++) {
            double wanted = k * total / count;
            while (samples.get(i)[1] < wanted) {
                i++;
            }
            double[] before = samples.get(i - 1);
            double[] after = samples.get(i);
            shares.add(before[0] + (after[0] - before[0]) * (wanted - before[1]) / (after[1] - before[1]));
        }
        shares.add(1.0);
        return shares;
    }

    /** Tells the sizing how short or how sharply bent this is. */
    void constrain(Sizing sizing) {
        double size = Math.min(length(), SHARPEST_TURN * radius);
        int count = (int) Math.ceil(length() / size);
        for (int k = 0; k < count; k++) {
            sizing.feature(at((k + 0.5) / count), size);
        }
    }
}
