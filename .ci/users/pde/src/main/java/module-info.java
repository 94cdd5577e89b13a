/** A program that needs one module. */
module example.pde {
    requires org.rbf4j.pde;
}
