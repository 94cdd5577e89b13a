package org.rbf4j.imaging.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.io.CharStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.support.Encodings;
import org.rbf4j.core.internal.support.Text;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** OpenCV's pinhole camera with radial, tangential and thin-prism distortion, read from its YAML. */
public final class Calibration implements LensModel {
    private static final int LARGEST_FILE = 3_000_000;
    private static final Set<Integer> COEFFICIENT_COUNTS = Set.of(4, 5, 8, 12, 14);

    private final String name;
    private final double[] camera;
    /** k1, k2, p1, p2, k3, k4, k5, k6, s1, s2, s3, s4, and the two tilts. */
    private final double[] d;
    /** Empty if the file does not say. */
    private final double[] size;

    private Calibration(String name, Node root) {
        this.name = name;
        String kind = find(root, "distortion_model", "fisheye_model")
                .map(node -> node instanceof ScalarNode scalar ? scalar.getValue() : "")
                .orElse("0");
        checkArgument(
                Set.of("0", "false", "plumb_bob", "rational_polynomial").contains(kind),
                "%s is for a fisheye or another model ('%s'). Calibrate with the standard one, or give control points.",
                name,
                kind);
        camera = matrix(root, "camera_matrix", "cameraMatrix", "K", "mtx");
        double[] coefficients =
                matrix(root, "distortion_coefficients", "distCoeffs", "dist_coeffs", "dist_coeff", "D", "dist");
        checkArgument(
                camera.length == 9 && camera[0] > 0 && camera[4] > 0,
                "In %s, camera_matrix must be 3 by 3 with positive focal lengths, but is %s.",
                name,
                Text.exact(camera));
        checkArgument(
                COEFFICIENT_COUNTS.contains(coefficients.length),
                "%s has %s distortion coefficients, where OpenCV writes 4, 5, 8, 12 or 14.",
                name,
                coefficients.length);
        d = Arrays.copyOf(coefficients, 14);
        checkArgument(
                d[12] == 0 && d[13] == 0,
                "%s is for a tilted sensor, which is not supported. Give control points instead.",
                name);
        size = Stream.of("image_width", "image_height", "image_size")
                .flatMap(key -> find(root, key).stream())
                .flatMapToDouble(node -> numbers(node, 0))
                .toArray();
    }

    public static Calibration read(Path file) throws IOException {
        checkArgument(
                !Files.isDirectory(file) && Files.size(file) <= LARGEST_FILE,
                "%s is not a calibration file of up to 3 MB.",
                file);
        String text;
        try (InputStream in = Files.newInputStream(file)) {
            text = CharStreams.toString(Encodings.open(in, file.toString()));
        }
        // OpenCV's directive is not YAML, and its tags mean nothing here. Composing builds a tree and never an object.
        String plain = text.replace("\uFEFF", "").replaceFirst("^%YAML.*", "").replaceAll("!![\\w-]+", "");
        try {
            Node root = new Yaml(new SafeConstructor(new LoaderOptions())).compose(new StringReader(plain));
            checkArgument(root instanceof MappingNode, "%s is not an OpenCV calibration in YAML.", file);
            return new Calibration(file.toString(), root);
        } catch (YAMLException e) {
            throw new IllegalArgumentException(
                    file + " is not valid YAML: "
                            + String.valueOf(e.getMessage())
                                    .replaceAll("\\s+", " ")
                                    .strip(),
                    e);
        }
    }

    private static Optional<Node> find(Node mapping, String... keys) {
        return ((MappingNode) mapping)
                .getValue().stream()
                        .filter(entry -> entry.getKeyNode() instanceof ScalarNode key
                                && Stream.of(keys).anyMatch(key.getValue()::equalsIgnoreCase))
                        .map(NodeTuple::getValueNode)
                        .findFirst();
    }

    private double[] matrix(Node root, String... keys) {
        return numbers(
                        find(root, keys)
                                .orElseThrow(() -> badInput(
                                        "%s has no %s. Give the file that OpenCV's calibration writes.",
                                        name, keys[0])),
                        0)
                .toArray();
    }

    /** Flattens a number, a list, a list of lists, or a matrix that keeps them under "data". */
    private DoubleStream numbers(Node node, int depth) {
        int line = node.getStartMark().getLine() + 1;
        if (node instanceof ScalarNode scalar) {
            return DoubleStream.of(Text.number(scalar.getValue(), "entry on line " + line + " of " + name));
        }
        Node list = node instanceof MappingNode ? find(node, "data").orElse(node) : node;
        checkArgument(
                depth < 3 && list instanceof SequenceNode, "%s, line %s, should hold a list of numbers.", name, line);
        return ((SequenceNode) list).getValue().stream().flatMapToDouble(item -> numbers(item, depth + 1));
    }

    /**
     * Refuses a frame that the camera did not take. Without a stated size, the principal point should be near the
     * middle.
     */
    public Calibration on(int width, int height) {
        if (size.length >= 2) {
            checkArgument(
                    size[0] == width && size[1] == height,
                    "%s is for images of %sx%s, but this one is %sx%s. Use the calibration for this size "
                            + "and orientation.",
                    name,
                    Text.exact(size[0]),
                    Text.exact(size[1]),
                    width,
                    height);
        } else {
            checkArgument(
                    Math.abs(camera[2] / width - 0.5) < 0.2 && Math.abs(camera[5] / height - 0.5) < 0.2,
                    "%s states no image size, and its principal point %s is far from the middle of this "
                            + "%sx%s image. If it is the right one, add image_width and image_height.",
                    name,
                    Point.of(centre()),
                    width,
                    height);
        }
        return this;
    }

    @Override
    public double[] map(double column, double row) {
        double y = (row - camera[5]) / camera[4];
        double x = (column - camera[2] - camera[1] * y) / camera[0];
        double r2 = x * x + y * y;
        double radial = (1 + r2 * (d[0] + r2 * (d[1] + r2 * d[4]))) / (1 + r2 * (d[5] + r2 * (d[6] + r2 * d[7])));
        double u = x * radial + 2 * d[2] * x * y + d[3] * (r2 + 2 * x * x) + r2 * (d[8] + r2 * d[9]);
        double v = y * radial + d[2] * (r2 + 2 * y * y) + 2 * d[3] * x * y + r2 * (d[10] + r2 * d[11]);
        return new double[] {camera[0] * u + camera[1] * v + camera[2], camera[4] * v + camera[5]};
    }

    @Override
    public boolean startsIdeal() {
        return true;
    }

    @Override
    public double[] centre() {
        return new double[] {camera[2], camera[5]};
    }
}
