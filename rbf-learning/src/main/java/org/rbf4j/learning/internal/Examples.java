package org.rbf4j.learning.internal;

import com.google.common.primitives.Doubles;
import java.util.List;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.learning.Recipe;

/** Samples as a recipe sees them: a row each, of the features and then the wanted output. */
public final class Examples {
    final Recipe recipe;
    final double[][] rows;

    public Examples(Recipe recipe, Purpose purpose, List<Sample> samples) {
        this.recipe = recipe;
        Memory.require(
                8.0 * samples.size() * Features.count(recipe, purpose.nodes()),
                "Training on " + samples.size() + " stencils",
                "Use fewer");
        rows = new double[samples.size()][];
        Sample.eachDimension(samples, (nodes, members) -> {
            Features features = Features.of(recipe, purpose.nodes(), nodes.dimension());

            for (int i = 0; i < members.size(); i++) {
                double[] input = features.of(
                        Stencil.of(purpose.kernel(), samples.get(members.get(i)).nodes()));
                rows[members.get(i)] = Doubles.concat(input, new double[] {
                    Features.output(samples.get(members.get(i)).epsilon(), features.unit(), features.gain())
                });
            }
        });
    }
}
