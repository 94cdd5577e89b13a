/** Shape selectors and automatic tuning. */
@SuppressWarnings("requires-automatic") // Hipparchus has no module descriptor.
module org.rbf4j.shape {
    requires transitive org.rbf4j.core;
    requires com.google.common;
    requires hipparchus.core;
    requires hipparchus.optim;

    exports org.rbf4j.shape;

    provides org.rbf4j.core.ShapeSelector.Finder with
            org.rbf4j.shape.internal.ClassicalFinder;
}
