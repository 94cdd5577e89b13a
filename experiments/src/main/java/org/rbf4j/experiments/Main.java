package org.rbf4j.experiments;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import org.rbf4j.experiments.cli.Cli;
import org.rbf4j.experiments.console.Console;

/** Starts {@code rbf}. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        // Unlike System.out, this stream tells of a full disk or a closed pipe.
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        System.exit(Cli.run(new Console(System.in, out, System.err, Boolean.getBoolean("rbf.terminal")), arguments));
    }
}
