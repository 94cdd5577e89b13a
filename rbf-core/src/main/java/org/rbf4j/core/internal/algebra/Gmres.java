package org.rbf4j.core.internal.algebra;

import java.util.Arrays;
import java.util.function.DoubleConsumer;

/**
 * Restarted GMRES for A x = b, preconditioned on the right so that the residual it minimises is the true one. The
 * caller restarts it, and so decides what counts as converged or stalled. For one thread.
 *
 * <p>ojAlgo's Krylov method for unsymmetric systems, QMR, needs the stored rows of A and products with the transpose.
 * This needs only products with A and with the preconditioner, which may be a multigrid cycle.
 */
public final class Gmres {
    private final double[][] basis;
    private final double[][] hessenberg;
    private final double[] cosines;
    private final double[] sines;
    private final double[] work;
    private final LinearOperator a;
    private final LinearOperator preconditioner;

    /** Takes the number of unknowns, the most steps in a cycle, A, and an approximate inverse of A. */
    public Gmres(int size, int restart, LinearOperator a, LinearOperator preconditioner) {
        this.a = a;
        this.preconditioner = preconditioner;
        basis = new double[restart + 1][0];
        hessenberg = new double[restart][restart + 1];
        cosines = new double[restart];
        sines = new double[restart];
        work = new double[size];
    }

    /**
     * Improves x, given its residual, until that seems below the target or the basis is full. Returns the steps taken.
     *
     * @param residual b - A x, which is overwritten
     * @param afterStep gets the length of the residual that each step leaves
     */
    public int cycle(double[] residual, double[] x, double target, DoubleConsumer afterStep) {
        int n = x.length;
        double[] g = new double[basis.length];
        g[0] = Vectors.norm(residual);
        System.arraycopy(residual, 0, vector(0), 0, n);
        Vectors.scale(basis[0], 1 / g[0], 0, n);
        int steps = 0;
        for (; steps < hessenberg.length && Math.abs(g[steps]) > target; steps++) {
            double[] h = hessenberg[steps];
            preconditioner.apply(basis[steps], work);
            double[] w = vector(steps + 1);
            a.apply(work, w);
            for (int i = 0; i <= steps; i++) {
                h[i] = Vectors.dot(w, basis[i], 0, n);
                Vectors.subtract(w, h[i], basis[i], 0, n);
            }
            h[steps + 1] = Vectors.norm(w);
            Vectors.scale(w, 1 / h[steps + 1], 0, n);
            triangulate(h, g, steps);
            afterStep.accept(Math.abs(g[steps + 1]));
        }
        // x += M⁻¹ V y, where H y = g
        Arrays.fill(residual, 0);
        for (int i = steps - 1; i >= 0; i--) {
            g[i] /= hessenberg[i][i];
            Vectors.subtract(g, g[i], hessenberg[i], 0, i);
            Vectors.subtract(residual, -g[i], basis[i], 0, n);
        }
        preconditioner.apply(residual, work);
        Vectors.subtract(x, -1, work, 0, n);
        return steps;
    }

    /** Vectors are allocated when first needed, since few solves fill the basis. */
    private double[] vector(int i) {
        if (basis[i].length == 0) {
            basis[i] = new double[work.length];
        }
        return basis[i];
    }

    private void triangulate(double[] h, double[] g, int step) {
        for (int i = 0; i < step; i++) {
            rotate(h, i);
        }
        double length = Math.hypot(h[step], h[step + 1]);
        cosines[step] = h[step] / length;
        sines[step] = h[step + 1] / length;
        rotate(h, step);
        rotate(g, step);
    }

    private void rotate(double[] v, int i) {
        double upper = cosines[i] * v[i] + sines[i] * v[i + 1];
        v[i + 1] = cosines[i] * v[i + 1] - sines[i] * v[i];
        v[i] = upper;
    }
}
