package org.rbf4j.learning.internal.engine;

import org.rbf4j.learning.Recipe;

/**
 * How weights are fitted.
 *
 * @param rate Adam's first learning rate
 * @param decay the weight of the squared parameters in the loss
 * @param patience the epochs without a better validation loss after which training stops
 */
public record Schedule(Recipe recipe, int epochs, int batch, double rate, double decay, int patience) {
    public static Schedule of(Recipe recipe, boolean retraining) {
        return recipe == Recipe.PAPER
                ? new Schedule(recipe, 3000, 64, 1e-5, 5e-5, 200)
                : new Schedule(recipe, 60, 256, retraining ? 2e-4 : 3e-3, 0, Integer.MAX_VALUE);
    }

    public Schedule with(int epochs, double rate) {
        return new Schedule(
                recipe, epochs > 0 ? epochs : this.epochs, batch, rate > 0 ? rate : this.rate, decay, patience);
    }

    /** The paper's rate loses a hundredth every ten epochs. The other follows half a cosine to zero. */
    double rateAt(double epoch) {
        return rate
                * (recipe == Recipe.PAPER
                        ? Math.pow(0.99, Math.floor(epoch / 10))
                        : (1 + Math.cos(Math.PI * epoch / epochs)) / 2);
    }
}
