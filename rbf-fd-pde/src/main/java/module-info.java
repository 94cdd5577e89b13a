/** Regions, nodes, and solvers for Poisson and heat problems. */
module org.rbf4j.pde {
    requires transitive org.rbf4j.shape;
    requires com.google.common;
    requires java.desktop;

    exports org.rbf4j.pde;
}
