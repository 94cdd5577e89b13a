package org.rbf4j.experiments.cli;

import java.io.IOException;
import org.rbf4j.pde.Poisson;
import picocli.CommandLine.Command;

/** Solves Poisson's equation. */
@Command(
        description = {
            "Solve div(k grad u) = source on a mesh or a table of nodes.",
            "Example: poisson sink.msh --neumann base=5000 --convection fins=25:20 --conductivity 200 --out sink.vtu"
        })
final class PoissonCommand extends PdeCommand {
    PoissonCommand(Console console) {
        super(console);
    }

    @Override
    void run() throws IOException {
        run(false);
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
        return (method, format) -> problem.withMethod(method).solve();
    }
}
