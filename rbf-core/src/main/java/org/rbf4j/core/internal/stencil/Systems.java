package org.rbf4j.core.internal.stencil;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.work.Parallel;

/**
 * The factorised systems M = [A P; P' 0] of a batch. Lanes are solved {@link SideBySide} where they can be, and each by
 * a {@link DenseSystem} where not. Vectors are indexed by entry and lane.
 */
public final class Systems {
    private final StencilBatch batch;
    private final Kernel kernel;
    private final Tail tail;
    private final Basis basis;
    private final @Nullable SideBySide together;
    private final @Nullable DenseSystem[] alone;
    /** The lanes that are solved alone, which is usually none. */
    private final List<Integer> loners = new ArrayList<>();

    private final double[][] top;
    private final double[][] bottom;
    private final double[] sum;

    Systems(StencilBatch batch, Basis basis) {
        this.batch = batch;
        kernel = basis.positiveKernel();
        tail = Tail.of(batch.dimension(), basis.degree());
        this.basis = basis;
        boolean small = !batch.whole
                && !batch.hasSlopes()
                && batch.nodes() <= StencilBatch.LARGEST_SIDE_BY_SIDE
                && tail.size() <= batch.nodes();
        together = small ? new SideBySide(batch, kernel, tail, basis.smoothing()) : null;
        alone = new DenseSystem[batch.capacity()];
        top = new double[batch.nodes()][batch.capacity()];
        bottom = new double[tail.size()][batch.capacity()];
        sum = new double[batch.capacity()];
    }

    public static boolean fitInMemory(int nodes) {
        return Memory.fits(DenseSystem.bytes(nodes));
    }

    /** Refuses a stencil too large for the heap. */
    public static void requireMemory(int nodes) {
        DenseSystem.requireMemory(nodes);
    }

    /** Factorises each lane at its epsilon. Results for a lane that is not then definite have no meaning. */
    public void factor(double[] epsilons) {
        Parallel.checkpoint();
        if (together != null) {
            together.factor(epsilons);
        }
        Arrays.fill(alone, null);
        loners.clear();
        for (int lane = 0; (together == null || together.hasDependentTails()) && lane < batch.size(); lane++) {
            if (together == null || together.hasDependentTail(lane)) {
                separate(lane, epsilons[lane]);
            }
        }
    }

    private void separate(int lane, double epsilon) {
        alone[lane] = new DenseSystem(batch, lane, kernel, tail, basis, epsilon);
        loners.add(lane);
    }

    /** Makes a lane that is not definite ready for {@link #solve} all the same. */
    void pivot(int lane, double epsilon) {
        if (alone[lane] == null) {
            separate(lane, epsilon);
        }
        requireNonNull(alone[lane]).pivot();
    }

    public boolean isDefinite(int lane) {
        DenseSystem system = alone[lane];
        return system == null ? requireNonNull(together).isDefinite(lane) : system.isDefinite();
    }

    /** Returns how many of the tail's monomials a lane's nodes determine. */
    public int rank(int lane) {
        DenseSystem system = alone[lane];
        return system == null ? tail.size() : system.rank();
    }

    Kernel kernel() {
        return kernel;
    }

    public Tail tail() {
        return tail;
    }

    /** Solves M [x; y] = [top; bottom] in place. */
    public void solve(double[][] top, double[][] bottom) {
        double[][][] solutions = new double[loners.size()][][];
        for (int i = 0; i < solutions.length; i++) {
            Parallel.checkpoint();
            solutions[i] = new double[][] {read(top, loners.get(i)), read(bottom, loners.get(i))};
            requireNonNull(alone[loners.get(i)]).solve(solutions[i][0], solutions[i][1]);
        }
        if (together != null) {
            together.solve(top, bottom);
        }
        for (int i = 0; i < solutions.length; i++) {
            write(solutions[i][0], top, loners.get(i));
            write(solutions[i][1], bottom, loners.get(i));
        }
    }

    /** Returns the kernel coefficients that fit a column of the batch's values, valid until the next call. */
    public double[][] coefficients(int column) {
        for (int i = 0; i < top.length; i++) {
            System.arraycopy(batch.values[column][i], 0, top[i], 0, batch.size());
        }
        fill(bottom, -1, batch.size());
        solve(top, bottom);
        return top;
    }

    /** Returns the tail coefficients that go with the last {@link #coefficients}. */
    public double[][] tailCoefficients() {
        return bottom;
    }

    /** Writes log10 of the Frobenius condition number of M, or infinity for a lane that is not definite. */
    public void log10Conditions(double[] conditions) {
        int count = batch.size();
        if (together != null) {
            together.squaredInverseNorms(conditions);
        }
        for (int lane : loners) {
            DenseSystem system = requireNonNull(alone[lane]);
            if (system.isDefinite()) {
                conditions[lane] = system.squaredInverseNorm();
            }
        }
        // That is the norm of the inverse's leading block. Its border is its last m columns, and their mirror image.
        for (int k = 0; k < bottom.length; k++) {
            fill(top, -1, count);
            fill(bottom, k, count);
            solve(top, bottom);
            Lanes.negatedDot(sum, top, top, 0, top.length, count);
            Lanes.add(conditions, -2, sum, count);
            for (double[] entry : bottom) {
                Lanes.add(conditions, 1, entry, entry, count);
            }
        }
        finishConditions(conditions);
    }

    /**
     * Loops over lanes stand in small methods of their own, so that the JIT compiler has little to do before they are
     * fast.
     */
    private void finishConditions(double[] conditions) {
        for (int lane = 0; lane < batch.size(); lane++) {
            double log = Math.log(squaredNorm(lane) * conditions[lane]) / Math.log(100);
            conditions[lane] = isDefinite(lane) && !Double.isNaN(log) ? log : Double.POSITIVE_INFINITY;
        }
    }

    /** Returns the squared Frobenius norm of M. */
    public double squaredNorm(int lane) {
        DenseSystem system = alone[lane];
        return system == null ? requireNonNull(together).squaredNorm(lane) : system.squaredNorm();
    }

    /** Writes the diagonal of the inverse of M, for the nodes only. */
    public void inverseDiagonal(double[][] diagonal) {
        if (together != null) {
            together.inverseDiagonal(diagonal);
        }
        for (int lane : loners) {
            write(requireNonNull(alone[lane]).inverseDiagonal(), diagonal, lane);
        }
    }

    /** Returns {@link DenseSystem#inverseRoot} of a definite system that was run whole. */
    public double[][] inverseRoot() {
        return requireNonNull(alone[0]).inverseRoot();
    }

    /** Returns ln |det M|. */
    public double logDeterminant(int lane) {
        DenseSystem system = alone[lane];
        return system == null ? requireNonNull(together).logDeterminant(lane) : system.logDeterminant();
    }

    /** Sets the first lanes of a vector to zero, but for a 1 in the given entry, if there is one. */
    public static void fill(double[][] vector, int one, int count) {
        for (int i = 0; i < vector.length; i++) {
            Arrays.fill(vector[i], 0, count, i == one ? 1 : 0);
        }
    }

    /** Returns one lane of a vector. */
    public static double[] read(double[][] vector, int lane) {
        double[] entries = new double[vector.length];
        for (int i = 0; i < entries.length; i++) {
            entries[i] = vector[i][lane];
        }
        return entries;
    }

    static void write(double[] entries, double[][] vector, int lane) {
        for (int i = 0; i < entries.length; i++) {
            vector[i][lane] = entries[i];
        }
    }
}
