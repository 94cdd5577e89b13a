package org.rbf4j.pde.internal.collocation;

import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.stencil.Tail;

/**
 * Completes a stencil with the nodes that tell most about its tail. Beside the wall of a grid, the nearest nodes lie in
 * too few layers to fix every monomial, and the weights then lose their order or grow wild.
 */
final class Leverage {
    /** The Gram matrix starts as this multiple of the identity, so a monomial that is not yet fixed counts most. */
    private static final double RIDGE = 1e-8;
    /** One node in this many is chosen by leverage, and the others are the nearest. */
    private static final int SHARE = 6;
    /** A farther node must have this many times the leverage of a nearer one, since it adds error too. */
    private static final double GAIN = 4;

    /** The monomials at each candidate, less what the nodes taken so far explain. */
    private final double[][] rows;

    private Leverage(double[][] offsets, int size, int degree) {
        Tail tail = Tail.of(offsets[0].length, degree);
        double unit = Vectors.norm(offsets[size - 1]);
        rows = new double[offsets.length][tail.size()];
        for (int i = 0; i < rows.length; i++) {
            double[] x = offsets[i].clone();
            Vectors.scale(x, 1 / unit, 0, x.length);
            tail.evaluate(x, rows[i]);
            // The weight falls faster than any monomial grows, so a far node must bring something new.
            Vectors.scale(
                    rows[i], Math.pow(Math.max(1, Vectors.norm(x)), -degree - 2) / Math.sqrt(RIDGE), 0, tail.size());
        }
    }

    /** Takes the candidates' offsets, nearest first, and returns the ranks of those that make the stencil. */
    static int[] choose(double[][] offsets, int size, int degree) {
        Leverage leverage = new Leverage(offsets, size, degree);
        int[] ranks = new int[size];
        int sure = size - size / SHARE;
        for (int k = 0; k < size; k++) {
            ranks[k] = k < sure ? k : leverage.best(sure);
            leverage.take(ranks[k], Math.min(k + 1, sure));
        }
        return ranks;
    }

    private int best(int from) {
        int best = from;
        double most = 0;
        for (int i = from; i < rows.length; i++) {
            double square = Vectors.dot(rows[i], rows[i]);
            if (square > most * GAIN) {
                best = i;
                most = square;
            }
        }
        return best;
    }

    /** Potter's square-root update: each later row p then has the squared length p' G⁻¹ p, for the new Gram matrix. */
    private void take(int taken, int from) {
        double[] row = rows[taken];
        rows[taken] = new double[row.length];
        double grown = 1 + Vectors.dot(row, row);
        double factor = 1 / (grown + Math.sqrt(grown));
        for (int i = from; i < rows.length; i++) {
            Vectors.subtract(rows[i], factor * Vectors.dot(row, rows[i]), row, 0, row.length);
        }
    }
}
