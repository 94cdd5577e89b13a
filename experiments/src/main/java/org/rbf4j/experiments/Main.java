package org.rbf4j.experiments;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.experiments.cli.Cli;
import org.rbf4j.experiments.cli.Console;

/** Starts {@code rbf}. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        Runtime.getRuntime().addShutdownHook(new Thread(Main::clearAway));
        // Unlike System.out, this stream tells of a full disk or a closed pipe.
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        System.exit(Cli.run(new Console(System.in, out, System.err, Boolean.getBoolean("rbf.terminal")), arguments));
    }

    /** A command that is stopped leaves no partial file. */
    private static void clearAway() {
        for (Path file : AtomicFile.unfinished()) {
            try {
                Files.deleteIfExists(file);
            } catch (IOException e) {
                System.err.println("rbf: " + file + " is incomplete, and could not be removed.");
            }
        }
    }
}
