package org.rbf4j.core.internal.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelTest {
    private static void await(CountDownLatch latch) {
        assertThat(Uninterruptibles.awaitUninterruptibly(latch, 10, TimeUnit.SECONDS))
                .isTrue();
    }

    /** Runs one action on the caller and one on a helper, once both have begun. */
    private static void onTwoThreads(Runnable own, Runnable other) {
        Thread caller = Thread.currentThread();
        CountDownLatch begun = new CountDownLatch(2);
        Parallel.run(2, 2, () -> task -> {
            begun.countDown();
            await(begun);
            (Thread.currentThread().equals(caller) ? own : other).run();
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void rangesDoNotDependOnTheThreads(int threads) {
        Queue<List<Integer>> ranges = new ConcurrentLinkedQueue<>();
        AtomicInteger workers = new AtomicInteger();
        for (int items : new int[] {0, 8, 9}) {
            Parallel.ranges(items, 4, threads, () -> {
                workers.incrementAndGet();
                return (from, to) -> ranges.add(List.of(from, to));
            });
        }
        assertThat(ranges)
                .containsExactlyInAnyOrder(List.of(0, 4), List.of(4, 8), List.of(0, 4), List.of(4, 8), List.of(8, 9));
        assertThat(workers.get()).isBetween(2, 2 * threads);
    }

    @Test
    void jobsNestWithoutWaitingForThePool() {
        AtomicInteger done = new AtomicInteger();
        Parallel.run(20, 8, () -> outer -> Parallel.run(20, 8, () -> inner -> done.incrementAndGet()));
        assertThat(done).hasValue(400);
    }

    @Test
    void theLowestTasksFailureIsThrownThoughItCameLast() {
        CountDownLatch failed = new CountDownLatch(1);
        AtomicInteger begun = new AtomicInteger();
        assertThatThrownBy(() -> Parallel.run(100, 2, () -> task -> {
                    begun.incrementAndGet();
                    if (task == 0) {
                        await(failed);
                    }
                    failed.countDown();
                    throw new ArithmeticException("task " + task);
                }))
                .isInstanceOf(ArithmeticException.class)
                .hasMessage("task 0");
        assertThat(begun).hasValue(2);
    }

    @Test
    void aHelperIsADaemonWithTheCallersClassLoader() {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        List<Object> seen = new ArrayList<>();
        onTwoThreads(
                () -> {},
                () -> Collections.addAll(
                        seen,
                        Thread.currentThread().isDaemon(),
                        Thread.currentThread().getContextClassLoader()));
        assertThat(seen).containsExactly(true, loader);
    }

    @Test
    void anInterruptStopsTheHelperAndStaysWithTheCaller() {
        assertThatThrownBy(() -> onTwoThreads(() -> Thread.currentThread().interrupt(), () -> {
                    for (int i = 0; i < 10_000; i++) {
                        Parallel.checkpoint();
                        Uninterruptibles.sleepUninterruptibly(1, TimeUnit.MILLISECONDS);
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThatThrownBy(() -> Parallel.run(1, 1, () -> task -> {})).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void threadCountsAreChecked() {
        assertThat(IntStream.of(1, 1024).map(Parallel::checked)).containsExactly(1, 1024);
        assertThatThrownBy(() -> Parallel.checked(0)).hasMessageContaining("from 1 to 1024");
        assertThatThrownBy(() -> Parallel.checked(1025)).hasMessageContaining("is 1025");
    }

    @Test
    void aMeterAddsUpInOrder() {
        List<String> heard = new ArrayList<>();
        Meter meter = new Meter((stage, done, total) -> heard.add(stage + done + "/" + total), "at ", 6);
        Parallel.run(3, 3, () -> task -> meter.add(2));
        assertThat(heard).containsExactly("at 2/6", "at 4/6", "at 6/6");
    }
}
