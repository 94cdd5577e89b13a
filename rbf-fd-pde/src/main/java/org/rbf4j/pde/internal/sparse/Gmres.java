package org.rbf4j.pde.internal.sparse;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.rbf4j.core.internal.algebra.Vectors;

/** Restarted GMRES, preconditioned on the right so that the residual it minimises is the true one. */
final class Gmres {
    private final double[][] basis;
    private final double[][] hessenberg;
    private final double[] cosines;
    private final double[] sines;
    private final double[] work;
    private final Preconditioner preconditioner;
    private final int threads;

    Gmres(int size, int restart, Preconditioner preconditioner, int threads) {
        this.preconditioner = preconditioner;
        this.threads = threads;
        basis = new double[restart + 1][0];
        hessenberg = new double[restart][restart + 1];
        cosines = new double[restart];
        sines = new double[restart];
        work = new double[size];
    }

    /**
     * Improves x, given its residual, until that seems below the target or the basis is full. Returns the steps taken.
     */
    int cycle(SparseMatrix a, double[] residual, double[] x, double target, DoubleConsumer afterStep) {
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
            a.multiply(work, w, threads);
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
