package org.rbf4j.pde.internal.weak;

import java.util.stream.IntStream;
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
    private final Medium.Local local = new Medium.Local();
    private final Quadrature at;
    private final double[][] slopes;

    private LinearElements(Setting setting) {
        this.setting = setting;
        cells = setting.cells;
        at = setting.quadrature(1);
        slopes = new double[cells.dimension() + 1][cells.dimension()];
        RowBuilder pattern = new RowBuilder(setting.size(), setting.size(), 7 * setting.size());
        for (int slot = 0; slot < setting.slots.size(); slot++) {
            for (int other : setting.slots.ring(slot)) {
                pattern.add(setting.slots.node(other), 0);
            }
            if (slot + 1 == setting.slots.size() || setting.slots.node(slot + 1) != setting.slots.node(slot)) {
                pattern.endRow();
            }
        }
        matrix = pattern.matrix();
    }

    /** Returns rate M + K, with the rows of held nodes those of the identity. */
    static SparseMatrix of(Setting setting, double rate) {
        LinearElements elements = new LinearElements(setting);
        for (int cell = 0; cell < setting.cells.size(); cell++) {
            int own = cell;
            elements.at.straight(cell, () -> elements.add(own, rate));
        }
        for (Wall wall : setting.rim.walls()) {
            double[] exchange = wall.integrals(wall.coefficients);
            for (int corner = 0; corner < exchange.length; corner++) {
                elements.matrix.addToDiagonal(setting.cells.corner(wall.facet.cell(), corner), exchange[corner]);
            }
        }
        IntStream.range(0, setting.size()).filter(setting.rim::isHeld).forEach(elements.matrix::fixRow);
        return elements.matrix;
    }

    private void add(int cell, double rate) {
        Parallel.checkpoint();
        setting.read(cell, at.x, local);
        double determinant = Math.max(cells.slopes(cell, slopes), FLATTEST * cells.span(cell, slopes));
        int corners = slopes.length;
        double mass = (rate * local.capacity - local.reaction) * at.weight / (corners * (corners + 1));
        for (int i = 0; i < corners; i++) {
            for (int j = 0; j < corners; j++) {
                double drift = drift(j);
                matrix.add(
                        cells.corner(cell, i),
                        cells.corner(cell, j),
                        local.conductivity * Vectors.dot(at.slopes[i], slopes[j]) / determinant
                                + drift
                                + (i == j ? 2 : 1) * mass);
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
