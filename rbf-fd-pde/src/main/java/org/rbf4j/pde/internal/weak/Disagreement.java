package org.rbf4j.pde.internal.weak;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.form.Estimate;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.quadrature.Quadrature;
import org.rbf4j.pde.internal.sparse.SparseMatrix;
import org.rbf4j.pde.internal.sparse.SparseSolver;

/**
 * Estimates the error from how far the interpolants of a cell's corners disagree. Their values give the error that
 * stays in the cell. Their gradients give a false flux, whose effect on the whole body is found with linear elements.
 */
final class Disagreement {
    /** Where the gradient is well known, the false fluxes of neighbouring cells cancel down to this share. */
    private static final double UNCANCELLED = 0.03;

    /** A gradient that is this doubtful shows a singularity, where the error falls only as the spacing does. */
    private static final double SINGULAR = 0.02;

    /** Elsewhere the share is this many times the relative doubt in the gradient. */
    private static final double POLLUTION = 3;

    /** The largest error in a cell, as a multiple of the disagreement at its centre. */
    private static final double OFF_CENTRE = 1.5;

    private static final double SMOOTH_ORDER = 4;

    private final Setting setting;
    private final Cells cells;
    private final double[] spreads;
    private final double[] doubts;
    private final double[] loads;

    private Disagreement(Setting setting) {
        this.setting = setting;
        cells = setting.cells;
        spreads = new double[cells.size()];
        doubts = new double[cells.size()];
        loads = new double[cells.size() * (cells.dimension() + 1)];
    }

    static Estimate estimate(Setting setting, Patches patches, double[] u, double time, double[] load) {
        Disagreement found = new Disagreement(setting);
        patches.prepare(IntStream.range(0, setting.cells.size()));
        Parallel.ranges(setting.cells.size(), 1024, setting.threads(), () -> {
            Patches.Corners reader = patches.new Corners();
            Quadrature at = setting.quadrature(1);
            Medium.Local local = new Medium.Local();
            return (from, to) -> IntStream.range(from, to)
                    .forEach(cell -> at.straight(cell, () -> found.compare(cell, reader, at, local)));
        });
        Cloud nodes = found.atNodes();
        double[] arising = nodes.values()[1];
        double largest = Doubles.max(arising);
        return new Estimate(
                largest + (setting.medium.equation.steady() || time > 0 ? found.spreadAbroad(time, u, load) : 0),
                Point.of(nodes.point(Doubles.indexOf(arising, largest))),
                nodes);
    }

    private void compare(int cell, Patches.Corners reader, Quadrature at, Medium.Local local) {
        int width = at.hats.length;
        double[][] parts = new double[width][];
        double[] mean = new double[width];
        for (int corner = 0; corner < width; corner++) {
            parts[corner] = reader.corner(cell, corner, at.x, true);
            Vectors.subtract(mean, -1.0 / width, parts[corner], 0, width);
        }
        double[] gradient = Arrays.copyOfRange(mean, 1, width);
        double square = 0;
        for (int corner = 0; corner < width; corner++) {
            double[] offset = Vectors.plus(parts[corner], -1, mean);
            spreads[cell] = Math.max(spreads[cell], Math.abs(offset[0]));
            square += Vectors.dot(offset, offset, 1, width) / width;
        }
        double steepness = Math.sqrt(Vectors.dot(gradient, gradient));
        double slack = Math.sqrt(square);
        if (IntStream.range(0, width).allMatch(corner -> setting.stencils.isLinear(setting.slots.at(cell, corner)))) {
            // Linear functions agree within a cell whatever u is, so the cells around it must tell.
            slack = jump(cell, gradient, reader);
            spreads[cell] = slack * Math.sqrt(cells.points().squaredDistance(cells.corner(cell, 0), at.x)) / 2;
        }
        doubts[cell] = slack == 0 ? 0 : slack / (steepness + slack);
        setting.read(cell, at.x, local);
        for (int corner = 0; steepness > 0 && corner < width; corner++) {
            loads[cell * width + corner] = local.conductivity
                    * slack
                    * Math.min(1, POLLUTION * doubts[cell] + UNCANCELLED)
                    * Vectors.dot(at.slopes[corner], gradient)
                    / steepness;
        }
    }

    private double jump(int cell, double[] gradient, Patches.Corners reader) {
        return setting.slots
                .around
                .of(setting.slots.at(cell, 0))
                .mapToDouble(other -> {
                    double[] parts = reader.mean(other, cells.centre(other));
                    return Vectors.norm(Vectors.plus(Arrays.copyOfRange(parts, 1, parts.length), -1, gradient));
                })
                .average()
                .orElse(0);
    }

    private Cloud atNodes() {
        double[][] columns = new double[3][setting.size()];
        for (int slot = 0; slot < setting.slots.size(); slot++) {
            int node = setting.slots.node(slot);
            int[] ring = setting.slots.ring(slot);
            double[] x = cells.points().point(node);
            columns[0][node] = Arrays.stream(ring)
                            .mapToDouble(
                                    other -> Math.sqrt(cells.points().squaredDistance(setting.slots.node(other), x)))
                            .sum()
                    / (ring.length - 1);
            columns[1][node] = OFF_CENTRE
                    * cells.around()
                            .of(node)
                            .mapToDouble(cell -> spreads[cell])
                            .max()
                            .orElseThrow();
            columns[2][node] = cells.around().of(node).anyMatch(cell -> doubts[cell] > SINGULAR) ? 1 : SMOOTH_ORDER;
        }
        return cells.points().withValues(columns);
    }

    /** Returns the most that the false fluxes move u by. In a transient they have acted only for its time. */
    private double spreadAbroad(double time, double[] u, double[] load) {
        int width = cells.dimension() + 1;
        double[] b = new double[u.length];
        for (int at = 0; at < loads.length; at++) {
            int node = cells.corner(at / width, at % width);
            b[node] += setting.rim.isHeld(node) ? 0 : loads[at];
        }
        SparseMatrix matrix = LinearElements.of(setting, setting.medium.equation.steady() ? 0 : 1 / time);
        // A weak spring on every node settles the level of a piece that floats.
        IntStream.range(0, b.length).forEach(row -> matrix.addToDiagonal(row, 1e-13 * matrix.largest(row)));
        double[] error = new double[b.length];
        SparseSolver solver = new SparseSolver(matrix.copy(), matrix, setting.threads());
        solver.improve(b, error);
        if (load.length == 0) {
            return Vectors.largest(error);
        }
        // Linear elements put a resonance too high, and so amplify too little near it. The problem's own load shows
        // by how much.
        double[] linear = new double[b.length];
        solver.improve(load, linear);
        double reached = Vectors.largest(linear);
        return Vectors.largest(error) * (reached > 0 ? Math.max(1, Vectors.largest(u) / reached) : 1);
    }
}
