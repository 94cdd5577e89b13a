package org.rbf4j.experiments.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.rbf4j.core.internal.support.AtomicFile;

/**
 * What a command does when it is stopped: it saves what can be saved, and then leaves no partial file. One hook does
 * both, because hooks run all at once, and a file that is being rescued is itself partial.
 */
public final class Shutdown {
    private static final Set<Runnable> RESCUES = new CopyOnWriteArraySet<>();
    private static boolean watching;

    private Shutdown() {}

    public static synchronized void watch() {
        if (!watching) {
            Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::stop));
            watching = true;
        }
    }

    public static void addRescue(Runnable rescue) {
        RESCUES.add(rescue);
    }

    public static void removeRescue(Runnable rescue) {
        RESCUES.remove(rescue);
    }

    private static void stop() {
        try {
            RESCUES.forEach(Runnable::run);
        } finally {
            AtomicFile.unfinished().forEach(Shutdown::clearAway);
        }
    }

    private static void clearAway(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            System.err.println("rbf: " + file + " is incomplete, and could not be removed.");
        }
    }
}
