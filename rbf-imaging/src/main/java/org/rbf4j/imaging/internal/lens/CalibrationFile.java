package org.rbf4j.imaging.internal.lens;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.support.Text;

/** Finds a camera in the files that OpenCV, ROS and Kalibr write. */
public final class CalibrationFile {
    /** Keys of a camera matrix. In a stereo pair's file a label stands before or after. */
    private static final Pattern MATRIX = labelled("cameramatrix|intrinsicmatrix|intrinsics|intrinsic|mtx|k|m");

    private static final Pattern COEFFICIENTS =
            labelled("distortioncoefficients|distortioncoeffs|distcoeffs|distcoeff|distcoefs|distortion|dist|d");

    private static final Set<String> STANDARD =
            Set.of("0", "false", "plumbbob", "rationalpolynomial", "radtan", "radialtangential", "none");
    private static final Set<String> FISHEYE = Set.of("1", "true", "fisheye", "equidistant", "equi", "kannalabrandt");
    /** They are listed, since camera_model may also name a make. */
    private static final Set<String> OTHER_PROJECTIONS =
            Set.of("omni", "omnidir", "mei", "ucm", "eucm", "ds", "doublesphere", "fov");

    private static final Set<Integer> COEFFICIENT_COUNTS = Set.of(4, 5, 8, 12, 14);

    private final Path file;
    private final FileEntry root;

    /** A camera's name, the section that holds it, and its entries. */
    private record Camera(String name, FileEntry section, FileEntry matrix, Optional<FileEntry> coefficients) {}

    private CalibrationFile(Path file) throws IOException {
        this.file = file;
        root = FileEntry.read(file);
    }

    private static Pattern labelled(String keys) {
        return Pattern.compile("(left|right|)(?:" + keys + ")(left|right|l|r|\\d{0,2})");
    }

    /** Reads the camera of a name, which may be left out if the file has only one. */
    public static Calibration read(Path file, @Nullable String name) throws IOException {
        CalibrationFile parsed = new CalibrationFile(file);
        List<Camera> cameras = Stream.concat(
                        cameras(parsed.root, ""),
                        parsed.root.children().stream().flatMap(section -> cameras(section, section.name())))
                .toList();
        checkArgument(
                !cameras.isEmpty(), "%s has no camera_matrix. Give the file that OpenCV, ROS or Kalibr writes.", file);
        String names = cameras.stream().map(Camera::name).distinct().collect(Collectors.joining(", "));
        if (name == null) {
            // An entry with no label is the file's own camera, whatever else it lists.
            checkArgument(
                    cameras.size() == 1 || cameras.get(0).name.isEmpty(),
                    "%s holds the cameras %s. Name the one that took the image, as in --camera %s.",
                    file,
                    names,
                    cameras.get(0).name);
            return parsed.calibration(cameras.get(0));
        }
        return parsed.calibration(cameras.stream()
                .filter(camera -> name.equalsIgnoreCase(camera.name) || name.equalsIgnoreCase(camera.matrix.name()))
                .findFirst()
                .orElseThrow(() -> badInput(
                        "%s has no camera '%s'. %s.",
                        file, name, names.isEmpty() ? "It has only one, so name none" : "It has " + names)));
    }

    private static Stream<Camera> cameras(FileEntry section, String prefix) {
        return section.children().stream()
                // A scalar k1 is a coefficient, and no matrix.
                .filter(entry ->
                        label(MATRIX, entry).isPresent() && entry.data().size() > 1)
                .flatMap(entry -> label(MATRIX, entry).stream()
                        .map(label -> new Camera(
                                prefix + label,
                                section,
                                entry,
                                section.children().stream()
                                        .filter(other ->
                                                label(COEFFICIENTS, other).equals(Optional.of(label)))
                                        .findFirst())))
                .sorted(Comparator.comparing(Camera::name)
                        .thenComparing(camera -> camera.matrix.key().equals("m")));
    }

    private static Optional<String> label(Pattern keys, FileEntry entry) {
        Matcher matcher = keys.matcher(entry.key());
        return matcher.matches() ? Optional.of(matcher.group(1) + matcher.group(2)) : Optional.empty();
    }

