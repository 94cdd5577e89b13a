package org.rbf4j.learning.internal;

import com.google.common.primitives.Doubles;
import java.util.List;
import org.rbf4j.core.internal.Memory;
import org.rbf4j.core.internal.stencil.Basis;
import org.rbf4j.core.internal.stencil.StencilBatch;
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
        Sample.eachDimension(samples, (cloud, members) -> {
            Features features = Features.of(recipe, purpose.nodes(), cloud.dimension());
            StencilBatch batch =
                    new StencilBatch(Basis.bordered(purpose.kernel(), 0), purpose.nodes(), cloud.dimension(), 0, 1);
            List<int[]> stencils = Sample.runs(members.size(), purpose.nodes());
            for (int i = 0; i < members.size(); i++) {
                batch.load(0, cloud, stencils.get(i));
                batch.seal(1);
                double[] input = features.of(batch.get(0));
                rows[members.get(i)] = Doubles.concat(input, new double[] {
                    Features.output(samples.get(members.get(i)).epsilon(), features.unit(), features.gain())
                });
            }
        });
    }
}
