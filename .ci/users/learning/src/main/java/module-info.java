/** A program that needs one module. */
module example.learning {
    requires org.rbf4j.learning;
}
