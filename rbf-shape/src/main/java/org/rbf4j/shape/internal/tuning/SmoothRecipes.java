package org.rbf4j.shape.internal.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.shape.Band;
import org.rbf4j.shape.ShapeSelectors;

/** Exact recipes of rising order, for samples of a smooth function. No random field describes these. */
final class SmoothRecipes {
    /** The largest data on which flat kernels are tried as one system. Beyond it patches are as accurate. */
    private static final int LARGEST_GLOBAL = 600;

    private static final int HIGHEST_DEGREE = 5;

    /** As flat as double precision allows. */
    private static final Band FLATTEST = new Band(13, 13.5);

    private SmoothRecipes() {}

    static List<Rbf> on(Sites sites, Rbf holder, Pins pins) {
        Layouts layouts = new Layouts(pins, sites);
        int dimension = sites.frame().dimension();
        int nodes = Math.min(
                sites.size() - 1,
                pins.neighbors() != null ? pins.neighbors() : dimension == 1 ? 12 : layouts.usualNodes());
        int top = 0;
        while (top < HIGHEST_DEGREE && Tail.ampleNodes(dimension, top + 1) <= nodes) {
            top++;
        }
        boolean small = sites.size() <= LARGEST_GLOBAL;
        List<Rbf> recipes = new ArrayList<>();
        for (int degree :
                IntStream.of(Math.min(top, 2), Math.min(top, 3), top).distinct().toArray()) {
            for (Kernel kernel :
                    pins.kernels(Kernels.polyharmonic(Math.min(7, 2 * degree + 1)), Kernels.inverseMultiquadric())) {
                Rbf method = pins.recipe(kernel, ShapeSelectors.conditioned(), degree, 0);
                recipes.add(small ? layouts.usual(method) : layouts.local(method, nodes));
            }
        }
        for (Kernel kernel :
                small ? pins.kernels(Kernels.inverseMultiquadric(), Kernels.gaussian()) : List.<Kernel>of()) {
            recipes.add(layouts.usual(pins.recipe(kernel, ShapeSelectors.conditioned(FLATTEST), 0, 0)));
        }
        if (small && sites.size() > 4 * nodes) {
            // One system soon reaches the limit of its conditioning, above all on a line, where patches go on
            // converging.
            recipes.add(layouts.local(
                    pins.recipe(Kernels.inverseMultiquadric(), ShapeSelectors.conditioned(), top, 0), nodes));
        }
        if (small && pins.selector() == null && holder.smoothing() > 0) {
            // Sites in a tight cluster differ only by rounding, which draws the likelihood towards a sharper kernel.
            holder.selector()
                    .map(ShapeSelector::fixedEpsilon)
                    .orElse(OptionalDouble.empty())
                    .ifPresent(epsilon -> DoubleStream.of(0.8, 0.6)
                            .forEach(factor -> recipes.add(
                                    holder.withSelector(ShapeSelector.fixed(Text.rounded(factor * epsilon, 4))))));
        }
        return recipes.stream().map(method -> method.withAxes(sites.axes())).toList();
    }
}
