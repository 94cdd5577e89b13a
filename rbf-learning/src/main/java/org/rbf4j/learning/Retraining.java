package org.rbf4j.learning;

/** The paper's two ways to learn from new stencils. */
public enum Retraining {
    /** Training goes on from the old weights, on the new stencils alone. It may forget the old ones. */
    NAIVE,
    /** The old weights are averaged with those of naive retraining. It learns less, and forgets less. */
    MERGED
}
