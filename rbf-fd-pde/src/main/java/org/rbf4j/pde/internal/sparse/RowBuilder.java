package org.rbf4j.pde.internal.sparse;

import java.util.Arrays;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.work.Parallel;

/** Builds a sparse matrix row by row, summing entries that share a column. */
public final class RowBuilder {
    private final int columns;
    private final int[] starts;
    /** Where each column last stood. It is in the current row if that is not before the row's start. */
    private final int[] places;

    private int[] indices;
    private double[] entries;
    private int row;
    private int size;

    public RowBuilder(int rows, int columns, int expected) {
        this.columns = columns;
        starts = new int[rows + 1];
        places = new int[columns];
        Arrays.fill(places, -1);
        indices = new int[expected + 16];
        entries = new double[indices.length];
    }

    public void add(int column, double entry) {
        if (places[column] >= starts[row]) {
            entries[places[column]] += entry;
            return;
        }
        if (size == indices.length) {
            indices = Arrays.copyOf(indices, (int) Math.min(Memory.LONGEST_ARRAY, size * 3L / 2));
            entries = Arrays.copyOf(entries, indices.length);
        }
        places[column] = size;
        indices[size] = column;
        entries[size++] = entry;
    }

    public void endRow() {
        Parallel.checkpoint();
        starts[++row] = size;
    }

    /** Returns the matrix, of which the rows ended so far can be read. */
    public SparseMatrix matrix() {
        return new SparseMatrix(columns, starts, indices, entries);
    }
}
