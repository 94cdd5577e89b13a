package org.rbf4j.core.internal.offsets;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.file.Decoder;
import org.rbf4j.core.internal.file.Encoder;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Grouping;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.core.internal.support.CoreNotices;

/**
 * The offsets that were taken out of a survey's groups before it was fitted. Those of labelled groups stay out. Those
 * of groups that share coordinates belong to a place, and so are added back for a query that has the same coordinates.
 */
public final class Levels {
    public static final Levels NONE =
            new Levels(List.of(), List.of(), new Cloud(1, new double[0]), new double[0][], new double[0]);

    /** A query has a group's coordinates if it misses them by less than this share of their size, as rounding does. */
    private static final double SAME = 1e-11;

    private final List<String> labels;
    private final List<Integer> axes;
    /** Each group's coordinates on those axes. */
    private final Cloud places;
    /** Indexed by column and group. */
    private final double[][] offsets;
    /** What the offsets add to each column's error bars. */
    private final double[] deviations;

    private final Supplier<KdTree> tree;

    private Levels(List<String> labels, List<Integer> axes, Cloud places, double[][] offsets, double[] deviations) {
        this.labels = labels;
        this.axes = axes;
        this.places = places;
        this.offsets = offsets;
        this.deviations = deviations;
        tree = Suppliers.memoize(() -> new KdTree(places, 1));
    }

    static Levels of(List<Integer> axes, Cloud data, double[][] offsets, double[] deviations) {
        int[] members = new int[data.groups().count()];
        IntStream.range(0, data.size()).forEach(row -> members[data.groups().of(row)] = row);
        Cloud places = axes.isEmpty() ? NONE.places : data.select(members).along(axes);
        return new Levels(data.groups().labels(), axes, places, offsets, deviations);
    }

    /** Offsets, with the sites that are left without them. */
    public record Levelled(Levels levels, Sites sites) {}

    /** Levels sites in the method's axes, if it has offsets and they have groups. */
    public static Levelled apply(Rbf method, Sites sites) {
        Cloud data = sites.data();
        Grouping groups = method.offsetAxes().isEmpty() ? data.groups() : Grouping.sharing(data, method.offsetAxes());
        if (!groups.areGiven()) {
            checkArgument(
                    method.offsetVariance() == 0,
                    "The method has offsets, but the rows have no groups. Label the rows, or name the "
                            + "coordinates that a group shares.");
            return new Levelled(NONE, sites);
        }
        Levels levels = method.offsetVariance() == 0
                ? NONE
                : Levelling.of(
                        method,
                        new Sites(sites.means().with(data.withGroups(groups)), method.axes(), method.threads()));
        double[][] values = Stream.of(data.values()).map(double[]::clone).toArray(double[][]::new);
        for (int column = 0; column < levels.offsets.length; column++) {
            for (int row = 0; row < data.size(); row++) {
                values[column][row] -= levels.offsets[column][groups.of(row)];
            }
        }
        // Rows of different groups were kept apart so far, as where two lines cross.
        Means means = sites.means().with(data.withValues(values).withGroups(Grouping.NONE));
        if (data.groups().areGiven()) {
            means = means.ofRepeats().within(method.merging(), method.axes(), method.threads());
        }
        return new Levelled(levels, new Sites(means, method.axes(), method.threads()));
    }

    /** Returns a column's offset for each label. */
    public Map<String, Double> byLabel(int column) {
        return IntStream.range(0, labels.size())
                .boxed()
                .collect(ImmutableMap.toImmutableMap(labels::get, group -> offsets[column][group]));
    }

    /** Returns whether some queries may get an offset. */
    public boolean belongToPlaces() {
        return !axes.isEmpty();
    }

    /** Returns the group whose coordinates each point has, or -1. */
    private int[] groupsAt(Cloud points) {
        int[] groups = new int[points.size()];
        Arrays.fill(groups, -1);
        if (belongToPlaces()) {
            Cloud own = points.along(axes);
            Search search = tree.get().search(1);
            for (int i = 0; i < groups.length; i++) {
                double[] place = own.point(i);
                if (search.find(place, SAME * SAME * Vectors.dot(place, place), null) > 0) {
                    groups[i] = tree.get().index(search.position(0));
                }
            }
        }
        return groups;
    }

    /** Adds each point's offset, if it has one, to values that are indexed by column and point. */
    public void addTo(double[][] values, Cloud points) {
        int[] groups = belongToPlaces() ? groupsAt(points) : new int[0];
        for (int i = 0; i < groups.length; i++) {
            for (int column = 0; groups[i] >= 0 && column < values.length; column++) {
                values[column][i] += offsets[column][groups[i]];
            }
        }
    }

    /** Adds the offset of each row's labelled group, in the same way. */
    public void addToLabelled(double[][] values, Grouping groups) {
        for (int column = 0; !labels.isEmpty() && column < values.length; column++) {
            for (int row = 0; row < values[column].length; row++) {
                values[column][row] += offsets[column][groups.of(row)];
            }
        }
    }

    /** Widens error bars, indexed in the same way, at the points that have no offset of their own. */
    public void widen(double[][] bars, Cloud points) {
        int[] groups = deviations.length == 0 ? new int[0] : groupsAt(points);
        for (int i = 0; i < groups.length; i++) {
            for (int column = 0; groups[i] < 0 && column < bars.length; column++) {
                bars[column][i] = Math.hypot(bars[column][i], deviations[column]);
            }
        }
    }

    /** Returns what the offsets add to a column's error bars between the groups. */
    public double deviation(int column) {
        return deviations.length == 0 ? 0 : deviations[column];
    }

    public List<Notice> notices() {
        if (offsets.length == 0) {
            return List.of();
        }
        double size = Stream.of(offsets).mapToDouble(Statistics::rms).max().orElseThrow();
        return List.of(
                belongToPlaces()
                        ? CoreNotices.SHARED_OFFSETS.with(
                                axes.stream().map(axis -> axis + 1).toList(), offsets[0].length, size)
                        : CoreNotices.LEVELLED.with(offsets[0].length, size));
    }

    public void write(Encoder out) throws IOException {
        out.numbers(deviations);
        out.texts(labels);
        out.numbers(places.coordinates());
        for (double[] column : offsets) {
            out.numbers(column);
        }
    }

    public static Levels read(Decoder in, Rbf method, int columns) throws IOException {
        double[] deviations = in.numbers();
        List<String> labels = in.texts();
        double[] places = in.numbers();
        if (deviations.length == 0) {
            return NONE;
        }
        List<Integer> axes = method.offsetAxes();
        Cloud cloud = new Cloud(Math.max(1, axes.size()), places);
        int groups = axes.isEmpty() ? labels.size() : cloud.size();
        in.require(deviations.length == columns && groups > 0 && labels.size() + cloud.size() == groups);
        double[][] offsets = new double[columns][];
        for (int column = 0; column < columns; column++) {
            offsets[column] = in.numbers(groups);
        }
        return new Levels(labels, axes, cloud, offsets, deviations);
    }
}
