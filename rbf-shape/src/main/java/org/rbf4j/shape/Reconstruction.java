package org.rbf4j.shape;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.support.NoticeKind;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.shape.internal.level.Facets;
import org.rbf4j.shape.internal.level.Lattice;
import org.rbf4j.shape.internal.level.Tracer;
import org.rbf4j.shape.internal.scan.Implied;
import org.rbf4j.shape.internal.scan.LonePoints;
import org.rbf4j.shape.internal.scan.NormalVotes;
import org.rbf4j.shape.internal.scan.ScanNotices;
import org.rbf4j.shape.internal.scan.Scatter;
import org.rbf4j.shape.internal.scan.Thinning;

/**
 * A surface through scanned points with outward normals. It is immutable. Noise is measured and smoothed out, dense and
 * repeated points are averaged, and holes are bridged. Only what passes through the points is traced, so there are no
 * shells in empty space.
 *
 * <pre>{@code
 * LevelSet mesh = Reconstruction.of(points, normals).surface();
 * }</pre>
 */
public final class Reconstruction {
    /** By default the scan's diagonal is so many cells, or up to the second number where the points are as close. */
    private static final int FEWEST_CELLS = 200;

    private static final int MOST_CELLS = 400;

    /**
     * A site has a value and three slopes, so it resolves more than a point: this many spacings to a cell, and cells to
     * a site.
     */
    private static final double COARSER = 1.5;

    /**
     * Two sheets can run on for ever past a gap in the rim between them. These slopes in the gaps are tried to close
     * them.
     */
    private static final double[] RISES = {0.15, 0.45};

    /** A cell may be as small as this share of the diagonal. */
    private static final double FINEST = 1e-4;

    /** The room for bridging a hole, as a share of the diagonal. */
    private static final double MARGIN = 0.15;

    /** A piece that fewer sites lie on is noise, or the work of a stray point. */
    private static final int LEAST_SUPPORT = 4;

    private static final int SAMPLE = 20_000;
    private static final int LISTED_ROWS = 10;

    private final LevelSet surface;

    private final double cell;
    private final double[] distances;
    private final List<Notice> notices = new ArrayList<>();

    private Reconstruction(Points points, Points normals, double asked, Progress progress) {
        int threads = Parallel.cores();
        Cloud scan = withoutStrays(oriented(points, normals, threads), threads);
        double[][] bounds = scan.bounds();
        double diagonal = Vectors.norm(Vectors.plus(bounds[1], -1, bounds[0]));
        checkArgument(diagonal > 0, "All the points are in one place. Check the columns x, y and z.");
        checkArgument(
                asked == 0 || asked >= FINEST * diagonal,
                "The cell is %s, but must be at least a 10,000th of the scan's diagonal, %s.",
                asked,
                Text.brief(diagonal));
        Scatter scatter = Scatter.of(Thinning.of(scan, FINEST * diagonal), threads);
        cell = asked > 0
                ? asked
                : Doubles.constrainToRange(COARSER * scatter.spacing(), diagonal / MOST_CELLS, diagonal / FEWEST_CELLS);
        Implied implied =
                new Implied(scan, scatter, COARSER * Math.min(cell, diagonal / FEWEST_CELLS), threads, progress);
        notices.addAll(implied.notices);
        double[][] ticks = new double[3][];
        // The odd offset keeps flat faces off the grid's own planes.
        double margin = MARGIN * diagonal + Math.sqrt(2) * cell;
        Arrays.setAll(
                ticks,
                axis -> IntStream.rangeClosed(
                                0, (int) Math.ceil((bounds[1][axis] - bounds[0][axis] + 2 * margin) / cell))
                        .mapToDouble(i -> bounds[0][axis] - margin + i * cell)
                        .toArray());
        Cloud sites = implied.sites;
        DoubleFunction<Facets> trace = rise -> {
            Lattice lattice = new Lattice(ticks, at -> implied.at(at, rise));
            return Tracer.trace(
                    lattice,
                    IntStream.range(0, sites.size())
                            .mapToLong(row -> lattice.cellOf(sites.point(row)))
                            .toArray());
        };
        Facets plain = trace.apply(0);
        Facets traced = plain.isClosed()
                ? plain
                : DoubleStream.of(RISES)
                        .mapToObj(trace)
                        .filter(Facets::isClosed)
                        .findFirst()
                        .orElse(plain);
        if (!plain.isClosed() && traced.isClosed()) {
            notices.add(ScanNotices.CLOSED.with());
        }
        checkArgument(
                traced.size() > 0,
                "No surface was found at cells of %s. Use smaller cells, and check the normals.",
                Text.brief(cell));
        Facets facets = supported(traced, sites, threads);
        boolean inward = facets.isClosed() && facets.volume() < 0;
        if (inward || !facets.isClosed()) {
            notices.add((inward ? ScanNotices.INWARD : ScanNotices.OPEN).with());
        }
        surface = new LevelSet(inward ? facets.reversed() : facets);
        distances = distances(scan.select(scan.sample(SAMPLE)).points(), implied.spline, facets, threads);
    }

