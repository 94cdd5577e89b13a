package org.rbf4j.core;

/** Hears how far long work has come. Calls for one job come one at a time, but from any thread. */
@FunctionalInterface
public interface Progress {
    /** Says that {@code done} of the {@code total} units of the named stage are finished. */
    void update(String stage, long done, long total);

    /** Returns a listener that ignores everything. */
    static Progress none() {
        return (stage, done, total) -> {};
    }
}
