package org.rbf4j.experiments.output;

import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.rbf4j.core.internal.support.AtomicFile;

/**
 * A field through time, as .vtu frames beside a .pvd index. The frames wait in a folder of their own, so a run that
 * fails leaves an earlier series as it was.
 */
public final class Series implements Closeable {
    private final Path index;
    private final Path waiting;
    private final int steps;
    private final int stride;
    private final List<Double> times = new ArrayList<>();
    private final List<String> files = new ArrayList<>();
    private int level;

    /** Takes the number of time steps, and the most frames to keep after the first. */
    public Series(Path index, int steps, int frames) throws IOException {
        this.index = index;
        this.steps = steps;
        stride = Math.max(1, (int) Math.ceil((double) steps / frames));
        waiting =
                Files.createTempDirectory(requireNonNull(index.toAbsolutePath().getParent()), ".rbf4j-");
    }

    /** Takes the start and then each step, and asks for the field only if it is to be a frame. */
    public void offer(double time, Supplier<Field> field) {
        if (level % stride == 0 || level >= steps) {
            String name = format("%s_%04d.vtu", MoreFiles.getNameWithoutExtension(index), files.size());
            times.add(time);
            files.add(name);
            try {
                AtomicFile.write(waiting.resolve(name), out -> Vtu.write(field.get(), out));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        level++;
    }

    /** Puts the files in place, and returns the number of frames. */
    public int finish() throws IOException {
        for (String name : files) {
            Files.move(waiting.resolve(name), index.resolveSibling(name), StandardCopyOption.ATOMIC_MOVE);
        }
        AtomicFile.write(index, out -> Vtu.writeSeries(times, files, out));
        return files.size();
    }

    @Override
    public void close() throws IOException {
        MoreFiles.deleteRecursively(waiting, RecursiveDeleteOption.ALLOW_INSECURE);
    }
}
