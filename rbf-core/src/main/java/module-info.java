/** Kernels, points, interpolants and operator weights. */
@SuppressWarnings("module") // The modules that are named below are compiled after this one.
module org.rbf4j.core {
    requires com.google.common;
    requires ojalgo;
    requires static com.google.errorprone.annotations;
    requires static transitive org.jspecify;

    exports org.rbf4j.core;

    // Text, files and limits of size
    exports org.rbf4j.core.internal.support to
            org.rbf4j.shape,
            org.rbf4j.learning,
            org.rbf4j.pde,
            org.rbf4j.imaging,
            org.rbf4j.experiments;
    // Threads, arithmetic and the pipeline
    exports org.rbf4j.core.internal.work to
            org.rbf4j.shape,
            org.rbf4j.learning,
            org.rbf4j.pde,
            org.rbf4j.imaging;
    exports org.rbf4j.core.internal.algebra to
            org.rbf4j.shape,
            org.rbf4j.learning,
            org.rbf4j.pde,
            org.rbf4j.imaging;
    exports org.rbf4j.core.internal.stencil to
            org.rbf4j.shape,
            org.rbf4j.learning,
            org.rbf4j.pde,
            org.rbf4j.imaging;
    // Neighbour search
    exports org.rbf4j.core.internal.space to
            org.rbf4j.shape,
            org.rbf4j.learning,
            org.rbf4j.imaging,
            org.rbf4j.pde;
    // The pieces of an interpolant
    exports org.rbf4j.core.internal.layout to
            org.rbf4j.shape,
            org.rbf4j.pde;
    exports org.rbf4j.core.internal.global to
            org.rbf4j.shape;
    exports org.rbf4j.core.internal.trial to
            org.rbf4j.shape;
    exports org.rbf4j.core.internal.offsets to
            org.rbf4j.shape;
    exports org.rbf4j.core.internal.chain to
            org.rbf4j.shape;
    exports org.rbf4j.core.internal.fit to
            org.rbf4j.shape;
    // Networks as plain numbers
    exports org.rbf4j.core.internal.network to
            org.rbf4j.learning,
            org.rbf4j.imaging;

    // The frame of binary files
    exports org.rbf4j.core.internal.file to
            org.rbf4j.learning;

    uses org.rbf4j.core.Kernel;
    uses org.rbf4j.core.ShapeSelector.Finder;
}
