package org.rbf4j.experiments.paper;

import java.util.function.ToDoubleFunction;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.output.Summary;
import org.rbf4j.shape.Candidates;

/** Section 5.1.2: Franke's function and two boundary layers on an n x n grid, queried on one of 2n x 2n. */
final class PlaneInterpolation {
    private PlaneInterpolation() {}

    static int[] sides(Lab lab) {
        return lab.quick ? new int[] {10, 20} : new int[] {20, 40, 60, 80, 100, 120};
    }

    static Points grid(int side) {
        return Points.grid(Points.ticks(0, 1, side), Points.ticks(0, 1, side));
    }

    static double error(Contender contender, int side, ToDoubleFunction<Point> f) {
        Points queries = grid(2 * side);
        return Summary.rmsDifference(
                contender.fit(grid(side), grid(side).map(f), Candidates.setA()).at(queries), queries.map(f));
    }

    static void run(Lab lab) {
        compare(lab, "f4", "f4", Functions::f4);
        compare(lab, "f5-steep", "f5 with kappa 0.1", Functions.f5(0.1));
        compare(lab, "f5-gentle", "f5 with kappa 1", Functions.f5(1));
    }

    private static void compare(Lab lab, String id, String title, ToDoubleFunction<Point> f) {
        Curves errors = lab.convergence(
                id, title, sides(lab), 2, Contender.all(), (contender, side) -> error(contender, side, f));
        lab.claimNetworkIsBest("the network's error is well below the others'.", errors);
    }
}
