package org.rbf4j.experiments;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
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
                table.append(i / 10)
                        .append(',')
                        .append(random.nextDouble())
                        .append(',')
                        .append(random.nextDouble())
                        .append(',')
                        .append(i % 7)
                        .append('\n');
            }
            Files.writeString(data, table);
            Console console =
                    new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err, false);
            Cli.run(
                    console,
                    "interpolate",
                    data.toString(),
                    "--coords",
                    "x,y",
                    "--at",
                    data.toString(),
                    "--preset",
                    "paper",
                    "--out",
                    out.toString());
            Cli.run(
                    console,
                    "interpolate",
                    data.toString(),
                    "--coords",
                    "x,y",
                    "--grid",
                    "9x9",
                    "--save",
                    out.toString());
            Cli.run(console, "evaluate", out.toString(), "--grid", "9x9");
            Cli.run(console, "shape", data.toString());
            Cli.run(console, "--help");
            rehearseImages(console);
            Ball disc = Ball.of(Point.of(0, 0), 1);
            Poisson.on(disc, Point::x)
                    .dirichlet(disc.boundary(), Point::y)
                    .solve(Spacing.uniform(0.05))
                    .notices();
        } finally {
            Files.delete(data);
            Files.delete(out);
        }
    }

    private static void rehearseImages(Console console) throws IOException {
        Path in = Files.createTempFile("rbf4j", ".jpg");
        Path out = Files.createTempFile("rbf4j", ".jpg");
        try {
            ImageFiles.write(new BufferedImage(40, 30, BufferedImage.TYPE_3BYTE_BGR), in, note -> {});
            Cli.run(console, "zoom", in.toString(), out.toString(), "--size", "80x20");
            Cli.run(console, "zoom", in.toString(), out.toString(), "--factor", "2", "--edges", "ignore");
            Cli.run(console, "undistort", in.toString(), out.toString(), "--k", "0.1");
        } finally {
            Files.delete(in);
            Files.delete(out);
        }
    }
}
