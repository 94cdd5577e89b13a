/** A program that needs one module. */
module example.imaging {
    requires org.rbf4j.imaging;
}
