package org.rbf4j.shape.internal.tuning;

/** The likelihood of models on one data set. */
interface Scorer {
    /** The step in a parameter over which a derivative is taken. */
    double STEP = 0.01;

    Score score(Model model);

    /** Returns the derivatives of a model's score in some of its parameters. */
    Slope slope(Model model, Score score, int[] free);

    /** A gradient, and an estimate of the Fisher information that needs no second derivatives. */
    final class Slope {
        final double[] gradient;
        final double[][] information;

        Slope(int parameters) {
            gradient = new double[parameters];
            information = new double[parameters][parameters];
        }
    }
}
