/** Regions, nodes, and solvers for Poisson and heat problems. */
@SuppressWarnings("requires-automatic")
module org.rbf4j.pde {
    requires transitive org.rbf4j.shape;
    requires com.google.common;
    requires edu.mines.jtk;
    requires hipparchus.core;
    requires java.desktop;
    requires TinfourCore;

    exports org.rbf4j.pde;
}
