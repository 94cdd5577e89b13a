package org.rbf4j.experiments.bench;

import com.google.common.io.LittleEndianDataOutputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rbf4j.core.internal.support.AtomicFile;

/** Surfaces from a generated scan of a lumpy ball, beside Open3D's screened Poisson reconstruction. */
final class ScanBench {
    private static final double NOISE = 1e-3;
    private static final double TILT = 0.03;
    private static final double STEP = 1e-6;

    private ScanBench() {}

    /** The ball is where this is negative. It has lumps of two sizes. */
    private static double height(double x, double y, double z) {
        double r = Math.sqrt(x * x + y * y + z * z);
        return r
                - 1
                - 0.15 * Math.sin(4 * x / r) * Math.cos(5 * y / r + z / r)
                - 0.02 * Math.sin(23 * z / r + 9 * x / r) * Math.sin(19 * y / r);
    }

    private static void write(Path file, int count, double noise, long seed) throws IOException {
        Random random = new Random(seed);
        AtomicFile.write(file, stream -> {
            LittleEndianDataOutputStream out = new LittleEndianDataOutputStream(new BufferedOutputStream(stream));
            String properties = Stream.of("x", "y", "z", "nx", "ny", "nz")
                    .map(name -> "property float " + name + "\n")
                    .collect(Collectors.joining());
            out.write(("ply\nformat binary_little_endian 1.0\nelement vertex " + count + "\n" + properties
                            + "end_header\n")
                    .getBytes(StandardCharsets.US_ASCII));
            for (int i = 0; i < count; i++) {
                double[] way = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
                double scale = 1
                        - height(way[0], way[1], way[2])
                                / Math.sqrt(way[0] * way[0] + way[1] * way[1] + way[2] * way[2]);
                double[] x = Arrays.stream(way).map(each -> each * scale).toArray();
                double[] slopes = {
                    height(x[0] + STEP, x[1], x[2]), height(x[0], x[1] + STEP, x[2]), height(x[0], x[1], x[2] + STEP)
                };
                for (int at = 0; at < 6; at++) {
                    out.writeFloat((float)
                            (at < 3
                                    ? x[at] + noise * random.nextGaussian()
                                    : slopes[at - 3] / STEP + TILT * random.nextGaussian()));
                }
            }
            out.flush();
        });
    }

    private static String distance(Workshop shop, String mesh) {
        try {
            return shop.python(1, "distance " + mesh + " withheld.ply").output();
        } catch (IOException absent) {
            return "";
        }
    }

    static void beside(Workshop shop, Rows rows) throws IOException {
        write(shop.file("scan.ply"), 100_000, NOISE, 1);
        write(shop.file("withheld.ply"), 20_000, 0, 2);
        rows.add(
                "A surface through 100,000 noisy points",
                Rows.wall(shop.rbf(2, "surface scan.ply --out own.ply"), distance(shop, "own.ply")),
                "Open3D's screened Poisson, depth 8",
                () -> Rows.wall(shop.python(2, "surface scan.ply peer.ply"), distance(shop, "peer.ply")));
    }

    static void million(Workshop shop, Rows rows) throws IOException {
        write(shop.file("scan.ply"), 1_000_000, NOISE, 1);
        write(shop.file("withheld.ply"), 20_000, 0, 2);
        rows.add(
                "A surface through a million noisy points",
                Rows.wall(shop.rbf(1, "surface scan.ply --out own.ply"), distance(shop, "own.ply")));
    }
}