    /**
     * Reconstructs with cells that suit the points. A million take about 1 GB.
     *
     * @param normals of any length but zero. A few that face inward are turned round, with a warning.
     * @throws IllegalArgumentException if a normal is zero, or the normals face both ways throughout
     * @throws org.rbf4j.core.InsufficientMemoryException if the work cannot fit in the heap
     */
    public static Reconstruction of(Points points, Points normals) {
        return new Reconstruction(points, normals, 0, Progress.none());
    }

    /**
     * Does the same with triangles of about a given size, in the points' units, and tells a listener of its stages.
     *
     * @param cell positive, or 0 to have it chosen
     */
    public static Reconstruction of(Points points, Points normals, double cell, Progress progress) {
        checkArgument(cell >= 0 && Double.isFinite(cell), "The cell must be positive, but is %s.", cell);
        return new Reconstruction(points, normals, cell, progress);
    }

    private Cloud oriented(Points points, Points normals, int threads) {
        checkArgument(
                points.dimension() == 3
                        && normals.dimension() == 3
                        && points.size() == normals.size()
                        && points.size() >= 4,
                "A surface needs at least four points in 3-D, with a normal for each, but there are %s "
                        + "and, as normals, %s.",
                points,
                normals);
        Memory.require(600.0 * points.size(), "A scan of " + points.size() + " points", "Use fewer points");
        double[][] units = new double[3][points.size()];
        for (int row = 0; row < points.size(); row++) {
            double[] normal = normals.get(row).toArray();
            double length = Statistics.rms(normal) * Math.sqrt(3);
            checkArgument(
                    length > 0,
                    "The normal in row %s, counting from 1, is zero. Give its outward direction, or "
                            + "leave the point out.",
                    row + 1);
            for (int axis = 0; axis < 3; axis++) {
                units[axis][row] = normal[axis] / length;
            }
        }
        Cloud scan = Cloud.of(points, units);
        int[] flipped = NormalVotes.flipped(scan, threads);
        warn(ScanNotices.FLIPPED, flipped);
        Stream.of(units).forEach(component -> IntStream.of(flipped).forEach(row -> component[row] *= -1));
        return scan.withValues(units);
    }

    private Cloud withoutStrays(Cloud scan, int threads) {
        int[] strays = LonePoints.of(scan, threads);
        warn(ScanNotices.ALONE, strays);
        return strays.length == 0
                ? scan
                : scan.select(IntStream.range(0, scan.size())
                        .filter(row -> Arrays.binarySearch(strays, row) < 0)
                        .toArray());
    }

    private void warn(NoticeKind kind, int[] rows) {
        if (rows.length > 0) {
            notices.add(kind.with(
                    rows.length,
                    IntStream.of(rows)
                            .limit(LISTED_ROWS)
                            .mapToObj(row -> row + 1)
                            .toList()));
        }
    }

    private Facets supported(Facets facets, Cloud sites, int threads) {
        int[] pieces = facets.pieces();
        if (Ints.max(pieces) == 0) {
            return facets;
        }
        KdTree tree = new KdTree(facets.vertices(), threads);
        Search search = tree.search(1);
        int[] support = new int[pieces.length];
        IntStream.range(0, sites.size())
                .forEach(row -> support[pieces[tree.index(search.nearest(sites.point(row))[0])]]++);
        int least = Math.min(LEAST_SUPPORT, Ints.max(support));
        long strays = IntStream.of(pieces)
                .distinct()
                .filter(piece -> support[piece] < least)
                .count();
        if (strays > 0) {
            notices.add(ScanNotices.STRAYS.with(strays));
        }
        return facets.where(vertex -> support[pieces[vertex]] >= least);
    }

    /**
     * Beside the mesh the function tells the distance. A point whose piece was left out is as far as the nearest
     * vertex.
     */
    private double[] distances(Points sample, Interpolant function, Facets facets, int threads) {
        KdTree tree = new KdTree(facets.vertices(), threads);
        Search search = tree.search(1);
        double[] values = function.at(sample);
        double[][] gradients = function.gradientAt(sample);
        return IntStream.range(0, values.length)
                .mapToDouble(i -> {
                    double[] x = sample.get(i).toArray();
                    double nearest = Math.sqrt(tree.cloud().squaredDistance(search.nearest(x)[0], x));
                    return nearest > 2 * cell
                            ? nearest
                            : Math.min(
                                    nearest,
                                    Math.abs(values[i]) / Math.max(Vectors.norm(gradients[i]), Double.MIN_NORMAL));
                })
                .toArray();
    }

    /** Returns the triangles. If they close, they face outward. */
    public LevelSet surface() {
        return surface;
    }

    /** Returns the RMS distance from the points to the surface, from a sample of 20,000 of them. */
    public double distance() {
        return Statistics.rms(distances);
    }

    /** Returns what was done to the points, and any reasons for doubt. */
    public List<Notice> notices() {
        return List.copyOf(notices);
    }

    /** Returns the report. */
    @Override
    public String toString() {
        StringJoiner lines = new StringJoiner("\n");
        lines.add("Surface: " + surface + ", from cells of " + Text.brief(cell));
        if (surface.isClosed()) {
            lines.add("Volume: " + Text.brief(surface.volume()));
        }
        lines.add("Distance from the points: RMS " + Text.brief(distance()) + ", at most "
                + Text.brief(Doubles.max(distances)));
        notices.forEach(notice -> lines.add(notice.toString()));
        return lines.toString();
    }
}
