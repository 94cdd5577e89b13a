package org.rbf4j.experiments.bench;

import org.rbf4j.core.Point;
import org.rbf4j.experiments.output.Summary;
import org.rbf4j.experiments.paper.Functions;
import org.rbf4j.pde.Ball;
import org.rbf4j.pde.Box;
import org.rbf4j.pde.Methods;
import org.rbf4j.pde.Poisson;
import org.rbf4j.pde.Region;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.Spacing;

/** A whole program that solves the paper's Poisson problem with a tail of degree 6, and prints its RMS error. */
public final class PoissonProcess {
    private PoissonProcess() {}

    /** Takes "square" or "annulus", and a spacing. */
    public static void main(String[] arguments) {
        Point origin = Point.of(0, 0);
        Region region = arguments[0].equals("square")
                ? Box.of(origin, Point.of(1, 1))
                : Ball.of(origin, 1).minus(Ball.of(origin, 0.4));
        Solution u = Poisson.on(region, Functions::poissonSource)
                .dirichlet(region.boundary(), Functions::poissonSolution)
                .withMethod(Methods.standard(2).withDegree(6).withNeighbors(56))
                .solve(Spacing.uniform(Double.parseDouble(arguments[1])));
        System.out.println(Summary.rmsDifference(u.values(), u.nodes().map(Functions::poissonSolution)));
    }
}
