/**
 * Networks that predict epsilon: {@link org.rbf4j.learning.Sampler} makes a data set,
 * {@link org.rbf4j.learning.Training} fits a {@link org.rbf4j.learning.Network} to it, and
 * {@link org.rbf4j.learning.Recorder} gathers what that network misses. PyTorch is loaded on the first prediction or
 * training step, and never uses the network connection.
 */
@NullMarked
package org.rbf4j.learning;

import org.jspecify.annotations.NullMarked;
