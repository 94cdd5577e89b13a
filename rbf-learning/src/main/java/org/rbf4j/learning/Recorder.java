package org.rbf4j.learning;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.learning.internal.data.Labelled;
import org.rbf4j.learning.internal.data.Purpose;
import org.rbf4j.shape.Band;
import org.rbf4j.shape.Fallback;

/** Gathers the stencils that a {@link Fallback} corrects, to retrain on. Each distinct stencil is kept once. */
public final class Recorder implements Fallback.Listener {
    private static final Comparator<Labelled> ORDER = Comparator.comparingDouble(Labelled::epsilon)
            .thenComparing(sample -> sample.nodes().toFlatArray(), Arrays::compare);

    private final Band band;
    /** Sorted, so that the order in which threads report does not show. */
    private final Set<Labelled> samples = new TreeSet<>(ORDER);

    private @Nullable Purpose purpose;

    /** Takes the band into which the fallback corrects. */
    public Recorder(Band band) {
        this.band = band;
    }

    @Override
    public synchronized void corrected(Stencil stencil, double proposed, double epsilon) {
        if (purpose == null) {
            purpose = new Purpose(stencil.kernel(), stencil.size(), band);
        }
        checkArgument(
                purpose.nodes() == stencil.size()
                        && purpose.kernel().name().equals(stencil.kernel().name()),
                "A data set holds one kind of stencil, and this one has %s, not %s with %s nodes. Fix the"
                        + " kernel and the number of neighbours.",
                purpose,
                stencil.kernel().name(),
                stencil.size());
        samples.add(new Labelled(stencil.nodes(), epsilon));
    }

    /** Returns the stencils so far, if there are any. */
    public synchronized Optional<DataSet> dataSet() {
        return Optional.ofNullable(purpose)
                .map(known -> new DataSet(known, List.copyOf(samples), List.of("corrected by the fallback")));
    }

    /**
     * Adds the stencils that a file lacks to it, or creates it, and returns their number. Programs that append at the
     * same time take turns. With no stencils, the file is left alone.
     */
    public int appendTo(Path file) throws IOException {
        Optional<DataSet> recorded = dataSet();
        if (recorded.isEmpty()) {
            return 0;
        }
        AtomicFile.requireWritable(file);
        // The file itself is replaced, so the lock is on one beside it. A JVM may hold that lock only once.
        synchronized (Recorder.class) {
            try (FileChannel turn = FileChannel.open(
                    file.resolveSibling("." + file.getFileName() + ".lock"),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE)) {
                turn.lock();
                return append(recorded.get(), file);
            }
        }
    }

    private static int append(DataSet recorded, Path file) throws IOException {
        DataSet old = Files.exists(file)
                ? DataSet.read(file, recorded.kernel())
                : new DataSet(recorded.purpose, List.of(), List.of());
        Set<Labelled> known = new HashSet<>(old.samples);
        List<Labelled> added = recorded.samples.stream()
                .filter(sample -> !known.contains(sample))
                .toList();
        old.plus(new DataSet(recorded.purpose, added, recorded.sources())).write(file);
        return added.size();
    }
}
