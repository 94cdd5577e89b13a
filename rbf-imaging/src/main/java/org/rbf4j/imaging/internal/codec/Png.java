package org.rbf4j.imaging.internal.codec;

import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.WritableRaster;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import org.rbf4j.core.Notice;
import org.rbf4j.imaging.internal.raster.ImagePixels;
import org.rbf4j.imaging.internal.raster.ImagePlace;
import org.rbf4j.imaging.internal.raster.Palettes;

/** What ImageIO leaves out of PNG: checksums, colour profiles, gamma, and transparency in greys of under eight bits. */
final class Png {
    /** The image property that carries the gamma and chromaticity chunks from file to file. */
    static final String COLOUR_CHUNKS = "rbf4j.png.colour";

    private static final String TREE = "javax_imageio_png_1.0";
    static final double METRES_PER_INCH = 0.0254;

    private Png() {}

    /** The attributes of chunks, by name. */
    record Chunks(Map<String, Map<String, String>> attributes) {}

    static BufferedImage read(ImageReader reader, Path file, Consumer<Notice> notices) throws IOException {
        verify(file);
        IIOMetadataNode root = (IIOMetadataNode) reader.getImageMetadata(0).getAsTree(TREE);
        BufferedImage image = Palettes.expanded(reader.read(0));
        child(root, "tRNS_Grayscale")
                .ifPresent(key -> applyKey(
                        image,
                        Integer.parseInt(key.getAttribute("gray")),
                        Integer.parseInt(child(root, "IHDR").orElseThrow().getAttribute("bitDepth"))));
        Map<String, Map<String, String>> chunks = new TreeMap<>();
        for (String name : List.of("gAMA", "cHRM", "sRGB")) {
            child(root, name).ifPresent(node -> chunks.put(name, attributes(node)));
        }
        ColorModel model = child(root, "iCCP")
                .map(node -> profiled(image.getColorModel(), (byte[]) node.getUserObject(), notices))
                .orElse(image.getColorModel());
        return ImagePixels.like(
                image,
                model,
                image.getRaster(),
                chunks.isEmpty() ? Map.of() : Map.of(COLOUR_CHUNKS, new Chunks(chunks)));
    }

    private static void verify(Path file) throws IOException {
        try (CheckedInputStream checked =
                new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), new CRC32())) {
            DataInputStream in = new DataInputStream(checked);
            in.skipNBytes(8);
            String type = "";
            while (!type.equals("IEND")) {
                long length = Integer.toUnsignedLong(in.readInt());
                checked.getChecksum().reset();
                type = new String(in.readNBytes(4), StandardCharsets.US_ASCII);
                in.skipNBytes(length);
                if ((int) checked.getChecksum().getValue() != in.readInt()) {
                    throw new IOException("a checksum does not match");
                }
            }
        }
    }

    /** ImageIO compares the key with greys that it has already scaled to eight bits. */
    private static void applyKey(BufferedImage image, int key, int depth) {
        WritableRaster raster = image.getRaster();
        for (int y = 0; depth < 8 && raster.getNumBands() == 2 && y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                raster.setSample(x, y, 1, raster.getSample(x, y, 0) == key * 255 / ((1 << depth) - 1) ? 0 : 255);
            }
        }
    }

    private static ColorModel profiled(ColorModel model, byte[] compressed, Consumer<Notice> notices) {
        InputStream profile = new InflaterInputStream(new ByteArrayInputStream(compressed));
        return Palettes.model(
                Palettes.profiled(model.getColorSpace(), profile, notices), model.hasAlpha(), model.getTransferType());
    }

    /** Adds an image's profile, colour chunks and resolution to what a writer will write. */
    static void describe(BufferedImage image, IIOMetadata metadata) throws IOException {
        IIOMetadataNode root = new IIOMetadataNode(TREE);
        Optional<ICC_Profile> profile = Palettes.profile(image);
        if (profile.isPresent()) {
            ByteArrayOutputStream compressed = new ByteArrayOutputStream();
            try (OutputStream out = new DeflaterOutputStream(compressed)) {
                out.write(profile.get().getData());
            }
            add(root, "iCCP", Map.of("profileName", "ICC profile", "compressionMethod", "deflate"))
                    .setUserObject(compressed.toByteArray());
        } else if (image.getProperty(COLOUR_CHUNKS) instanceof Chunks chunks) {
            chunks.attributes.forEach((name, attributes) -> add(root, name, attributes));
        }
        ImagePlace placement = ImagePlace.of(image);
        if (placement.hasSize()) {
            add(
                    root,
                    "pHYs",
                    Map.of(
                            "unitSpecifier",
                            "meter",
                            "pixelsPerUnitXAxis",
                            perMetre(placement.across()),
                            "pixelsPerUnitYAxis",
                            perMetre(placement.down())));
        }
        metadata.mergeTree(TREE, root);
    }

    private static String perMetre(double perInch) {
        return String.valueOf((int) Math.rint(perInch / METRES_PER_INCH));
    }

    private static IIOMetadataNode add(IIOMetadataNode root, String name, Map<String, String> attributes) {
        IIOMetadataNode node = new IIOMetadataNode(name);
        attributes.forEach(node::setAttribute);
        root.appendChild(node);
        return node;
    }

    private static Optional<IIOMetadataNode> child(IIOMetadataNode root, String name) {
        return Optional.ofNullable(
                (IIOMetadataNode) root.getElementsByTagName(name).item(0));
    }

    private static Map<String, String> attributes(IIOMetadataNode node) {
        return IntStream.range(0, node.getAttributes().getLength())
                .mapToObj(node.getAttributes()::item)
                .collect(Collectors.toMap(org.w3c.dom.Node::getNodeName, org.w3c.dom.Node::getNodeValue));
    }
}
