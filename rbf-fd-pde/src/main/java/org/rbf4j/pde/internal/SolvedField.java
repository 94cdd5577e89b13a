package org.rbf4j.pde.internal;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.fit.Fit;
import org.rbf4j.core.internal.fit.NearestLayout;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Frame;
import org.rbf4j.core.internal.stencil.Tally;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.internal.sparse.SparseSolver;

/** The unknowns' values, and the mesh that interpolates between them. It keeps no matrix alive. */
final class SolvedField implements Solution {
    private final Mesh mesh;
    private final Rbf method;
    private final double[] u;
    private final double time;
    private final double residual;
    private final long iterations;
    private final List<String> notes;

    SolvedField(
            Discretisation system, double[] u, double time, double residual, SparseSolver solver, List<String> notes) {
        mesh = system.mesh;
        method = system.method;
        this.u = u;
        this.time = time;
        this.residual = residual;
        iterations = solver.iterations();
        this.notes = ImmutableList.<String>builder()
                .addAll(system.notes())
                .addAll(solver.notes())
                .addAll(notes)
                .build();
    }

    /** Returns results[part][query]: the value, and then if asked each partial derivative. */
    private double[][] evaluate(Points points, boolean gradient) {
        Cloud cloud = new Cloud(mesh.cloud().dimension(), mesh.cloud().coordinates(), u);
        Cloud queries = new Frame(Axes.identity(), cloud).map(new Cloud(points.dimension(), points.toFlatArray()));
        double[][][] results = new double[1][gradient ? 1 + cloud.dimension() : 1][points.size()];
        new NearestLayout(cloud, mesh.stencilSize(), new Tally(), mesh::stencils)
                .evaluate(queries, results, method.withProgress(Progress.none()));
        for (double[] part : results[0]) {
            Fit.requireFinite(part, points);
        }
        return results[0];
    }

    @Override
    public double at(double... point) {
        return at(Points.of(new double[][] {point}))[0];
    }

    @Override
    public double[] at(Points points) {
        return evaluate(points, false)[0];
    }

    @Override
    public double[] gradientAt(double... point) {
        return gradientAt(Points.of(new double[][] {point}))[0];
    }

    @Override
    public double[][] gradientAt(Points points) {
        return Fit.gradients(evaluate(points, true));
    }

    @Override
    public Points nodes() {
        return mesh.nodes().cloud().points();
    }

    @Override
    public double[] values() {
        return IntStream.range(0, mesh.nodes().cloud().size())
                .mapToDouble(node -> u[mesh.positionOfNode(node)])
                .toArray();
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public double residual() {
        return residual;
    }

    @Override
    public long iterations() {
        return iterations;
    }

    @Override
    public Rbf method() {
        return method;
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public String toString() {
        return "Method: " + method + "\nSolved: "
                + Text.count(mesh.nodes().cloud().size(), "node") + ", " + Text.count(iterations, "iteration")
                + ", relative residual " + Text.exact(Text.rounded(residual, 2))
                + notes.stream().map(note -> "\nNote: " + note).collect(Collectors.joining());
    }
}
