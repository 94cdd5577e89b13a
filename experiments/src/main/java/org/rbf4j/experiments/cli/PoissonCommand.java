package org.rbf4j.experiments.cli;

import java.io.IOException;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.problem.MeshProblem;
import org.rbf4j.experiments.problem.NodeTable;
import org.rbf4j.pde.Poisson;
import picocli.CommandLine.Command;

/** Solves Poisson's equation. */
@Command(
        description = {
            "Solve div(k grad u) = source on a mesh or a table of nodes.",
            "Example: poisson sink.msh --neumann base=5000 --convection fins=25:20 --conductivity 200 --out sink.vtu"
        })
final class PoissonCommand extends PdeCommand {
    @Override
    void run(Console console) throws IOException {
        run(false, console);
    }

    @Override
    Solver solver(NodeTable table) {
        return solver(table.poisson());
    }

    @Override
    Solver solver(MeshProblem mesh) {
        return solver(mesh.poisson());
    }

    private static Solver solver(Poisson problem) {
        return (method, format, console) -> problem.withMethod(method).solve();
    }
}
