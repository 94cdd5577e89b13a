/** Zoom, lens distortion and image files. */
@SuppressWarnings("requires-automatic") // The readers of images and their metadata have no module descriptor.
module org.rbf4j.imaging {
    requires transitive java.desktop;
    requires transitive org.rbf4j.shape;
    requires com.drew.metadata;
    requires com.google.common;
    requires com.twelvemonkeys.common.io;
    requires com.twelvemonkeys.imageio.jpeg;
    requires com.twelvemonkeys.imageio.metadata;
    requires com.twelvemonkeys.imageio.tiff;
    requires org.yaml.snakeyaml;

    exports org.rbf4j.imaging;
}
