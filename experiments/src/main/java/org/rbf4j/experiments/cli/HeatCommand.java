package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.output.Format;
import org.rbf4j.experiments.output.Series;
import org.rbf4j.experiments.problem.MeshProblem;
import org.rbf4j.experiments.problem.NodeTable;
import org.rbf4j.pde.Heat;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.Steps;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Solves the heat equation. */
@Command(
        description = {
            "Solve c u_t = div(k grad u) + source on a mesh or a table of nodes.",
            "Example: heat bar.msh --diffusivity 1e-4 --initial 20 --dirichlet end=100 --dt 1 --until 60 --out bar.pvd"
        })
final class HeatCommand extends PdeCommand {
    @Option(names = "--diffusivity", paramLabel = "D", description = "k = D and c = 1. A table of nodes needs it.")
    private @Nullable Double diffusivity;

    @Option(
            names = "--capacity",
            paramLabel = "[PART=]F",
            description = "c, the heat capacity per volume, on a mesh. By default 1.")
    private List<String> capacities = new ArrayList<>();

    @Option(names = "--initial", paramLabel = "F", description = "u at time 0, on a mesh.")
    private @Nullable String initial;

    @Option(
            names = "--dt",
            paramLabel = "DT",
            description = "The time step. It is shortened if T is no multiple of it.")
    private @Nullable Double step;

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "In place of --dt, choose steps whose error is about this share of the range of u.")
    private @Nullable Double tolerance;

    @Option(names = "--until", required = true, paramLabel = "T", description = "The final time.")
    private double until;

    @Option(
            names = "--frames",
            paramLabel = "N",
            description = "The most frames after the first in a .pvd series. By default 100.")
    private int frames = 100;

    @Override
    void run(Console console) throws IOException {
        checkArgument(frames > 0, "--frames must be positive, but is %s.", frames);
        checkArgument(
                (step == null) != (tolerance == null),
                "Give either --dt for even steps, or --tolerance for steps that choose their length.");
        run(true, console);
    }

    @Override
    Solver solver(NodeTable table) {
        checkArgument(
                capacities.isEmpty() && initial == null,
                "--capacity and --initial need a .msh file. A table has the column initial.");
        checkArgument(diffusivity != null, "A table of nodes needs --diffusivity.");
        return solver(table.heat(requireNonNull(diffusivity)));
    }

    @Override
    Solver solver(MeshProblem mesh) {
        return solver(mesh.heat(diffusivity, capacities, initial));
    }

    private Solver solver(Heat stated) {
        return (method, threads, format, console) -> {
            Heat problem = (method == null ? stated : stated.withMethod(method))
                    .withThreads(threads)
                    .withProgress(console);
            return format == Format.PVD ? series(problem, requireNonNull(out), console) : solve(problem, new double[0]);
        };
    }

    private Solution solve(Heat problem, double[] times) {
        return tolerance == null
                ? problem.solve(requireNonNull(step), until)
                : problem.solve(Steps.forTolerance(tolerance).landingOn(times), until);
    }

    private Solution series(Heat problem, Path index, Console console) throws IOException {
        double[] times = step == null && until > 0 ? Points.ticks(0, until, frames + 1) : new double[0];
        try (Series series = new Series(index, step == null ? frames : Heat.steps(step, until), frames)) {
            Consumer<Solution> observer = level -> {
                if (times.length == 0 || level.time() == until || Arrays.binarySearch(times, level.time()) >= 0) {
                    series.offer(level.time(), () -> field(level));
                }
            };
            Solution last = solve(problem.withObserver(observer), times);
            console.report("Wrote " + Text.count(series.finish(), "frame") + " beside " + index + ".");
            return last;
        }
    }
}
