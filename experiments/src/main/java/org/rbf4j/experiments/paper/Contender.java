package org.rbf4j.experiments.paper;

import com.google.common.base.Suppliers;
import java.awt.Color;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.learning.Network;
import org.rbf4j.learning.Recipe;
import org.rbf4j.shape.AutoRbf;
import org.rbf4j.shape.Band;
import org.rbf4j.shape.Fallback;
import org.rbf4j.shape.ShapeSelectors;

/** The methods that are compared. Each keeps its colour in every plot. */
enum Contender {
    HARDY("Hardy", 0x8C564B),
    FRANKE("Franke", 0xE69F00),
    MODIFIED_FRANKE("modified Franke", 0xB5B500),
    RIPPA("Rippa", 0x56B4E9),
    MLE("MLE", 0xE377C2),
    PAPER_NETWORK("paper's network", 0xD62728),
    SCALE_FREE_NETWORK("scale-free network", 0x009E73),
    CONDITIONED("conditioned", 0x1F4FBF),
    /** Not a selector, but whatever this project does when it is told nothing. */
    DEFAULT("rbf4j default", 0x000000);

    static final Supplier<Network> PAPER = Suppliers.memoize(() -> Network.shipped(Recipe.PAPER));
    static final Supplier<Network> SCALE_FREE = Suppliers.memoize(Network::shipped);

    private final String label;
    private final int rgb;

    Contender(String label, int rgb) {
        this.label = label;
        this.rgb = rgb;
    }

    static List<Contender> all() {
        return List.of(values());
    }

    /** Returns those that need no values, and so can give the weights of a PDE. */
    static List<Contender> forWeights() {
        return Stream.of(values())
                .filter(contender -> contender != RIPPA && contender != MLE)
                .toList();
    }

    /** Returns the five that the paper competes with. */
    static List<Contender> classical() {
        return List.of(HARDY, FRANKE, MODIFIED_FRANKE, RIPPA, MLE);
    }

    /** Returns the paper's method with this selector. Rippa and MLE choose among the candidates. */
    Rbf method(double... candidates) {
        return paperMethod(
                switch (this) {
                    case HARDY -> ShapeSelectors.hardy();
                    case FRANKE -> ShapeSelectors.franke();
                    case MODIFIED_FRANKE -> ShapeSelectors.modifiedFranke();
                    case RIPPA -> ShapeSelectors.rippa().withCandidates(candidates);
                    case MLE -> ShapeSelectors.mle().withCandidates(candidates);
                    // The paper recommends an infinite threshold.
                    case PAPER_NETWORK -> Fallback.around(PAPER.get().unguarded(), Double.POSITIVE_INFINITY);
                    case SCALE_FREE_NETWORK -> SCALE_FREE.get().selector();
                    // The middle of the band, so that a curve does not wander with where in it each search stops.
                    case CONDITIONED -> ShapeSelectors.conditioned(new Band(11.2, 11.3));
                    case DEFAULT -> throw new IllegalStateException("The default has no fixed method.");
                });
    }

    static Rbf paperMethod(ShapeSelector selector) {
        return Rbf.of(Kernels.inverseMultiquadric(), selector).withNeighbors(10);
    }

    Interpolant fit(Points sites, double[] values, double... candidates) {
        return this == DEFAULT ? AutoRbf.fit(sites, values) : method(candidates).fit(sites, values);
    }

    Color colour() {
        return new Color(rgb);
    }

    @Override
    public String toString() {
        return label;
    }
}
