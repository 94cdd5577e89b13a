/** Networks that predict the shape. */
@SuppressWarnings("requires-automatic") // DJL has no module descriptor.
module org.rbf4j.learning {
    requires transitive org.rbf4j.shape;
    requires ai.djl.api;
    requires com.google.common;
    // DJL cannot say what it needs, and the JVM resolves only what some module asks for.
    requires com.google.gson;
    requires org.slf4j;

    exports org.rbf4j.learning;

    provides org.rbf4j.core.ShapeSelector.Finder with
            org.rbf4j.learning.internal.engine.LearnedFinder;
}
