package org.rbf4j.learning.internal.engine;

import java.util.function.Supplier;

/** Sets DJL's properties. This class names nothing of DJL's, so it has run before any of that loads. */
final class Offline {
    static {
        // Without these two, DJL asks a cloud metadata address where it is running.
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
        // The matrices are too small to share out, and the pipeline has threads of its own.
        System.getProperties().putIfAbsent("ai.djl.pytorch.num_threads", "1");
        System.getProperties().putIfAbsent("ai.djl.pytorch.num_interop_threads", "1");
    }

    private Offline() {}

    /** Runs work that uses the engine. Every such use goes through here. */
    static <T> T run(Supplier<T> work) {
        return work.get();
    }
}
