package org.rbf4j.learning.internal.engine;

import org.rbf4j.learning.Recipe;

/**
 * How weights are fitted.
 *
 * @param cosine whether the rate follows half a cosine to zero, or like the paper's loses a hundredth every ten epochs
 * @param rate Adam's first learning rate
 * @param decay the weight of the squared parameters in the loss
 * @param patience the epochs without a better validation loss after which training stops
 */
public record Schedule(boolean cosine, int epochs, int batch, double rate, double decay, int patience) {
    public static Schedule of(Recipe recipe, boolean retraining) {
        return recipe == Recipe.PAPER
                ? new Schedule(false, 3000, 64, 1e-5, 5e-5, 200)
                : new Schedule(true, 60, 256, retraining ? 2e-4 : 3e-3, 0, Integer.MAX_VALUE);
    }

    /** Returns the schedule of a network that mixes stencils. */
    public static Schedule mixing(boolean retraining) {
        return new Schedule(true, 20, retraining ? 256 : 1024, retraining ? 1e-3 : 3e-3, 0, Integer.MAX_VALUE);
    }

    public Schedule with(int epochs, double rate) {
        return new Schedule(
                cosine, epochs > 0 ? epochs : this.epochs, batch, rate > 0 ? rate : this.rate, decay, patience);
    }

    double rateAt(double epoch) {
        return rate * (cosine ? (1 + Math.cos(Math.PI * epoch / epochs)) / 2 : Math.pow(0.99, Math.floor(epoch / 10)));
    }
}
