package org.rbf4j.experiments;

import static org.rbf4j.core.internal.support.Text.format;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.rbf4j.core.Point;
import org.rbf4j.experiments.cli.Cli;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.imaging.ImageFiles;
import org.rbf4j.pde.Ball;
import org.rbf4j.pde.Poisson;
import org.rbf4j.pde.Spacing;

/** Runs the common commands on small data, so that the launcher can archive the classes that they load. */
public final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] arguments) throws IOException {
        Path data = Files.createTempFile("rbf4j", ".csv");
        Path out = Files.createTempFile("rbf4j", ".csv");
        try {
            StringBuilder table = new StringBuilder("stencil,x,y,value\n");
            SplittableRandom random = new SplittableRandom(1);
            for (int i = 0; i < 120; i++) {
                table.append(format("%d,%s,%s,%d\n", i / 10, random.nextDouble(), random.nextDouble(), i % 7));
            }
            Files.writeString(data, table);
            run("interpolate IN --coords x,y --at IN --preset paper --out OUT", data, out);
            run("interpolate IN --coords x,y --grid 9x9 --save OUT", data, out);
            run("evaluate OUT --grid 9x9", data, out);
            run("shape IN", data, out);
            run("--help", data, out);
            rehearseImages();
            rehearseMesh(out);
        } finally {
            Files.delete(data);
            Files.delete(out);
        }
    }

    /** A block of 27 cubes is enough to load the reader, the solver and the estimate. */
    private static void rehearseMesh(Path out) throws IOException {
        Path mesh = Files.createTempFile("rbf4j", ".msh");
        try {
            StringBuilder text = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n64\n");
            for (int node = 0; node < 64; node++) {
                text.append(format("%d %d %d %d\n", node + 1, node % 4, node / 4 % 4, node / 16));
            }
            text.append("$EndNodes\n$Elements\n27\n");
            for (int cube = 0; cube < 27; cube++) {
                text.append(cube + 1).append(" 5 1 1");
                for (int offset : new int[] {1, 2, 6, 5, 17, 18, 22, 21}) {
                    text.append(' ').append(offset + cube % 3 + cube / 3 % 3 * 4 + cube / 9 * 16);
                }
                text.append('\n');
            }
            Files.writeString(mesh, text.append("$EndElements\n"));
            run("poisson IN --convection unnamed=1:x*y*z --conductivity 1=2 --out OUT", mesh, out);
        } finally {
            Files.delete(mesh);
        }
        Ball disc = Ball.of(Point.of(0, 0), 1);
        Poisson.on(disc, Point::x)
                .dirichlet(disc.boundary(), Point::y)
                .solve(Spacing.uniform(0.1))
                .notices();
    }

    private static void rehearseImages() throws IOException {
        Path in = Files.createTempFile("rbf4j", ".jpg");
        Path out = Files.createTempFile("rbf4j", ".jpg");
        try {
            ImageFiles.write(new BufferedImage(40, 30, BufferedImage.TYPE_3BYTE_BGR), in, note -> {});
            run("zoom IN OUT --size 80x20", in, out);
            run("zoom IN OUT --factor 2 --edges ignore", in, out);
            run("undistort IN OUT --k 0.1", in, out);
        } finally {
            Files.delete(in);
            Files.delete(out);
        }
    }

    private static void run(String command, Path in, Path out) {
        Map<String, String> files = Map.of("IN", in.toString(), "OUT", out.toString());
        Cli.run(
                new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err, false),
                Stream.of(command.split(" "))
                        .map(word -> files.getOrDefault(word, word))
                        .toArray(String[]::new));
    }
}
