package org.rbf4j.pde.internal.weak;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.quadrature.Quadrature;
import org.rbf4j.pde.internal.sparse.RowBuilder;
import org.rbf4j.pde.internal.sparse.SparseMatrix;

/** The matrix of linear finite elements on the same cells. It is like the true one, but thin enough for multigrid. */
final class LinearElements {
    /** A sliver counts as this share of a sound cell. The stencils do not feel its flatness, so neither should this. */
    private static final double FLATTEST = 0.6;

    private final Setting setting;
    private final Cells cells;
    private final SparseMatrix matrix;
    private final Local local = new Local();
    private final Quadrature at;
    private final double[][] slopes;
    private final double[] u;
    private final double time;

    private LinearElements(Setting setting, double[] u, double time) {
        this.setting = setting;
        this.u = u;
        this.time = time;
        cells = setting.cells;
        at = setting.quadrature(1);
        slopes = new double[cells.dimension() + 1][cells.dimension()];
        SetMultimap<Integer, Integer> twins = LinkedHashMultimap.create();
        for (Wall wall : setting.rim.walls()) {
            for (int corner = 0; wall.twin != null && corner < slopes.length; corner++) {
                if (corner != wall.facet.opposite()) {
                    twins.put(cells.corner(wall.facet.cell(), corner), twin(wall, corner));
                }
            }
        }
        RowBuilder pattern = new RowBuilder(setting.size(), setting.size(), 7 * setting.size());
        for (int slot = 0; slot < setting.slots.size(); slot++) {
            for (int other : setting.slots.ring(slot)) {
                pattern.add(setting.slots.node(other), 0);
            }
            if (slot + 1 == setting.slots.size() || setting.slots.node(slot + 1) != setting.slots.node(slot)) {
                twins.get(setting.slots.node(slot)).forEach(twin -> pattern.add(twin, 0));
                pattern.endRow();
            }
        }
        matrix = pattern.matrix();
    }

    private int twin(Wall wall, int corner) {
        return cells.corner(requireNonNull(wall.twin).cell(), setting.rim.twinCorner(wall, corner));
    }

    /** Returns rate M + K as {@link Assembly} has them, with the rows of held nodes those of the identity. */
    static SparseMatrix of(Setting setting, double rate) {
        return of(setting, rate, new double[0], 0);
    }

    /** Given u, returns the same for a small change in it, with the exchanges. */
    static SparseMatrix of(Setting setting, double rate, double[] u, double time) {
        LinearElements elements = new LinearElements(setting, u, time);
        for (int cell = 0; cell < setting.cells.size(); cell++) {
            int own = cell;
            elements.at.straight(cell, () -> elements.add(own, rate));
        }
        setting.rim.walls().forEach(elements::add);
        IntStream.range(0, setting.size()).filter(setting.rim::isHeld).forEach(elements.matrix::fixRow);
        return elements.matrix;
    }

    private double mean(int[] nodes) {
        return Arrays.stream(nodes).mapToDouble(node -> u[node]).sum() / nodes.length;
    }

    private void add(Wall wall) {
        double[] conductances = wall.coefficients.clone();
        if (u.length > 0 && !wall.exchanges.isEmpty()) {
            double level = mean(cells.nodes(wall.facet));
            Arrays.setAll(conductances, point -> conductances[point] + wall.conductance(point, time, level));
        }
        double[] lumps = wall.integrals(conductances);
        for (int corner = 0; corner < lumps.length; corner++) {
            int node = cells.corner(wall.facet.cell(), corner);
            if (wall.twin == null) {
                matrix.addToDiagonal(node, lumps[corner]);
            } else if (corner != wall.facet.opposite()) {
                matrix.link(node, twin(wall, corner), lumps[corner] / 2);
            }
        }
    }

    private void add(int cell, double rate) {
        Parallel.checkpoint();
        boolean varies = setting.bySlot && u.length > 0;
        if (varies) {
            double level = mean(cells.corners(cell));
            setting.read(cell, at.x, level, local);
            local.reaction += setting.medium.sourceSlope(cells.material(cell), Point.of(at.x), time, level);
        } else {
            setting.read(cell, at.x, local);
        }
        double determinant = Math.max(cells.slopes(cell, slopes), FLATTEST * cells.span(cell, slopes));
        int corners = slopes.length;
        for (int j = 0; j < corners; j++) {
            // Latent heat belongs to the nodes that are melting, and not to their cells.
            double storing =
                    varies ? setting.potentials.enthalpy.slope(setting.slots.at(cell, j), u[cells.corner(cell, j)]) : 1;
            double mass = (rate * local.capacity * storing - local.reaction) * at.weight / (corners * (corners + 1));
            double drift = drift(j);
            for (int i = 0; i < corners; i++) {
                matrix.add(
                        cells.corner(cell, i),
                        cells.corner(cell, j),
                        local.conduct(at.slopes[i], slopes[j]) / determinant + drift + (i == j ? 2 : 1) * mass);
                // Upwinding keeps the matrix one that incomplete LU can smooth.
                if (j < i && setting.transport.isSwift(cell)) {
                    matrix.link(cells.corner(cell, i), cells.corner(cell, j), Math.max(0, Math.max(drift, drift(i))));
                }
            }
        }
    }

    private double drift(int corner) {
        return Vectors.dot(at.slopes[corner], local.flow) / slopes.length;
    }
}