    private Calibration calibration(Camera camera) {
        Optional<String> projection =
                word(camera, "cameramodel").or(() -> find(camera, "xi").map(any -> "omni"));
        checkArgument(
                projection.filter(OTHER_PROJECTIONS::contains).isEmpty(),
                "%s is for the camera model '%s'. Calibrate as a pinhole or a fisheye, or give control points.",
                file,
                projection.orElse(""));
        Optional<String> kind = word(camera, "distortionmodel", "fisheyemodel", "fisheye")
                .or(() -> projection.filter(FISHEYE::contains));
        checkArgument(
                kind.map(stated -> STANDARD.contains(stated) || FISHEYE.contains(stated))
                        .orElse(true),
                "%s is for the distortion model '%s'. Calibrate with the standard or the fisheye model, or"
                        + " give control points.",
                file,
                kind.orElse(""));
        double[] coefficients = kind.equals(Optional.of("none"))
                ? new double[5]
                : camera.coefficients
                        .orElseThrow(() -> badInput(
                                "%s has no distortion_coefficients to go with %s. Give the file that the"
                                        + " calibration wrote.",
                                file, camera.matrix.name()))
                        .numbers(file);
        checkArgument(
                COEFFICIENT_COUNTS.contains(coefficients.length),
                "%s has %s distortion coefficients, where OpenCV writes 4, 5, 8, 12 or 14.",
                file,
                coefficients.length);
        checkArgument(
                Arrays.stream(coefficients).skip(12).allMatch(tilt -> tilt == 0),
                "%s is for a tilted sensor, which is not supported. Give control points instead.",
                file);
        double[] matrix = matrix(camera.matrix);
        Calibration unstated = new Calibration(file.toString(), matrix, coefficients, size(camera, matrix), null);
        return kind.map(stated -> unstated.asFisheye(FISHEYE.contains(stated))).orElse(unstated);
    }

    private Optional<FileEntry> find(Camera camera, String... keys) {
        return camera.section.find(keys).or(() -> root.find(keys));
    }

    private Optional<String> word(Camera camera, String... keys) {
        return find(camera, keys)
                .map(entry -> Ascii.toLowerCase(String.join("", entry.words())).replaceAll("[_-]", ""))
                .filter(word -> !word.isEmpty());
    }

    private double[] matrix(FileEntry entry) {
        double[] given = entry.numbers(file);
        // Kalibr lists the two focal lengths and the principal point.
        double[] m = given.length == 4 ? new double[] {given[0], 0, given[2], 0, given[1], given[3], 0, 0, 1} : given;
        checkArgument(
                m.length == 9 && m[0] > 0 && m[4] > 0,
                "In %s, %s must be 3 by 3 with positive focal lengths, but is %s.",
                file,
                entry.name(),
                Text.exact(given));
        checkArgument(
                m[3] == 0 && m[6] == 0 && m[7] == 0 && m[8] == 1,
                "In %s, %s is %s, but its second row must begin with 0 and its last row be 0, 0, 1. %s",
                file,
                entry.name(),
                Text.exact(m),
                m[2] == 0 && m[5] == 0
                        ? "It looks transposed, as MATLAB writes it. Transpose it and, since MATLAB counts"
                                + " pixels from 1, take 1 from each coordinate of the principal point."
                        : "Give the matrix that the calibration wrote.");
        return m;
    }

    /** Returns the width and the height, or nothing. */
    private double[] size(Camera camera, double[] matrix) {
        return Stream.of(
                        pair(camera, "imagewidth", "imageheight"),
                        pair(camera, "imgwidth", "imgheight"),
                        pair(camera, "camerawidth", "cameraheight"),
                        find(camera, "imagesize", "imgsize", "cameraresolution", "resolution", "dim").stream()
                                .flatMap(size -> size.find("width").isPresent()
                                        ? Stream.concat(size.find("width").stream(), size.find("height").stream())
                                        : Stream.of(size))
                                .flatMapToDouble(CalibrationFile::sides)
                                .toArray(),
                        // A bare width may be the chessboard's, which would not hold the principal point.
                        Arrays.stream(pair(camera, "width", "height"))
                                .filter(side -> side > Math.min(matrix[2], matrix[5]))
                                .toArray())
                .filter(sides -> sides.length >= 2)
                .findFirst()
                .orElse(new double[0]);
    }

    /** Takes numbers, or text such as 640x480. */
    private static DoubleStream sides(FileEntry entry) {
        return entry.data().stream()
                .flatMap(Splitter.on('x')::splitToStream)
                .map(Doubles::tryParse)
                .filter(Objects::nonNull)
                .mapToDouble(side -> side);
    }

    private double[] pair(Camera camera, String... keys) {
        return Stream.of(keys)
                .flatMap(key -> find(camera, key).stream())
                .flatMapToDouble(CalibrationFile::sides)
                .toArray();
    }
}
