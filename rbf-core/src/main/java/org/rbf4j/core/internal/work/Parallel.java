package org.rbf4j.core.internal.work;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Throwables;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on a chosen number of threads, the caller's among them.
 *
 * <p>All callers share one pool, with a thread per core. A caller never waits for a helper that has not begun, so jobs
 * may nest and the pool may be busy. When the caller is interrupted, every thread stops at its next {@link
 * #checkpoint}.
 */
public final class Parallel {
    private static final long IDLE_SECONDS = 10;
    private static final ThreadPoolExecutor POOL = pool();

    private final Thread caller = Thread.currentThread();
    private final @Nullable Parallel outer = caller instanceof Helper helper ? helper.job : null;
    private final int tasks;
    private final AtomicInteger next = new AtomicInteger();
    private volatile boolean cancelled;
    private int helping;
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

    /** A thread of the pool, which knows whose work it is doing and keeps nothing of the thread that made it. */
    private static final class Helper extends Thread {
        private @Nullable Parallel job;

        Helper(Runnable loop) {
            super(null, loop, "rbf4j-worker", 0, false);
            setDaemon(true);
            setContextClassLoader(null);
        }
    }

    private static ThreadPoolExecutor pool() {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                cores(), cores(), IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Helper::new);
        pool.allowCoreThreadTimeOut(true);
        return pool;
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

    /** Ends the work if the thread that asked for it was interrupted. That thread keeps its interrupted status. */
    public static void checkpoint() {
        Thread thread = Thread.currentThread();
        if (thread.isInterrupted()
                || (thread instanceof Helper helper && helper.job != null && helper.job.isCancelled())) {
            throw new CancellationException("The thread was interrupted, so the work was stopped.");
        }
    }

    private boolean isCancelled() {
        return caller.isInterrupted() || cancelled || (outer != null && outer.isCancelled());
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
        Runnable help = () -> job.help(workers);
        int helpers = Math.min(Math.min(threads, tasks) - 1, POOL.getCorePoolSize());
        for (int i = 0; i < helpers; i++) {
            POOL.execute(help);
        }
        job.work(workers);
        for (int i = 0; i < helpers; i++) {
            POOL.remove(help);
        }
        job.finish();
    }

    /** Runs items 0 to {@code items - 1} in ranges of {@code chunk}, which do not depend on the thread count. */
    public static void ranges(int items, int chunk, int threads, Supplier<Range> workers) {
        run((int) ((items + (long) chunk - 1) / chunk), threads, () -> {
            Range worker = workers.get();
            return task -> worker.run(task * chunk, (int) Math.min(items, (task + 1L) * chunk));
        });
    }

    /** Returns the function's result for each item, in their order. */
    public static <T, R> List<R> map(List<T> items, int threads, Function<T, R> function) {
        Map<Integer, R> results = new ConcurrentSkipListMap<>();
        run(items.size(), threads, () -> i -> results.put(i, function.apply(items.get(i))));
        return List.copyOf(results.values());
    }

    private void help(Supplier<IntConsumer> workers) {
        synchronized (this) {
            if (next.get() >= tasks) {
                return;
            }
            helping++;
        }
        Helper helper = (Helper) Thread.currentThread();
        helper.job = this;
        helper.setContextClassLoader(caller.getContextClassLoader());
        work(workers);
        helper.job = null;
        helper.setContextClassLoader(null);
        synchronized (this) {
            helping--;
            notifyAll();
        }
    }

    private void work(Supplier<IntConsumer> workers) {
        int task = -1;
        try {
            IntConsumer worker = workers.get();
            while ((task = next.getAndIncrement()) < tasks) {
                checkpoint();
                worker.accept(task);
            }
        } catch (Throwable e) {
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

    /** Waits for the helpers even through an interrupt, so that none outlives the call. */
    private synchronized void finish() {
        while (helping > 0) {
            try {
                wait();
            } catch (InterruptedException e) {
                cancelled = true;
            }
        }
        if (cancelled) {
            caller.interrupt();
        }
        if (failure != null) {
            Throwables.throwIfUnchecked(failure);
            // Other JVM languages let a kernel or a selector throw a checked exception.
            throw new IllegalStateException(failure);
        }
    }
}
