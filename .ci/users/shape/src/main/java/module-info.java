/** A program that needs one module. */
module example.shape {
    requires org.rbf4j.shape;
}
