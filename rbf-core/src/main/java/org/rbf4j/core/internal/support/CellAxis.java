package org.rbf4j.core.internal.support;

/** One axis of a grid that is given by the size of its cells. The count may be too large for an integer. */
public record CellAxis(double edge, double size, double count) {
    /** Rounding must not add a cell where a bound lies on an edge. */
    private static final double SLACK = 1e-9;

    /** Returns at least two cells, from an edge on, that reach a bound. */
    public static CellAxis from(double edge, double high, double size) {
        return new CellAxis(edge, size, Math.max(2, Math.ceil((high - edge) / size - SLACK)));
    }

    /**
     * Returns the cells that cover a range. Edges at multiples of the size let maps of neighbouring surveys line up.
     */
    public static CellAxis covering(double low, double high, double size) {
        return from(size * Math.floor(low / size + SLACK), high, size);
    }

    public double centre(double index) {
        return edge + size * (index + 0.5);
    }
}
