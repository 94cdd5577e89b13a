package org.rbf4j.experiments.cli;

import java.io.IOException;
import org.rbf4j.core.Rbf;
import org.rbf4j.experiments.output.Format;
import org.rbf4j.pde.Solution;
import picocli.CommandLine.Command;

/** Solves Poisson's equation on a table of nodes. */
@Command(description = "Solve laplacian(u) = source on a table of nodes.")
final class PoissonCommand extends PdeCommand {
    PoissonCommand(Console console) {
        super(console);
    }

    @Override
    void run() throws IOException {
        run(false);
    }

    @Override
    Solution solve(NodeTable table, Rbf method, Format format) {
        return table.poisson().withMethod(method).solve();
    }
}
