package org.rbf4j.core.internal.support;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.badInput;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** Writes beside the target and then renames, so that a failure or a kill leaves what was there before. */
public final class AtomicFile {
    private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();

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
        try {
            boolean exists = exists(file);
            checkArgument(!exists || Files.isWritable(file), "%s cannot be written. Check its permissions.", file);
            if (!isStream(file)) {
                // Permissions do not tell of a read-only disk, so the only sure test is to try.
                Files.delete(Files.createFile(partialFor(exists ? file.toRealPath() : file)));
            }
        } catch (IOException e) {
            String reason = e instanceof FileSystemException known && known.getReason() != null
                    ? known.getReason()
                    : "its folder takes no new file";
            throw badInput("%s cannot be written (%s). Check its name and its folder's permissions.", file, reason);
        }
    }

    /** Unlike {@link Files#exists}, this throws for a name that the file system cannot hold. */
    private static boolean exists(Path file) throws IOException {
        try {
            Files.readAttributes(file, BasicFileAttributes.class);
            return true;
        } catch (NoSuchFileException e) {
            return false;
        }
    }

    /** Returns whether a name is a pipe, a device or an open descriptor, which must be written rather than replaced. */
    private static boolean isStream(Path file) throws IOException {
        return descriptorOf(file).isPresent() || (Files.exists(file) && !Files.isRegularFile(file));
    }

    /** Returns the number of the open descriptor that a name such as /dev/stdout leads to, if it leads to one. */
    public static Optional<String> descriptorOf(Path file) throws IOException {
        Path at = file.toAbsolutePath();
        while (at.getParent() != null && Files.exists(at)) {
            Path folder = at.getParent().toRealPath();
            if (folder.toString().matches("/dev/fd|/proc/[\\w/]+/fd")) {
                return Optional.of(String.valueOf(at.getFileName()));
            }
            if (!Files.isSymbolicLink(at)) {
                break;
            }
            at = folder.resolve(Files.readSymbolicLink(at));
        }
        return Optional.empty();
    }

    public static void write(Path file, Content content) throws IOException {
        requireWritable(file);
        if (isStream(file)) {
            writeDirectly(file, content, StandardOpenOption.APPEND);
            return;
        }
        boolean exists = Files.exists(file);
        Path target = exists ? file.toRealPath() : file;
        Path partial = partialFor(target);
        try {
            UNFINISHED.add(partial);
            writeDirectly(partial, content, StandardOpenOption.CREATE_NEW);
            if (exists && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(target));
            }
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            UNFINISHED.remove(partial);
            Files.deleteIfExists(partial);
        }
    }

    private static Path partialFor(Path target) {
        return target.resolveSibling(
                ".rbf4j-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
    }

    /** Returns the partial files that are being written now, for an application to clear away if it is stopped. */
    public static List<Path> unfinished() {
        return List.copyOf(UNFINISHED);
    }

    private static void writeDirectly(Path file, Content content, StandardOpenOption mode) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, mode), 1 << 16)) {
            content.writeTo(out);
        }
    }
}
