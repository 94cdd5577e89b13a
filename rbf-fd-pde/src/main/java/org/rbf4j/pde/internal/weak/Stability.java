package org.rbf4j.pde.internal.weak;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.rbf4j.core.internal.stencil.Triangle;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.sparse.SparseMatrix;

/**
 * Rules out growing modes. They are local, and arise where uneven nodes let the stencils undo the energy that linear
 * elements give some pattern of values. So K and M are tested on a small patch round each suspect node, and the
 * stencils at the heart of a failing pattern become more modest. Linear elements, the last resort, always pass.
 *
 * @param linear the stiffness of linear elements
 */
record Stability(Setting setting, Assembly assembly, SparseMatrix linear) {
    /** Every pattern must keep this share of its energy. */
    private static final double MARGIN = 0.1;

    /** Linear elements give every pattern at least this share of its lumped mass, in up to three dimensions. */
    private static final double LEAST_MASS = 0.2;

    /** The nodes of a patch, by dimension. */
    private static final int[] PATCH = {7, 24, 40};

    private static final int WIDEST = 3;

    void enforce() {
        int[] due = setting.suspects;
        while (due.length > 0) {
            int[] lowered = Arrays.stream(culprits(due, false))
                    .distinct()
                    .flatMap(this::blamed)
                    .distinct()
                    .toArray();
            lowered = Arrays.stream(lowered).filter(setting.stencils::lower).toArray();
            due = Arrays.stream(assembly.redo(lowered))
                    .flatMap(setting.slots::of)
                    .toArray();
        }
    }

    /** Returns whether any pattern fails. */
    boolean isInDoubt() {
        return culprits(setting.suspects, true).length > 0;
    }

    /** Returns the nearest rings round a node that are not yet all linear, up to those whose stencils can hold it. */
    private IntStream blamed(int culprit) {
        int[] near = setting.slots.of(culprit).toArray();
        for (int rings = 0;
                rings == 0 || (rings < WIDEST && Arrays.stream(near).allMatch(setting.stencils::isLinear));
                rings++) {
            near = Arrays.stream(near)
                    .flatMap(slot -> Arrays.stream(setting.slots.ring(slot)))
                    .distinct()
                    .toArray();
        }
        return Arrays.stream(near);
    }

    private int[] culprits(int[] due, boolean oneWillDo) {
        AtomicBoolean done = new AtomicBoolean();
        int[] found = new int[due.length];
        Parallel.ranges(due.length, 256, setting.threads(), () -> {
            int[] places = new int[setting.size()];
            return (from, to) -> IntStream.range(from, to).forEach(i -> {
                found[i] = done.get() ? -1 : culprit(due[i], places);
                done.compareAndSet(false, oneWillDo && found[i] >= 0);
            });
        });
        return Arrays.stream(found).filter(node -> node >= 0).toArray();
    }

    /** Returns the node at the heart of a failing pattern near a slot, or -1. The places are scratch, and stay zero. */
    private int culprit(int slot, int[] places) {
        int[] nodes = patch(slot);
        // A swift flow is kept stable by other means, and has no such likeness to linear elements.
        if (nodes.length == 0
                || (setting.medium.flows
                        && Arrays.stream(nodes)
                                .flatMap(setting.cells.around()::of)
                                .anyMatch(setting.transport::isSwift))) {
            return -1;
        }
        IntStream.range(0, nodes.length).forEach(place -> places[nodes[place]] = place + 1);
        double[][] reference = new double[nodes.length][nodes.length];
        double[][] stiffness = gather(Assembly.STIFFNESS, nodes, places);
        for (int i = 0; i < nodes.length; i++) {
            for (int k = 0; k < linear.length(nodes[i]); k++) {
                add(reference, i, places[linear.column(nodes[i], k)] - 1, linear.entry(nodes[i], k));
                add(stiffness, i, places[linear.column(nodes[i], k)] - 1, -MARGIN * linear.entry(nodes[i], k));
            }
        }
        int heart = heart(stiffness, i -> reference[i][i]);
        // A reaction can make even linear elements indefinite, and that is then the problem's own nature.
        heart = heart >= 0 && heart(reference, i -> reference[i][i]) >= 0 ? -1 : heart;
        if (heart < 0 && !setting.medium.equation.steady()) {
            double[] lumped = Arrays.stream(nodes)
                    .mapToDouble(node -> Math.abs(
                            Arrays.stream(assembly.entries[Assembly.MASS][node]).sum()))
                    .toArray();
            double[][] mass = gather(Assembly.MASS, nodes, places);
            IntStream.range(0, nodes.length).forEach(i -> mass[i][i] -= MARGIN * LEAST_MASS * lumped[i]);
            heart = heart(mass, i -> lumped[i]);
        }
        Arrays.stream(nodes).forEach(node -> places[node] = 0);
        return heart < 0 ? -1 : nodes[heart];
    }

    /** Returns the free nodes that are fewest edges from a slot. */
    private int[] patch(int slot) {
        int[] found = new int[PATCH[setting.cells.dimension() - 1]];
        Arrays.fill(found, slot);
        int count = 1;
        for (int next = 0; next < count; next++) {
            for (int other : setting.slots.ring(found[next])) {
                if (count < found.length && !Ints.contains(found, other)) {
                    found[count++] = other;
                }
            }
        }
        return Arrays.stream(found, 0, count)
                .map(setting.slots::node)
                .filter(node -> !setting.rim.isHeld(node))
                .distinct()
                .toArray();
    }

    /** Returns the symmetric part of a matrix on some nodes. */
    private double[][] gather(int matrix, int[] nodes, int[] places) {
        double[][] part = new double[nodes.length][nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            int[] columns = assembly.columns[nodes[i]];
            for (int k = 0; k < columns.length; k++) {
                add(part, i, places[setting.node(columns[k])] - 1, assembly.entries[matrix][nodes[i]][k]);
            }
        }
        return part;
    }

    private static void add(double[][] part, int i, int j, double entry) {
        if (j >= 0) {
            part[i][j] += entry / 2;
            part[j][i] += entry / 2;
        }
    }

    /** Returns the largest member of the lowest mode if that has no energy, and otherwise -1. */
    private static int heart(double[][] matrix, IntToDoubleFunction sizes) {
        double[] scales = IntStream.range(0, matrix.length)
                .mapToDouble(i -> 1 / Math.sqrt(Math.abs(sizes.applyAsDouble(i)) + Double.MIN_NORMAL))
                .toArray();
        double[][] scaled = new double[matrix.length][matrix.length];
        for (int i = 0; i < scaled.length; i++) {
            for (int j = 0; j < scaled.length; j++) {
                scaled[i][j] = matrix[i][j] * (scales[i] * scales[j]);
            }
            // A patch that is a whole sealed piece has no energy in a constant.
            scaled[i][i] += 1e-4;
        }
        if (new Triangle(Stream.of(scaled).map(double[]::clone).toArray(double[][]::new), 0, 1).factor()) {
            return -1;
        }
        double[] mode = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(scaled, false), 1, false)
                .getEigenvector(0)
                .map(Math::abs)
                .toArray();
        return Doubles.indexOf(mode, Doubles.max(mode));
    }
}
