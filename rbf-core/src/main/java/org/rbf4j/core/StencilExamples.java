package org.rbf4j.core;

/**
 * What a {@link StencilNetwork} learns from: an immutable list of patches, each with the values that its stencil should
 * give. {@code rbf-imaging} makes them from pictures. Only rbf4j implements this interface.
 */
public interface StencilExamples {
    /** Returns the number of patches. */
    int size();
}
