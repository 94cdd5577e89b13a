package org.rbf4j.learning.internal.engine;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rbf4j.core.Points;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.learning.Recipe;
import org.rbf4j.learning.internal.data.Labelled;
import org.rbf4j.learning.internal.data.Purpose;
import org.rbf4j.learning.internal.features.Features;

/** Samples as a recipe sees them: a row each, of the features and then the wanted output. */
public final class Examples {
    final Recipe recipe;
    final double[][] rows;

    public Examples(Recipe recipe, Purpose purpose, List<Labelled> samples) {
        this.recipe = recipe;
        Memory.require(
                8.0 * samples.size() * Features.count(recipe, purpose.nodes()),
                "Training on " + samples.size() + " stencils",
                "Use fewer");
        rows = new double[samples.size()][];
        Map<Integer, Features> byDimension = new HashMap<>();
        Arrays.setAll(rows, i -> {
            Points nodes = samples.get(i).nodes();
            Features.Input input = byDimension
                    .computeIfAbsent(nodes.dimension(), d -> Features.of(recipe, nodes.size(), d))
                    .of(Stencil.of(purpose.kernel(), nodes));
            return Doubles.concat(
                    input.features(), new double[] {input.output(samples.get(i).epsilon())});
        });
    }
}
