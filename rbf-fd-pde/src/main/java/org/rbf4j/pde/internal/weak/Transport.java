package org.rbf4j.pde.internal.weak;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rbf4j.core.Notice;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.PdeNotices;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.quadrature.Quadrature;
import org.rbf4j.pde.internal.sparse.SparseMatrix;

/**
 * What keeps a strong flow stable. Test functions lean upstream, after Brooks and Hughes. Where the flow leaves through
 * a held wall in a layer thinner than a cell, the wall's nodes are kept out of the stencils, and reach nothing
 * upstream.
 */
final class Transport {
    /** Up to this Péclet number of half a cell, the plain form is free of wiggles. */
    private static final double CALM = 1;

    /** Up to this one it still serves a smooth solution, at its full order. */
    private static final double BRISK = 6;

    private final double[] peclets;

    /** For each cell, the factor on the derivative along the flow in a test function. */
    private final double[] leans;

    private final BitSet outlets = new BitSet();

    /** A bold attempt leaves a brisk flow as it is. */
    Transport(Rim rim, Medium medium, boolean bold) {
        Cells cells = rim.cells;
        leans = new double[medium.flows ? cells.size() : 0];
        peclets = new double[leans.length];
        Local local = new Local();
        IntFunction<double[]> flows = cell -> {
            medium.read(cells.material(cell), cells.centre(cell), local);
            return Arrays.copyOf(local.flow, cells.dimension());
        };
        Arrays.setAll(peclets, cell -> {
            double[] flow = flows.apply(cell);
            DoubleSummaryStatistics reach = Arrays.stream(cells.corners(cell))
                    .mapToDouble(node -> Vectors.dot(flow, cells.points().point(node)))
                    .summaryStatistics();
            return (reach.getMax() - reach.getMin()) / (2 * local.conductivity);
        });
        boolean left = bold && Vectors.largest(peclets) <= BRISK;
        for (int cell = 0; !left && cell < leans.length; cell++) {
            if (isSwift(cell)) {
                double[] flow = flows.apply(cell);
                leans[cell] = (peclets[cell] - CALM) * local.conductivity / Vectors.dot(flow, flow);
                for (Wall wall : rim.walls(cell)) {
                    if (wall.isHeld()
                            && Vectors.dot(flow, cells.normal(wall.facet))
                                    > Vectors.norm(flow) * CALM / peclets[cell]) {
                        Arrays.stream(cells.nodes(wall.facet))
                                .filter(rim::isHeld)
                                .forEach(outlets::set);
                    }
                }
            }
        }
    }

    boolean isSwift(int cell) {
        return peclets.length > 0 && peclets[cell] > CALM;
    }

    /** Returns the factor on a cell's conductivity that would keep any elements free of wiggles. */
    double damping(int cell) {
        return isSwift(cell) ? peclets[cell] / CALM : 1;
    }

    /** Returns whether a swift flow was left as it is. */
    boolean isBold() {
        return IntStream.range(0, leans.length).anyMatch(cell -> isSwift(cell) && !leans(cell));
    }

    /** Returns a corner's test function at a quadrature point, times the weight. */
    double test(int cell, int corner, Quadrature at, Local local) {
        double test = at.hats[corner] * at.weight;
        return leans(cell) ? test + leans[cell] * Vectors.dot(at.slopes[corner], local.flow) : test;
    }

    boolean leans(int cell) {
        return leans.length > 0 && leans[cell] > 0;
    }

    boolean isOutlet(int node) {
        return outlets.get(node);
    }

    /** Adds just the diffusion between an outlet and each other node that stops the one from pulling the other away. */
    void cutOutlets(SparseMatrix stiffness) {
        for (int row = 0; !outlets.isEmpty() && row < stiffness.rows(); row++) {
            for (int k = 0; !isOutlet(row) && k < stiffness.length(row); k++) {
                if (isOutlet(stiffness.column(row, k)) && stiffness.entry(row, k) > 0) {
                    stiffness.link(row, stiffness.column(row, k), stiffness.entry(row, k));
                }
            }
        }
    }

    List<Notice> notices() {
        long count = Arrays.stream(leans).filter(lean -> lean > 0).count();
        return count == 0
                ? List.of()
                : List.of((outlets.isEmpty() ? PdeNotices.SWIFT_FLOW : PdeNotices.THIN_OUTLET).with(count));
    }
}
