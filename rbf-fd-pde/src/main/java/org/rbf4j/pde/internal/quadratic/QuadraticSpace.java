package org.rbf4j.pde.internal.quadratic;

import java.util.stream.IntStream;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.Incidence;

/**
 * The continuous functions that are quadratic in each cell. The basis is each node's hat, and then a bubble for each
 * edge: four times the product of its ends' hats, which is 1 at its middle.
 */
public final class QuadraticSpace {
    public final Cells cells;

    /** The functions of one cell: its corners' hats, and then its edges' bubbles. */
    public final int count;

    private final int width;

    /** The two corners of each of a cell's functions. They are the same for a hat. */
    private final int[][] corners;

    private final int[] numbers;
    private final int[] ends;

    public QuadraticSpace(Cells cells) {
        this.cells = cells;
        width = cells.dimension() + 1;
        count = width * (width + 1) / 2;
        corners = new int[count][];
        int[][] functions = new int[width][width];
        for (int i = 0, bubble = width; i < width; i++) {
            corners[i] = new int[] {i, i};
            for (int j = 0; j < i; j++, bubble++) {
                corners[bubble] = new int[] {j, i};
                functions[i][j] = bubble;
                functions[j][i] = bubble;
            }
        }
        numbers = new int[cells.size() * count];
        IntStream.Builder found = IntStream.builder();
        int[] latest = new int[nodes()];
        for (int node = 0, next = nodes(); node < nodes(); node++) {
            int first = next;
            for (int k = 0; k < cells.around().count(node); k++) {
                int cell = cells.around().get(node, k);
                int own = cells.placeOf(node, cell);
                numbers[cell * count + own] = node;
                for (int corner = 0; corner < width; corner++) {
                    int other = cells.corner(cell, corner);
                    if (other > node) {
                        if (latest[other] < first) {
                            latest[other] = next++;
                            found.add(node).add(other);
                        }
                        numbers[cell * count + functions[own][corner]] = latest[other];
                    }
                }
            }
        }
        ends = found.build().toArray();
    }

    public int nodes() {
        return cells.points().size();
    }

    public int size() {
        return nodes() + ends.length / 2;
    }

    /** Returns the number of one of a cell's functions. A hat has its node's. */
    public int number(int cell, int function) {
        return numbers[cell * count + function];
    }

    /** Returns the node at end 0 or 1 of a bubble's edge, or a hat's own. */
    public int end(int number, int end) {
        return number < nodes() ? number : ends[2 * (number - nodes()) + end];
    }

    /** Returns the same as a corner, for one of a cell's functions. */
    public int corner(int function, int end) {
        return corners[function][end];
    }

    /** Returns whether one of a cell's functions is other than zero on the side opposite a corner. */
    public boolean touches(int function, int opposite) {
        return corners[function][0] != opposite && corners[function][1] != opposite;
    }

    /** Returns the cells in which each function is other than zero. */
    Incidence supports() {
        return new Incidence(numbers, count, size());
    }

    /** Returns one of a cell's functions, where the hats have these values. */
    public double value(int function, double[] hats) {
        return function < width ? hats[function] : 4 * hats[corners[function][0]] * hats[corners[function][1]];
    }

    /** Returns its derivative in a direction, given the hats' derivatives in that direction. */
    public double derivative(int function, double[] hats, double[] derivatives) {
        int i = corners[function][0];
        int j = corners[function][1];
        return function < width ? derivatives[i] : 4 * (hats[i] * derivatives[j] + hats[j] * derivatives[i]);
    }

    /** Returns the value of a field at a hat's node, or at the middle of a bubble's edge. */
    public double at(int number, double[] field) {
        return field[number] + (number < nodes() ? 0 : (field[end(number, 0)] + field[end(number, 1)]) / 2);
    }

    /** Sums for each function what its cells give it. Those shares come one cell after another. */
    public double[] gather(double[] shares) {
        double[] sums = new double[size()];
        for (int at = 0; at < shares.length; at++) {
            sums[numbers[at]] += shares[at];
        }
        return sums;
    }
}
