package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.experiments.console.Console;
import picocli.CommandLine.Command;

/** What every command has: help, and a body. */
@Command(
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        versionProvider = Cli.Version.class)
abstract class Subcommand {
    abstract void run(Console console) throws IOException;

    private static boolean isSameFile(Path first, Path second) throws IOException {
        if (Files.exists(first) && Files.exists(second)) {
            return Files.isRegularFile(first) && Files.isSameFile(first, second);
        }
        return first.toAbsolutePath().normalize().equals(second.toAbsolutePath().normalize());
    }

    /** Refuses an output that cannot be written or that would destroy an input, before any work is done. */
    static void requireOutput(@Nullable Path output, @Nullable Path... inputs) throws IOException {
        if (output == null || output.toString().equals("-")) {
            return;
        }
        AtomicFile.requireWritable(output);
        for (Path input : inputs) {
            boolean same = input != null && isSameFile(input, output);
            checkArgument(
                    !same, "Writing %s would overwrite another file of this command. Choose another name.", output);
        }
    }
}
