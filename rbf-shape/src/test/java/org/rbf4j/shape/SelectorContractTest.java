package org.rbf4j.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.UnsuitableStencilException;
import org.rbf4j.core.internal.testing.Seeded;

/** What every selector can say of itself, whether it is built in or a user's. */
class SelectorContractTest {
    private static final Points SITES = Seeded.points(150, 2, 1);
    private static final double[] VALUES = SITES.map(Seeded::smooth);

    static Stream<ShapeSelector> selectors() {
        Band low = new Band(7, 8);
        return Stream.of(
                        ShapeSelector.fixed(0.25),
                        ShapeSelectors.conditioned(low),
                        ShapeSelectors.adam(),
                        ShapeSelectors.hardy(),
                        ShapeSelectors.franke(),
                        ShapeSelectors.modifiedFranke(),
                        ShapeSelectors.rippa().withCandidates(1, 2).withConditionCap(Double.POSITIVE_INFINITY),
                        ShapeSelectors.mle(),
                        ShapeSelectors.mleAsPrinted())
                .flatMap(plain -> Stream.of(
                        plain,
                        Fallback.around(plain, Double.POSITIVE_INFINITY),
                        Fallback.around(plain, 9, low),
                        Fallback.around(Fallback.around(plain, 9, low), 12),
                        Fallback.around(Fallback.around(plain, 12), 9, low)));
    }

    @ParameterizedTest
    @MethodSource("selectors")
    void aNameFindsAnEqualSelector(ShapeSelector selector) {
        assertThat(ShapeSelector.named(selector.name())).isEqualTo(selector).hasSameHashCodeAs(selector);
        assertThat(selector.storedForm()).contains(selector.name());
        assertThat(selector.readsValues()).isEqualTo(selector.name().matches("(rippa|mle).*"));
        assertThat(selectors().filter(selector::equals)).hasSize(1);
    }

    @Test
    void badNamesAreExplained() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ShapeSelector.named("hardly"))
                .withMessageContaining("hardy,");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ShapeSelector.named("hardy --cap 9"))
                .withMessageContaining("--cap has no effect");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ShapeSelector.named("adam --band"))
                .withMessageContaining("needs a value");
        assertThat(ShapeSelector.named("rippa --candidates a"))
                .isEqualTo(ShapeSelectors.rippa().withCandidates(Candidates.setA()));
    }

    @Test
    void theTunerSearchesWithAStandInEvenThroughAFallback() {
        AtomicInteger calls = new AtomicInteger();
        ShapeSelector dear = new ShapeSelector() {
            @Override
            public double epsilon(Stencil stencil) {
                calls.incrementAndGet();
                return standIn().epsilon(stencil);
            }

            @Override
            public ShapeSelector standIn() {
                return ShapeSelectors.conditioned();
            }
        };
        Fallback guarded = Fallback.around(dear, 12);
        Interpolant fit = AutoRbf.tuner().withSelector(guarded).fit(SITES, VALUES);
        assertThat(fit.method().selector()).containsSame(guarded);
        assertThat(calls.get()).isBetween(1, SITES.size()).isEqualTo((int) guarded.stencils());
        assertThat(Fallback.around(ShapeSelectors.adam(), 12).standIn().name())
                .isEqualTo("conditioned --band 11,11.5 --fallback 12");
    }

    @Test
    void aFixedEpsilonKeepsItsMeaningInAFile(@TempDir Path folder) throws IOException {
        Points wide = Seeded.moved(SITES, x -> new double[] {1000 * x[0], x[1]});
        Interpolant fit =
                AutoRbf.tuner().withSelector(ShapeSelector.fixed(0.01)).fit(wide, VALUES);
        fit.save(folder.resolve("model"));
        ShapeSelector loaded =
                Interpolant.load(folder.resolve("model")).method().selector().orElseThrow();
        assertThat(AutoRbf.tuner().withSelector(loaded).fit(wide, VALUES).method())
                .isEqualTo(fit.method());
        assertThat(fit.method().axes()).isEqualTo(Axes.identity());
    }

    @Test
    void theTunerPassesOverARefusalButNotABug() {
        IllegalArgumentException bug = new IllegalArgumentException("my bug");
        assertThatThrownBy(() -> AutoRbf.tuner()
                        .withSelector(stencil -> {
                            throw bug;
                        })
                        .fit(SITES, VALUES))
                .isSameAs(bug);
        ShapeSelector choosy = stencil -> {
            if (!stencil.kernel().name().equals("imq")) {
                throw new UnsuitableStencilException("Use imq.");
            }
            return 3;
        };
        assertThat(AutoRbf.tuner()
                        .withSelector(choosy)
                        .fit(SITES, VALUES)
                        .method()
                        .kernel()
                        .name())
                .isEqualTo("imq");
    }

    @Test
    void savingMovesNoCountAndCallsNoListener(@TempDir Path folder) throws IOException {
        AtomicLong heard = new AtomicLong();
        Fallback fallback = Fallback.around(ShapeSelector.fixed(0.01), 12)
                .withListener((stencil, proposed, used) -> heard.incrementAndGet());
        Interpolant fit = Rbf.of(Kernels.gaussian(), fallback)
                .withLayout(Layout.BLENDED)
                .withNeighbors(20)
                .fit(SITES, VALUES);
        long fitted = heard.get();
        fit.save(folder.resolve("model"));
        assertThat(fitted)
                .isPositive()
                .isEqualTo(heard.get())
                .isEqualTo(fallback.corrections())
                .isEqualTo(fallback.stencils());
    }

    @Test
    void tuningStopsAtAnInterrupt() {
        Tuner tuner = AutoRbf.tuner()
                .withProgress((stage, done, total) -> Thread.currentThread().interrupt());
        assertThatThrownBy(() -> tuner.fit(SITES, VALUES)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
