package org.rbf4j.pde;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.pde.internal.testing.Drawing;

/** A bar along x, as a region or as a Gmsh mesh. With a joint, what lies beyond that is a second material. */
record Bar(
        Region region,
        Nodes nodes,
        double spacing,
        Boundary left,
        Boundary right,
        Material far,
        Boundary joint,
        double area) {
    /** Takes "line" or "plane" for a region, and "mesh" or "solid" for a mesh. The joint is at 0.4 of the length. */
    static Bar of(String kind, double length, int cells) {
        double h = length / cells;
        if (kind.equals("line")) {
            Interval rod = Interval.of(0, length);
            Material far = Material.of(Interval.of(0.4 * length, 2 * length));
            return new Bar(rod, null, h, rod.left(), rod.right(), far, far.border(), 1);
        }
        if (kind.equals("plane")) {
            Box box = ConservationTest.box(0, 0, length, 5 * h);
            Material far = Material.of(ConservationTest.box(0.4 * length, -length, 2 * length, length));
            return new Bar(box, null, h, box.lower(0), box.upper(0), far, far.border(), 5 * h);
        }
        Nodes mesh = (kind.equals("mesh") ? new Drawing(cells, 5) : new Drawing(cells, 3, 3))
                .mapped(x -> Vectors.plus(new double[3], h, x))
                .body("near", p -> p.x() < 0.4 * cells)
                .body("far", p -> p.x() > 0.4 * cells)
                .face("left", p -> p.x() == 0)
                .face("right", p -> p.x() == cells)
                .face("joint", p -> p.x() == 2 * cells / 5)
                .read();
        return new Bar(
                null,
                mesh,
                h,
                mesh.boundary("left"),
                mesh.boundary("right"),
                mesh.material("far"),
                mesh.boundary("joint"),
                kind.equals("mesh") ? 5 * h : 9 * h * h);
    }

    Poisson poisson() {
        return (region == null ? Poisson.on(nodes) : Poisson.on(region)).insulatedElsewhere();
    }

    Heat heat(ToDoubleFunction<Point> initial) {
        return (region == null ? Heat.on(nodes, 1, initial) : Heat.on(region, 1, initial)).insulatedElsewhere();
    }

    Solution solve(Poisson problem) {
        return region == null ? problem.solve() : problem.solve(Spacing.uniform(spacing));
    }

    Solution solve(Heat problem, double step, double until) {
        return region == null ? problem.solve(step, until) : problem.solve(Spacing.uniform(spacing), step, until);
    }

    Solution solve(Heat problem, Steps steps, double until) {
        return region == null ? problem.solve(steps, until) : problem.solve(Spacing.uniform(spacing), steps, until);
    }

    static double at(Solution u, double x) {
        return u.at(Arrays.copyOf(new double[] {x}, u.nodes().dimension()));
    }

    static double error(Solution u, DoubleUnaryOperator exact) {
        return Vectors.largest(Vectors.plus(u.values(), -1, u.nodes().map(p -> exact.applyAsDouble(p.x()))));
    }
}
