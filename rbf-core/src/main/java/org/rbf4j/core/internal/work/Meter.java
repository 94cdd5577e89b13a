package org.rbf4j.core.internal.work;

import org.rbf4j.core.Progress;

/** Adds up work from several threads and passes it on to a {@link Progress}, one call at a time. */
public final class Meter {
    private final Progress progress;
    private final String stage;
    private final long total;
    private long done;

    public Meter(Progress progress, String stage, long total) {
        this.progress = progress;
        this.stage = stage;
        this.total = total;
    }

    public synchronized void add(long work) {
        done += work;
        progress.update(stage, done, total);
    }
}
