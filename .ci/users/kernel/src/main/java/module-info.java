/** A kernel and a selector, as services. */
module example.kernel {
    requires org.rbf4j.imaging;
    requires org.rbf4j.learning;
    requires org.rbf4j.pde;

    provides org.rbf4j.core.Kernel with
            example.Cauchy;
    provides org.rbf4j.core.ShapeSelector.Finder with
            example.Halving.Names;
}
