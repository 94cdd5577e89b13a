package org.rbf4j.pde.internal.problem;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.rbf4j.core.Point;
import org.rbf4j.pde.internal.mesh.Cells;
import org.rbf4j.pde.internal.mesh.Facet;

/** The least and the greatest value of u that a problem's data name at its start: held, ambient or initial. */
public record GivenRange(double least, double greatest) {
    public static final GivenRange NONE = new GivenRange(0, 0);

    public static GivenRange of(Cells cells, List<Condition> conditions, Equation equation) {
        DoubleStream.Builder given = DoubleStream.builder();
        if (equation.initial() != null) {
            Arrays.stream(cells.points().points().map(equation.initial())).forEach(given);
        }
        for (Facet facet : cells.facets()) {
            // Data that are known at the nodes alone can be asked at a corner.
            Point point = Point.of(cells.places(facet)[0]);
            Point middle = Point.of(cells.centroid(cells.nodes(facet)));
            conditions.stream()
                    .filter(condition -> condition.holds().test(facet.parts(), middle))
                    .forEach(condition -> given.add(named(condition, point)));
        }
        DoubleSummaryStatistics range = given.build().filter(Double::isFinite).summaryStatistics();
        return range.getCount() == 0 ? NONE : new GivenRange(range.getMin(), range.getMax());
    }

    private static double named(Condition condition, Point point) {
        if (condition.exchange() != null) {
            return condition.exchange().ambient() == null
                    ? Double.NaN
                    : condition.exchange().ambient().at(point, 0);
        }
        return condition.value().at(point, 0)
                / (condition.coefficient() == null ? 1 : condition.coefficient().applyAsDouble(point));
    }

    /** Returns a usual value. It is off the middle, where a melting point often is. */
    public double level() {
        return least + 0.382 * (greatest - least);
    }

    /** Returns the size of a real change in u. */
    public double span() {
        double span = Math.max(greatest - least, Math.abs(greatest) / 10);
        return span > 0 ? span : 1;
    }
}
