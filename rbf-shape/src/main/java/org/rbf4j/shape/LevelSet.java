package org.rbf4j.shape;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.shape.internal.level.Facets;
import org.rbf4j.shape.internal.level.Lattice;
import org.rbf4j.shape.internal.level.Seeds;
import org.rbf4j.shape.internal.level.Tracer;

/**
 * Where a function equals a level: lines in the plane, or triangles in space. It is immutable. Its vertices lie on the
 * function itself, to a thousandth of a cell, and lines get more of them where they bend. Higher values are to the left
 * of a line, and on the side that a triangle faces.
 *
 * <pre>{@code
 * List<Points> shore = LevelSet.of(heights, 0, Points.ticks(0, 10, 200), Points.ticks(0, 8, 160)).lines();
 * }</pre>
 */
public final class LevelSet {
    private final Facets facets;

    LevelSet(Facets facets) {
        this.facets = facets;
    }

    /**
     * Traces a fit of one column over a grid. The cost grows with the size of the level, and not with that of the grid.
     * Past 260,000 nodes, a small piece that is near no site can be missed.
     *
     * @param ticks for each of two or three axes, at least two rising coordinates
     * @throws org.rbf4j.core.InsufficientMemoryException if the work cannot fit in the heap
     */
    public static LevelSet of(Interpolant fit, double level, double[]... ticks) {
        return of(fit::at, fit.sites(), level, ticks);
    }

    /**
     * Traces any function, which is asked for many points at a time. Where it gives NaN, the level ends.
     *
     * @param hints places near which there may be small pieces
     */
    public static LevelSet of(Function<Points, double[]> function, Points hints, double level, double[]... ticks) {
        checkArgument(Double.isFinite(level), "The level must be finite, but is %s.", level);
        checkArgument(
                (ticks.length == 2 || ticks.length == 3) && hints.dimension() == ticks.length,
                "A level is traced in two or three dimensions, with ticks for each, but the data have "
                        + "%s and there are ticks for %s.",
                hints.dimension(),
                ticks.length);
        for (double[] axis : ticks) {
            checkArgument(
                    axis.length >= 2
                            && Double.isFinite(axis[axis.length - 1] - axis[0])
                            && IntStream.range(1, axis.length).allMatch(i -> axis[i] > axis[i - 1]),
                    "Each axis needs at least two ticks, finite and rising. Give the grid an extent along every axis.");
        }
        checkArgument(
                Stream.of(ticks).mapToDouble(axis -> axis.length).reduce(1, (a, b) -> a * b) < 1e18,
                "The grid has more than 1e18 nodes. Use fewer ticks.");
        Lattice lattice = new Lattice(
                ticks,
                points -> Arrays.stream(function.apply(points))
                        .map(value -> value - level)
                        .toArray());
        return new LevelSet(Tracer.trace(lattice, Seeds.of(lattice, hints)));
    }

    /** Returns the vertices. */
    public Points vertices() {
        return facets.vertices().points();
    }

    /** Returns the number of segments or triangles. */
    public int size() {
        return facets.size();
    }

    /** Returns the two vertices of a segment, or the three of a triangle, as indices into {@link #vertices}. */
    public int[] corners(int index) {
        return facets.simplex(Objects.checkIndex(index, size()));
    }

    /**
     * Returns the segments, joined into lines. A closed line ends with its first point.
     *
     * @throws IllegalStateException in three dimensions
     */
    public List<Points> lines() {
        checkState(facets.vertices().dimension() == 2, "Only a level in the plane is made of lines.");
        return facets.lines().stream()
                .map(line -> facets.vertices().select(line).points())
                .toList();
    }

    /** Returns the number of connected pieces. */
    public int pieces() {
        return (int) IntStream.of(facets.pieces()).distinct().count();
    }

    /** Returns whether no piece has an end or a rim. */
    public boolean isClosed() {
        return facets.isClosed();
    }

    /**
     * Returns the volume inside a closed surface. It is negative if the higher values are inside.
     *
     * @throws IllegalStateException in two dimensions, or if the surface is open
     */
    public double volume() {
        checkState(facets.vertices().dimension() == 3 && isClosed(), "Only a closed surface has a volume.");
        return facets.volume();
    }

    /** Returns the segments or triangles whose vertices are all among these. */
    public LevelSet select(int... vertices) {
        BitSet kept = new BitSet();
        IntStream.of(vertices).forEach(kept::set);
        return new LevelSet(facets.where(kept::get));
    }

    @Override
    public String toString() {
        return Text.count(size(), facets.vertices().dimension() == 2 ? "segment" : "triangle") + " in "
                + Text.count(pieces(), "piece") + (size() == 0 ? "" : isClosed() ? ", closed" : ", not closed");
    }
}
