package org.rbf4j.pde.internal.quadratic;

import com.google.common.math.IntMath;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.rbf4j.pde.internal.mesh.Facet;
import org.rbf4j.pde.internal.mesh.Incidence;
import org.rbf4j.pde.internal.mesh.Skin;
import org.rbf4j.pde.internal.quadrature.GaussRule;
import org.rbf4j.pde.internal.sparse.RowBuilder;
import org.rbf4j.pde.internal.sparse.SparseMatrix;

/**
 * A bilinear form a(e, v) on a {@link QuadraticSpace}, whose coefficients are constant in each cell. A cell's matrix is
 * then a sum of those coefficients times means over the unit simplex, which are found once. Threads may each fill
 * cells of their own.
 */
public final class QuadraticForm {
    private final QuadraticSpace space;
    private final int width;

    /** Where each kind of coefficient starts among a cell's. Those of conduction come first. */
    private final int drifts;

    private final int spreads;
    private final int sides;
    private final int loss;
    private final int capacity;
    private final double[][] coefficients;

    /** For each test function and trial function, the coefficients that matter and their factors. */
    private final int[][][] places;

    private final double[][][] means;

    /** For each side of a cell that is a contact, the functions beyond it that match the cell's own. */
    private final Map<Integer, int[]> joins = new ConcurrentHashMap<>();

    public QuadraticForm(QuadraticSpace space) {
        this.space = space;
        width = space.cells.dimension() + 1;
        drifts = width * width;
        spreads = drifts + width;
        sides = spreads + width;
        loss = sides + width;
        capacity = loss + 1;
        coefficients = new double[space.cells.size()][capacity + 1];
        places = new int[space.count][space.count][];
        means = new double[space.count][space.count][];
        for (int test = 0; test < space.count; test++) {
            for (int trial = 0; trial < space.count; trial++) {
                double[] all = means(test, trial);
                places[test][trial] =
                        IntStream.range(0, capacity).filter(k -> all[k] != 0).toArray();
                means[test][trial] = all;
            }
        }
    }

    private double[] means(int test, int trial) {
        double[] sums = new double[capacity + 1];
        double[][] units = new double[width][width];
        IntStream.range(0, width).forEach(i -> units[i][i] = 1);
        GaussRule inside = GaussRule.of(width - 1, 3);
        for (int point = 0; point < inside.weights.length; point++) {
            double[] hats = inside.shares[point];
            double weight = inside.weights[point] * IntMath.factorial(width - 1);
            for (int i = 0; i < width; i++) {
                double slope = weight * space.derivative(test, hats, units[i]);
                for (int j = 0; j < width; j++) {
                    sums[i * width + j] += slope * space.derivative(trial, hats, units[j]);
                }
                sums[drifts + i] += weight * space.value(test, hats) * space.derivative(trial, hats, units[i]);
                sums[spreads + i] += slope * space.value(trial, hats);
            }
            sums[loss] += weight * space.value(test, hats) * space.value(trial, hats);
        }
        sums[capacity] = sums[loss];
        GaussRule onSide = GaussRule.of(width - 2, 3);
        for (int opposite = 0; opposite < width; opposite++) {
            for (int point = 0; point < onSide.weights.length; point++) {
                double[] hats = new double[width];
                for (int k = 0; k < width - 1; k++) {
                    hats[k < opposite ? k : k + 1] = onSide.shares[point][k];
                }
                sums[sides + opposite] += onSide.weights[point]
                        * IntMath.factorial(width - 2)
                        * space.value(test, hats)
                        * space.value(trial, hats);
            }
        }
        return sums;
    }

    /** Sets the integral over a cell of grad(test hat) . k grad(trial hat). */
    public void conduction(int cell, int test, int trial, double integral) {
        coefficients[cell][test * width + trial] = integral;
    }

