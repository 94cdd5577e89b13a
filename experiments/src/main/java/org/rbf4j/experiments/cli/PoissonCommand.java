package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.problem.MeshProblem;
import org.rbf4j.experiments.problem.NodeTable;
import org.rbf4j.pde.Poisson;
import org.rbf4j.pde.Spacing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Solves Poisson's equation. */
@Command(
        description = {
            "Solve div(k grad u) = source on a mesh or a table of nodes.",
            "Example: poisson sink.msh --neumann base=5000 --convection fins=25:20 --conductivity 200 --out sink.vtu"
        })
final class PoissonCommand extends PdeCommand {
    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "Split a mesh's cells until the estimated error is within this share of the range of u.")
    private @Nullable Double tolerance;

    @Override
    void run(Console console) throws IOException {
        run(false, console);
    }

    @Override
    Solver solver(NodeTable table) {
        checkArgument(
                tolerance == null, "--tolerance needs a .msh file, since a table has its data at its nodes alone.");
        return solver(table.poisson());
    }

    @Override
    Solver solver(MeshProblem mesh) {
        return solver(mesh.poisson());
    }

    private Solver solver(Poisson stated) {
        Spacing spacing = tolerance == null ? null : Spacing.forTolerance(tolerance);
        return (method, threads, format, console) -> {
            Poisson problem = (method == null ? stated : stated.withMethod(method))
                    .withThreads(threads)
                    .withProgress(console);
            return spacing == null ? problem.solve() : problem.solve(spacing);
        };
    }
}
