package org.rbf4j.core.internal.file;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.ThreadLocalRandom;

/** Writes beside the target and then renames, so that a failure or a kill leaves what was there before. */
public final class AtomicFile {
    private AtomicFile() {}

    /** The bytes of a file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Refuses a place that cannot take a file. Call it before long work, so that the work is not lost. */
    public static void requireWritable(Path file) {
        checkArgument(!Files.isDirectory(file), "%s is a folder. Name a file to write.", file);
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        checkArgument(Files.isDirectory(folder), "The folder of %s does not exist. Create it first.", file);
        checkArgument(
                Files.isWritable(Files.exists(file) ? file : folder),
                "%s cannot be written. Check its permissions.",
                file);
    }

    public static void write(Path file, Content content) throws IOException {
        requireWritable(file);
        boolean exists = Files.exists(file);
        if (exists && !Files.isRegularFile(file)) {
            // A pipe or a device must be written, not replaced.
            writeDirectly(file, content);
            return;
        }
        Path target = exists ? file.toRealPath() : file;
        Path partial = target.resolveSibling(
                ".rbf4j-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
        try {
            forgetOnExit(partial);
            writeDirectly(partial, content);
            if (exists && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(target));
            }
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Has an interrupted program clear away its partial file. */
    private static void forgetOnExit(Path partial) {
        if (partial.getFileSystem().equals(FileSystems.getDefault())) {
            partial.toFile().deleteOnExit();
        }
    }

    private static void writeDirectly(Path file, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
            content.writeTo(out);
        }
    }
}
