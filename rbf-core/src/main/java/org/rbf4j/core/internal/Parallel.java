package org.rbf4j.core.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on a chosen number of threads, the caller's among them. */
public final class Parallel {
    private static final ExecutorService POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "rbf4j-worker");
        thread.setDaemon(true);
        return thread;
    });

    private final int tasks;
    private final AtomicInteger next = new AtomicInteger();
    private int failedTask = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    private Parallel(int tasks) {
        this.tasks = tasks;
    }

    /** Work on the items from {@code from} up to, but not including, {@code to}. */
    @FunctionalInterface
    public interface Range {
        void run(int from, int to);
    }

    /** Returns a user's choice of thread count, if it is sound. */
    public static int checked(int threads) {
        checkArgument(
                threads >= 1 && threads <= 1024, "The number of threads must be from 1 to 1024, but is %s.", threads);
        return threads;
    }

    public static int cores() {
        return Runtime.getRuntime().availableProcessors();
    }

    /**
     * Runs tasks 0 to {@code tasks - 1}. Each thread takes one worker from the supplier, so a worker may own scratch
     * space. If tasks fail, the lowest one's exception is thrown, whatever the thread count.
     */
    public static void run(int tasks, int threads, Supplier<IntConsumer> workers) {
        if (tasks == 0) {
            return;
        }
        Parallel job = new Parallel(tasks);
        List<CompletableFuture<?>> helpers = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, tasks); i++) {
            helpers.add(CompletableFuture.runAsync(() -> job.work(workers), POOL));
        }
        job.work(workers);
        helpers.forEach(CompletableFuture::join);
        job.rethrow();
    }

    /** Runs items 0 to {@code items - 1} in ranges of {@code chunk}, which do not depend on the thread count. */
    public static void ranges(int items, int chunk, int threads, Supplier<Range> workers) {
        run((int) ((items + (long) chunk - 1) / chunk), threads, () -> {
            Range worker = workers.get();
            return task -> worker.run(task * chunk, (int) Math.min(items, (task + 1L) * chunk));
        });
    }

    private void work(Supplier<IntConsumer> workers) {
        int task = -1;
        try {
            IntConsumer worker = workers.get();
            while ((task = next.getAndIncrement()) < tasks) {
                worker.accept(task);
            }
        } catch (RuntimeException | Error e) {
            fail(task, e);
        }
    }

    private synchronized void fail(int task, Throwable cause) {
        next.set(tasks);
        if (task < failedTask) {
            failedTask = task;
            failure = cause;
        }
    }

    private synchronized void rethrow() {
        if (failure != null) {
            Throwables.throwIfUnchecked(failure);
        }
    }
}
