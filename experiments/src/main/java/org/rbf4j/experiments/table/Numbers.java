package org.rbf4j.experiments.table;

import java.util.Arrays;
import org.rbf4j.core.internal.support.Memory;

/** A growing list of numbers, which refuses to outgrow the heap. */
public final class Numbers {
    private double[] values = new double[256];
    private int size;

    public void add(double value) {
        if (size == values.length) {
            // The copy, and what any command goes on to build from it.
            Memory.require(40.0 * size, "A table of over " + size + " numbers", "Use fewer rows");
            values = Arrays.copyOf(values, (int) Math.min(Memory.LONGEST_ARRAY, size * 3L / 2));
        }
        values[size++] = value;
    }

    public int size() {
        return size;
    }

    public double[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