    /** Sets the integrals of a . grad(hat) and b . grad(hat), for the terms v a . grad e and e b . grad v. */
    public void drift(int cell, int corner, double ofTrial, double ofTest) {
        coefficients[cell][drifts + corner] = ofTrial;
        coefficients[cell][spreads + corner] = ofTest;
    }

    /** Sets the integrals over a cell of what multiplies e v, and of what multiplies its rate of change. */
    public void body(int cell, double lost, double stored) {
        coefficients[cell][loss] = lost;
        coefficients[cell][capacity] = stored;
    }

    /** Sets the integral over a facet of what multiplies e v. */
    public void side(Facet facet, double conductance) {
        coefficients[facet.cell()][sides + facet.opposite()] = conductance;
    }

    /** Has a facet's conductance act on the jump to another cell. Takes the corner of that cell for each of its own. */
    public void join(Facet facet, int cell, int[] corners) {
        int[] twins = new int[space.count];
        for (int own = 0; own < twins.length; own++) {
            for (int other = 0; other < twins.length; other++) {
                if (Skin.key(corners[space.corner(own, 0)], corners[space.corner(own, 1)])
                        .equals(Skin.key(space.corner(other, 0), space.corner(other, 1)))) {
                    twins[own] = space.number(cell, other);
                }
            }
        }
        joins.put(facet.cell() * width + facet.opposite(), twins);
    }

    /** Returns the heat that a field loses through a facet. */
    public double through(Facet facet, double[] field) {
        double sum = 0;
        int[] twins = joins.get(facet.cell() * width + facet.opposite());
        for (int test = 0; test < width; test++) {
            for (int trial = 0; trial < space.count; trial++) {
                sum += means[test][trial][sides + facet.opposite()]
                        * (field[space.number(facet.cell(), trial)] - (twins == null ? 0 : field[twins[trial]]));
            }
        }
        return sum * coefficients[facet.cell()][sides + facet.opposite()];
    }

    /** Returns M times a field. */
    public double[] stored(double[] field) {
        double[] heat = new double[field.length];
        for (int cell = 0; cell < coefficients.length; cell++) {
            for (int test = 0; test < space.count; test++) {
                for (int trial = 0; trial < space.count; trial++) {
                    heat[space.number(cell, test)] += means[test][trial][capacity]
                            * coefficients[cell][capacity]
                            * field[space.number(cell, trial)];
                }
            }
        }
        return heat;
    }

    public SparseMatrix mass() {
        return matrix(1, 0);
    }

    /** Returns rate M + K. */
    public SparseMatrix matrix(double rate) {
        return matrix(rate, 1);
    }

    private SparseMatrix matrix(double rate, double weight) {
        Incidence supports = space.supports();
        RowBuilder rows = new RowBuilder(space.size(), space.size(), (2 * width * width - 2) * space.size());
        for (int row = 0; row < space.size(); row++) {
            for (int k = 0; k < supports.count(row); k++) {
                addRow(row, supports.get(row, k), rate, weight, rows);
            }
            rows.endRow();
        }
        return rows.matrix();
    }

    private void addRow(int row, int cell, double rate, double weight, RowBuilder rows) {
        int test = 0;
        while (space.number(cell, test) != row) {
            test++;
        }
        double[] own = coefficients[cell];
        for (int trial = 0; trial < space.count; trial++) {
            double[] factors = means[test][trial];
            double entry = 0;
            for (int place : places[test][trial]) {
                entry += factors[place] * own[place];
            }
            rows.add(space.number(cell, trial), weight * entry + rate * factors[capacity] * own[capacity]);
        }
        for (int side = 0; !joins.isEmpty() && side < width; side++) {
            int[] twins = joins.get(cell * width + side);
            for (int trial = 0; twins != null && trial < space.count; trial++) {
                if (space.touches(test, side) && space.touches(trial, side)) {
                    rows.add(twins[trial], -weight * means[test][trial][sides + side] * own[sides + side]);
                }
            }
        }
    }
}
