package org.rbf4j.core.internal.offsets;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.PivotedLu;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.CoarseToFine;
import org.rbf4j.core.internal.space.Grouping;
import org.rbf4j.core.internal.stencil.Innovations;
import org.rbf4j.core.internal.trial.Blocks;
import org.rbf4j.core.internal.trial.UsualShape;

/**
 * Finds the offsets a of the groups in y = field + Z a + noise, by generalised least squares. The {@link Blocks} whiten
 * both y and the indicators Z, and then (Z'Z + I / variance) a = Z'y. Fitting y - Z a afterwards gives just what one
 * system with the offsets in its covariance would, so every layout serves.
 */
public final class Levelling {
    /** One dense system holds them all. */
    public static final int MOST_GROUPS = 5000;

    /** So many offsets show how well they are known. */
    private static final int SAMPLED_GROUPS = 40;

    private final int columns;
    private final double[][] normal;
    private final double[][] right;
    private final double[] squares;
    private int trials;

    /** One block's whitened indicators, for the groups that it has, and its whitened values. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Whitened(int[] groups, double[][] indicators, double[][] values) {}

    private Levelling(int groups, int columns) {
        this.columns = columns;
        normal = new double[groups][groups];
        right = new double[columns][groups];
        squares = new double[columns];
    }

    /** Takes sites that have groups, in the method's axes. */
    static Levels of(Rbf method, Sites sites) {
        Grouping groups = sites.data().groups();
        requireFew(groups);
        Rbf field = UsualShape.fixedIn(method, sites);
        // The blocks are added up in their order, so that threads cannot change the rounding.
        Map<Integer, Whitened> blocks = new ConcurrentSkipListMap<>();
        new Blocks(sites, new CoarseToFine(sites.tree(), method.threads()), rank -> 1, 0, false, method.threads())
                .each(field, 0, (nodes, innovations, first) -> blocks.put(first, whitened(nodes, innovations)));
        Levelling levelling = new Levelling(groups.count(), sites.data().values().length);
        blocks.values().forEach(levelling::add);
        return levelling.solve(method, sites.data());
    }

    public static void requireFew(Grouping groups) {
        checkArgument(
                groups.count() <= MOST_GROUPS,
                "There are %s groups, and at most %s can be levelled. Join some, or level the survey in parts.",
                groups.count(),
                MOST_GROUPS);
    }

    private static Whitened whitened(Cloud nodes, Innovations innovations) {
        int[] groups = IntStream.range(0, nodes.size())
                .map(nodes.groups()::of)
                .distinct()
                .toArray();
        double[] variances = innovations.variances();
        UnaryOperator<double[]> whiten = values -> {
            double[] errors = innovations.errors(values);
            Arrays.setAll(errors, i -> Double.isNaN(errors[i]) ? 0 : errors[i] / Math.sqrt(variances[i]));
            return errors;
        };
        return new Whitened(
                groups,
                IntStream.of(groups)
                        .mapToObj(group -> IntStream.range(0, nodes.size())
                                .mapToDouble(node -> nodes.groups().of(node) == group ? 1 : 0)
                                .toArray())
                        .map(whiten)
                        .toArray(double[][]::new),
                Stream.of(nodes.values()).map(whiten).toArray(double[][]::new));
    }

    private void add(Whitened block) {
        trials += block.values[0].length;
        for (int column = 0; column < columns; column++) {
            squares[column] += Vectors.dot(block.values[column], block.values[column]);
        }
        for (int i = 0; i < block.groups.length; i++) {
            for (int j = 0; j < block.groups.length; j++) {
                normal[block.groups[i]][block.groups[j]] += Vectors.dot(block.indicators[i], block.indicators[j]);
            }
            for (int column = 0; column < columns; column++) {
                right[column][block.groups[i]] += Vectors.dot(block.indicators[i], block.values[column]);
            }
        }
    }

    private Levels solve(Rbf method, Cloud data) {
        for (int group = 0; group < normal.length; group++) {
            normal[group][group] += 1 / method.offsetVariance();
        }
        PivotedLu system = new PivotedLu(normal, method.threads());
        int[] present = IntStream.range(0, data.size())
                .map(data.groups()::of)
                .distinct()
                .sorted()
                .toArray();
        double doubt = doubt(system, present);
        double[][] offsets = new double[columns][];
        double[] deviations = new double[columns];
        for (int column = 0; column < columns; column++) {
            double[] own = system.solve(right[column]);
            double scale = Math.max(0, squares[column] - Vectors.dot(own, right[column])) / Math.max(1, trials);
            double mean = IntStream.of(present)
                    .mapToDouble(group -> own[group])
                    .average()
                    .orElseThrow();
            IntStream.of(present).forEach(group -> own[group] -= mean);
            offsets[column] = own;
            // A place between groups that share a coordinate has an offset of its own, which nobody knows.
            deviations[column] =
                    Math.sqrt(scale * (doubt + (method.offsetAxes().isEmpty() ? 0 : method.offsetVariance())));
        }
        return Levels.of(method.offsetAxes(), data, offsets, deviations);
    }

    /** Returns the mean variance that is left in an offset less the mean offset, in the kernel's units. */
    private double doubt(PivotedLu system, int[] present) {
        int count = Math.min(SAMPLED_GROUPS, present.length);
        double sum = 0;
        for (int i = 0; i < count; i++) {
            double[] contrast = new double[normal.length];
            IntStream.of(present).forEach(group -> contrast[group] = -1.0 / present.length);
            contrast[present[i * present.length / count]]++;
            sum += Math.max(0, Vectors.dot(contrast, system.solve(contrast)));
        }
        return sum / count;
    }
}
