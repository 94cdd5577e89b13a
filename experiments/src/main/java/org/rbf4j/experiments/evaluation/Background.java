package org.rbf4j.experiments.evaluation;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** A step that one thread must do alone, such as reading a table, done beside the main work if threads allow. */
public final class Background<T> {
    private final FutureTask<T> task;

    public Background(int threads, Callable<T> step) {
        task = new FutureTask<>(step);
        if (threads > 1) {
            Thread thread = new Thread(task, "rbf4j-background");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Waits for the step, or does it now if it has not begun, and throws what it threw. */
    public T result() throws IOException {
        task.run();
        try {
            return task.get();
        } catch (ExecutionException e) {
            Throwable cause = requireNonNull(e.getCause());
            Throwables.throwIfInstanceOf(cause, IOException.class);
            Throwables.throwIfUnchecked(cause);
            throw new IllegalStateException(cause);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The thread was interrupted, so the work was stopped.");
        }
    }
}
