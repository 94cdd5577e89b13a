package org.rbf4j.experiments.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class BackgroundTest {

    @Test
    void aStepHasAThreadOnlyIfThereIsOneToSpare() throws Exception {
        assertThat(new Background<>(1, Thread::currentThread).result()).isSameAs(Thread.currentThread());
        CompletableFuture<Thread> runner = new CompletableFuture<>();
        Background<Boolean> step = new Background<>(2, () -> runner.complete(Thread.currentThread()));
        assertThat(runner.get()).isNotSameAs(Thread.currentThread()).matches(Thread::isDaemon);
        assertThat(step.result()).isTrue();
    }

    @Test
    void whatAStepThrowsIsThrownAsItIs() throws Exception {
        for (Exception failure : List.of(new IOException(), new IllegalArgumentException())) {
            assertThatThrownBy(new Background<>(2, () -> {
                        throw failure;
                    })::result)
                    .isSameAs(failure);
        }
    }
}
