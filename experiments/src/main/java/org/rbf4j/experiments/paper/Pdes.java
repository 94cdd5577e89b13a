package org.rbf4j.experiments.paper;

import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.experiments.output.Summary;
import org.rbf4j.pde.Heat;
import org.rbf4j.pde.Methods;
import org.rbf4j.pde.Nodes;
import org.rbf4j.pde.Poisson;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.TimeFunction;

/** Section 5.2: heat and Poisson problems with Dirichlet edges. Heat errors are over all nodes and time levels. */
final class Pdes {
    static final TimeFunction SINE = (p, t) -> 6 * Math.sin(Math.PI * p.x()) * Math.exp(-Math.PI * Math.PI * t);
    /** The solution that starts as x - x², by its Fourier series. */
    static final TimeFunction PARABOLA = (p, t) -> {
        double sum = 0;
        for (int n = 1; t > 0 && n * n * t < 4; n += 2) {
            sum += 8
                    / Math.pow(n * Math.PI, 3)
                    * Math.sin(n * Math.PI * p.x())
                    * Math.exp(-n * n * Math.PI * Math.PI * t);
        }
        return t > 0 ? sum : p.x() - p.x() * p.x();
    };

    private static final double DIFFUSIVITY = 0.01;

    private Pdes() {}

    private static Nodes withEdge(Points points) {
        return Nodes.of(points)
                .withBoundary(
                        "edge",
                        IntStream.range(0, points.size())
                                .filter(i ->
                                        Arrays.stream(points.get(i).toArray()).anyMatch(x -> x == 0 || x == 1))
                                .toArray());
    }

    private static Rbf method(Contender contender, Nodes nodes) {
        return contender == Contender.DEFAULT ? Methods.standard(nodes) : contender.method();
    }

    private static double heatError(
            Contender contender, Points points, double diffusivity, TimeFunction exact, double step, double until) {
        Nodes nodes = withEdge(points);
        DoubleStream.Builder errors = DoubleStream.builder();
        Heat.on(nodes, diffusivity, p -> exact.at(p, 0))
                .dirichlet(nodes.boundary("edge"), (p, t) -> 0)
                .withMethod(method(contender, nodes))
                .withObserver(u ->
                        errors.add(Summary.rmsDifference(u.values(), points.map(p -> exact.at(p, u.time())))))
                .solve(step, until);
        return Summary.rms(errors.build().toArray());
    }

    static double lineError(Contender contender, Line line, int size, TimeFunction exact) {
        double[] x = line == Line.EVEN
                ? Points.ticks(0, 1, size)
                : Doubles.concat(new double[] {0}, Line.chebyshev(size - 2), new double[] {1});
        return heatError(contender, Points.onLine(x), 1, exact, 0.001, 1);
    }

    static double planeError(Contender contender, int side) {
        TimeFunction exact = (p, t) -> Math.sin(Math.PI * p.x())
                * Math.sin(Math.PI * p.y())
                * Math.exp(-2 * DIFFUSIVITY * Math.PI * Math.PI * t);
        return heatError(contender, PlaneInterpolation.grid(side), DIFFUSIVITY, exact, 0.005, 0.5);
    }

    static double poissonError(Contender contender, int side) {
        Nodes nodes = withEdge(PlaneInterpolation.grid(side));
        Solution u = Poisson.on(nodes, Functions::poissonSource)
                .dirichlet(nodes.boundary("edge"), Functions::poissonSolution)
                .withMethod(method(contender, nodes))
                .solve();
        return Summary.rmsDifference(u.values(), u.nodes().map(Functions::poissonSolution));
    }

    static void heatOnLine(Lab lab) {
        int[] sizes = lab.sizes(2, 10, 19, 37, 73, 145);
        for (Line line : Line.values()) {
            compare(
                    lab,
                    "parabola-" + line.id(),
                    "From x - x², on " + line + " nodes",
                    sizes,
                    1,
                    (contender, size) -> lineError(contender, line, size, PARABOLA));
            compare(
                    lab,
                    "sine-" + line.id(),
                    "From 6 sin(pi x), on " + line + " nodes",
                    sizes,
                    1,
                    (contender, size) -> lineError(contender, line, size, SINE));
        }
    }

    static void poisson(Lab lab) {
        Curves errors = compare(
                lab, "errors", "Poisson on the unit square", PlaneInterpolation.sides(lab), 2, Pdes::poissonError);
        double gain = errors.of(Contender.CONDITIONED)[0] / errors.last(Contender.CONDITIONED);
        lab.claim(
                "The error stagnates on fine grids, perhaps because the condition number is held.",
                gain < 3,
                format(
                        "From the coarsest grid to the finest, conditioned gains a factor of %s. The "
                                + "default, which adds a polynomial tail, gains %s.",
                        Lab.figure(gain),
                        Lab.figure(errors.of(Contender.DEFAULT)[0] / errors.last(Contender.DEFAULT))));
    }

    static void heatInPlane(Lab lab) {
        compare(lab, "errors", "Heat on the unit square", PlaneInterpolation.sides(lab), 2, Pdes::planeError);
    }

    private static Curves compare(
            Lab lab,
            String id,
            String title,
            int[] sizes,
            int dimension,
            ToDoubleBiFunction<Contender, Integer> error) {
        Curves errors = lab.convergence(id, title, sizes, dimension, Contender.forWeights(), error);
        lab.claimNetworkIsBest("the network does best, and the formulas do not converge.", errors);
        return errors;
    }
}
