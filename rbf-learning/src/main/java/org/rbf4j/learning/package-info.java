/**
 * Networks that predict epsilon.
 *
 * <pre>{@code
 * DataSet stencils = Sampler.mixed().withCount(20_000).generate();
 * Network network = Training.standard().train(Recipe.SCALE_FREE, stencils);
 * Rbf method = Rbf.of(network.kernel(), network.selector()).withNeighbors(network.stencilSize());
 * }</pre>
 *
 * <p>{@link org.rbf4j.learning.Recorder} gathers the stencils that a network misses, for
 * {@link org.rbf4j.learning.Training} to retrain on. PyTorch is loaded on the first prediction or training step, and
 * never uses the network connection.
 */
@NullMarked
package org.rbf4j.learning;

import org.jspecify.annotations.NullMarked;
