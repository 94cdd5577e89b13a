package org.rbf4j.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.core.internal.testing.Seeded;

/** How the library behaves as a guest in someone else's program. */
class ApplicationTest {
    private static final Points SITES = Seeded.points(400, 2, 1);
    private static final double[] VALUES = SITES.map(Seeded::smooth);
    private static final Points QUERIES = Seeded.points(3000, 2, 2);
    private static final Rbf SPLINE = Rbf.of(Kernels.thinPlate());

    @TempDir
    Path folder;

    private static long threadsNamed(String pattern) {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().matches(pattern))
                .count();
    }

    /** Returns (1 + r²)^-power, which tells of each value that is asked of it. */
    private static Kernel kernel(double power, Runnable onValue) {
        return new Kernel() {
            @Override
            public double value(double r) {
                onValue.run();
                return Math.pow(1 + r * r, -power);
            }

            @Override
            public double slopeOverR(double r) {
                return -2 * power * Math.pow(1 + r * r, -power - 1);
            }

            @Override
            public double curvature(double r) {
                return slopeOverR(r) + 4 * power * (power + 1) * r * r * Math.pow(1 + r * r, -power - 2);
            }
        };
    }

    @ParameterizedTest
    @EnumSource
    void anInterruptStopsEveryThreadSoon(Layout layout) throws InterruptedException {
        Thread caller = Thread.currentThread();
        AtomicLong calls = new AtomicLong();
        Kernel kernel = kernel(1, () -> {
            if (calls.incrementAndGet() == 10_000) {
                caller.interrupt();
            }
        });
        Points sites = Seeded.points(layout == Layout.GLOBAL ? 3000 : 100_000, 2, 1);
        Rbf method = Rbf.of(kernel, ShapeSelector.fixed(300))
                .withLayout(layout)
                .withNeighbors(20)
                .withThreads(2);
        assertThatThrownBy(() -> method.fit(sites, sites.map(Point::x)).at(sites))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        long atEnd = calls.get();
        Thread.sleep(50);
        assertThat(calls.get()).isEqualTo(atEnd).isLessThan(300_000);
    }

    @Test
    void manyCallersShareAThreadPerCore() throws Exception {
        Interpolant fit = SPLINE.withThreads(8).fit(SITES, VALUES);
        ExecutorService callers = Executors.newFixedThreadPool(16);
        try {
            for (Future<double[]> result :
                    callers.invokeAll(Collections.<Callable<double[]>>nCopies(32, () -> fit.at(QUERIES)))) {
                assertThat(result.get()).isEqualTo(fit.withThreads(1).at(QUERIES));
            }
        } finally {
            callers.shutdown();
        }
        assertThat(threadsNamed("rbf4j-worker"))
                .isBetween(1L, (long) Runtime.getRuntime().availableProcessors());
    }

    @Test
    void aLimitHoldsForPivotingAndAfterLoading() throws IOException {
        long before = threadsNamed("(?i).*ojalgo.*");
        Set<Thread> used = ConcurrentHashMap.newKeySet();
        Kernel kernel = kernel(1, () -> used.add(Thread.currentThread()));
        Points sites = Seeded.points(700, 2, 1);
        Interpolant fit =
                Rbf.of(kernel, ShapeSelector.fixed(0.7)).withThreads(1).fit(sites, sites.map(Seeded::smooth));
        assertThat(fit.notes()).anyMatch(note -> note.contains("Pivoting"));
        fit.save(folder.resolve("model"));
        assertThat(Seeded.error(
                        Interpolant.load(folder.resolve("model"), kernel).at(QUERIES), QUERIES, Seeded::smooth))
                .isLessThan(1e-4);
        assertThat(used).containsExactly(Thread.currentThread());
        assertThat(threadsNamed("(?i).*ojalgo.*")).isLessThanOrEqualTo(before);
    }

    @ParameterizedTest
    @EnumSource
    void anInterpolantTravelsInAStreamAndBySerialization(Layout layout) throws Exception {
        Interpolant fit = Rbf.of(Kernels.matern(1.5), ShapeSelector.fixed(3))
                .withLayout(layout)
                .fit(SITES, VALUES);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        fit.save(bytes);
        fit.save(folder.resolve("model"));
        assertThat(folder.resolve("model")).hasBinaryContent(bytes.toByteArray());
        Interpolant loaded = Interpolant.load(new ByteArrayInputStream(bytes.toByteArray()));
        assertThat(loaded.at(SITES)).isEqualTo(fit.at(SITES));
        assertThat(loaded.method()).isEqualTo(fit.method()).hasSameHashCodeAs(fit.method());
        assertThatThrownBy(() -> Interpolant.load(new ByteArrayInputStream(bytes.toByteArray(), 0, 999)))
                .isInstanceOf(DamagedFileException.class);

        bytes.reset();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(fit);
        }
        byte[] sent = bytes.toByteArray();
        assertThat(((Interpolant) new ObjectInputStream(new ByteArrayInputStream(sent)).readObject()).at(SITES))
                .isEqualTo(fit.at(SITES));
        sent[sent.length / 2]++;
        assertThatThrownBy(() -> new ObjectInputStream(new ByteArrayInputStream(sent)).readObject())
                .isInstanceOf(InvalidObjectException.class)
                .hasMessageContaining("checksum");
    }

    @ParameterizedTest
    @EnumSource(names = {"GLOBAL", "BLENDED"})
    void onePointCostsNextToNoMemory(Layout layout) {
        Rbf method = SPLINE.withLayout(layout).withAxes(Axes.scaled(1, 2));
        Interpolant fit = method.fit(SITES, VALUES);
        assertThat(fit.at(0.3, 0.4)).isEqualTo(fit.at(Points.of(new double[][] {{0.3, 0.4}}))[0]);
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 1000; i++) {
            fit.at(i / 1000.0, 0.5);
        }
        assertThat((threads.getCurrentThreadAllocatedBytes() - before) / 1000).isLessThanOrEqualTo(200);
        assertThat(method.fit(SITES, SITES.map(Point::x), SITES.map(Point::y)).columnsAt(0.3, 0.4))
                .containsExactly(new double[] {0.3, 0.4}, within(1e-9));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> fit.at(Double.NaN, 0))
                .withMessageContaining("NaN");
        assertThatIllegalArgumentException().isThrownBy(() -> fit.at(1)).withMessageContaining("1-D");
    }

    @Test
    void eachCauseHasItsOwnException() {
        Points grid = Points.grid(Points.ticks(0, 1, 4), Points.ticks(0, 1, 2));
        assertThatThrownBy(() -> SPLINE.withAxes(Axes.parse("1,0/")).fit(grid, grid.map(Point::y)))
                .isInstanceOf(SingularSystemException.class)
                .hasMessageContaining("axes");
        assertThatThrownBy(() ->
                        Rbf.of(Kernels.gaussian(), ShapeSelector.fixed(1e-9)).fit(grid, grid.map(Point::y)))
                .isInstanceOf(SingularSystemException.class);
        Points many = Seeded.points(1_000_000, 2, 1);
        assertThatThrownBy(() -> Rbf.of(Kernels.gaussian(), stencil -> 1).fit(many, new double[many.size()]))
                .isInstanceOf(InsufficientMemoryException.class);
        Interpolant wide = SPLINE.fit(grid, new double[100_000][grid.size()]);
        assertThatThrownBy(() -> wide.columnsAt(many))
                .isInstanceOf(InsufficientMemoryException.class)
                .hasMessageContaining("in parts");
        assertThatThrownBy(() -> Interpolant.load(Files.writeString(folder.resolve("text"), "x,y")))
                .isInstanceOf(DamagedFileException.class);
    }

    @Test
    void aUsersOwnExceptionIsNotTakenForAFailedValidation() {
        IllegalArgumentException bug = new IllegalArgumentException("my bug");
        Interpolant fit = Rbf.of(Kernels.gaussian(), stencil -> {
                    throw bug;
                })
                .withNeighbors(10)
                .fit(SITES, VALUES);
        assertThatThrownBy(fit::report).isSameAs(bug);
        assertThatThrownBy(() -> fit.at(QUERIES)).isSameAs(bug);
    }

    @Test
    void savingCallsNoListenerAndLeavesNothingBehind() throws IOException {
        List<String> heard = Collections.synchronizedList(new ArrayList<>());
        Interpolant fit =
                SPLINE.withProgress((stage, done, total) -> heard.add(stage)).fit(SITES, VALUES);
        assertThat(heard).contains("fitting");
        heard.clear();
        Path file = folder.resolve("model");
        fit.save(file);
        assertThat(heard).isEmpty();
        assertThat(folder.toFile().list()).containsExactly("model");
        assertThat(AtomicFile.unfinished()).isEmpty();
        List<String> later = new ArrayList<>();
        fit.withProgress((stage, done, total) -> later.add(stage)).at(SITES);
        assertThat(later).contains("evaluating");
    }

    @Test
    void kernelsOfOneNameAreToldApartByTheirValues() throws IOException {
        Interpolant fit = Rbf.of(kernel(2, () -> {}), ShapeSelector.fixed(9)).fit(SITES, VALUES);
        fit.save(folder.resolve("model"));
        assertThat(fit.report().flags()).startsWith("--kernel custom --shape 9 ");
        assertThat(Interpolant.load(folder.resolve("model"), kernel(1, () -> {}), kernel(2, () -> {}))
                        .at(SITES))
                .isEqualTo(fit.at(SITES));
    }

    @Test
    void recipesAreEqualIfTheirResultsAre() {
        Rbf base = Rbf.of(Kernels.gaussian(), ShapeSelector.fixed(2));
        assertThat(base.withThreads(1).withLayout(Layout.GLOBAL))
                .isEqualTo(base)
                .hasSameHashCodeAs(base);
        assertThat(List.of(
                        base,
                        SPLINE,
                        base.withSelector(ShapeSelector.fixed(3)),
                        base.withDegree(1),
                        base.withSmoothing(1),
                        base.withAxes(Axes.scaled(1, 2)),
                        base.withNeighbors(9),
                        base.withNeighbors(10),
                        base.withNeighbors(9).withLayout(Layout.BLENDED)))
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @EnumSource(names = {"NEAREST", "BLENDED"})
    void aLimitSetAfterTheFitHoldsForItsFirstErrorBarsAndReport(Layout layout) {
        Set<Thread> used = ConcurrentHashMap.newKeySet();
        Rbf method = Rbf.of(Kernels.inverseMultiquadric(), stencil -> {
                    used.add(Thread.currentThread());
                    return 1 / stencil.radius();
                })
                .withLayout(layout)
                .withNeighbors(20)
                .withThreads(4);
        for (Consumer<Interpolant> ask :
                List.<Consumer<Interpolant>>of(fit -> fit.deviationAt(0.5, 0.5), Interpolant::report)) {
            Points sites = Seeded.points(3000, 2, 1);
            Interpolant fit = method.fit(sites, sites.map(Seeded::smooth)).withThreads(1);
            used.clear();
            ask.accept(fit);
            assertThat(used).containsExactly(Thread.currentThread());
        }
    }
}
