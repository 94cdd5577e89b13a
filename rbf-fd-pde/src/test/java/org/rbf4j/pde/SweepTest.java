package org.rbf4j.pde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.rbf4j.pde.ConservationTest.box;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.support.Text;

/** Awkward parts at random. {@code -Drbf.sweep=100} runs the whole sweep, and prints how good the estimates were. */
class SweepTest {
    private static final int PARTS = Integer.getInteger("rbf.sweep", 10);

    private static Region fins(SplittableRandom random) {
        Region part = box(0, 0, 1, random.nextDouble(0.05, 0.3));
        for (int fin = random.nextInt(2, 7); fin > 0; fin--) {
            double x = random.nextDouble(0.95);
            part = part.plus(box(x, 0.02, x + random.nextDouble(0.005, 0.08), random.nextDouble(0.4, 1)));
        }
        return part;
    }

    private static Region wedges(SplittableRandom random) {
        double y = random.nextDouble(0.1, 0.5);
        return box(0, 0, 0.6, 0.6)
                .plus(Polygon.of(
                        Point.of(0.5, y),
                        Point.of(1.3, random.nextDouble()),
                        Point.of(0.5, y + random.nextDouble(0.02, 0.2))))
                .minus(Polygon.of(
                        Point.of(-0.1, y),
                        Point.of(0.35, random.nextDouble(0.1, 0.5)),
                        Point.of(-0.1, y + random.nextDouble(0.005, 0.1))));
    }

    private static Region holes(SplittableRandom random) {
        double first = random.nextDouble(0.05, 0.2);
        double second = random.nextDouble(0.05, 0.2);
        double x = first + Math.pow(10, -random.nextDouble(1, 4));
        double apart = first + second + Math.pow(10, -random.nextDouble(1, 4));
        double angle = random.nextDouble(-0.7, 0.7);
        return box(0, 0, 1, 1)
                .minus(Ball.of(Point.of(x, 0.5), first))
                .minus(Ball.of(Point.of(x + apart * Math.cos(angle), 0.5 + apart * Math.sin(angle)), second));
    }

    private static Region rough(SplittableRandom random) {
        int count = random.nextInt(8, 300);
        double roughness = Math.min(0.3, random.nextDouble(1, 4) / count);
        return Polygon.of(IntStream.range(0, count)
                .mapToObj(i -> {
                    double angle = 2 * Math.PI * i / count;
                    double radius = 0.45 + 0.1 * Math.cos(3 * angle) + random.nextDouble(-roughness, roughness);
                    return Point.of(0.5 + radius * Math.cos(angle), 0.5 + radius * Math.sin(angle));
                })
                .toArray(Point[]::new));
    }

    private static Region steps(SplittableRandom random) {
        Region part = box(0, 0, 0, 1, 0.6, random.nextDouble(0.1, 0.3))
                .plus(box(random.nextDouble(0.3), 0, 0, random.nextDouble(0.4, 0.7), random.nextDouble(0.2, 0.8), 0.7));
        return random.nextBoolean()
                ? part.minus(box(0.2, 0.1, 0.4, 2, 0.1 + random.nextDouble(0.03, 0.3), 2))
                : part.minus(Ball.of(Point.of(random.nextDouble(), 0.3, 0.3), random.nextDouble(0.1, 0.25)));
    }

    @Test
    @Tag("sweep")
    void noPartBlowsUpStallsOrIsRefused() {
        List<Function<SplittableRandom, Region>> kinds =
                List.of(SweepTest::fins, SweepTest::wedges, SweepTest::holes, SweepTest::rough, SweepTest::steps);
        ListMultimap<String, Double> ratios =
                MultimapBuilder.treeKeys().arrayListValues().build();
        List<Double> silent = new ArrayList<>();
        SoftAssertions softly = new SoftAssertions();
        for (int seed = 0; seed < PARTS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Region part = kinds.get(seed % kinds.size()).apply(random);
            double distance = random.nextDouble(0.025, 0.06) + (part.dimension() == 3 ? 0.06 : 0);
            Spacing spacing = Spacing.uniform(distance).withSeed(seed);
            softly.assertThatCode(() -> {
                        staysSealed(part, spacing);
                        Solution smooth = sound(Poisson.on(part, Manufactured::laplacian)
                                .dirichlet(part.boundary(), Manufactured::u)
                                .solve(spacing));
                        BiConsumer<String, Judged> record = (kind, judged) -> {
                            ratios.put(kind + " in " + part.dimension() + "-D", judged.ratio);
                            if (judged.ratio < 0.4
                                    && judged.u.notices().stream().noneMatch(Notice::isWarning)) {
                                silent.add(judged.ratio);
                            }
                        };
                        record.accept("smooth", new Judged(smooth, part, points -> points.map(Manufactured::u)));
                        Spacing close = Spacing.uniform(distance / (part.dimension() == 3 ? 2.5 : 4));
                        Poisson cooled = Poisson.on(part, p -> -1).robin(part.boundary(), p -> 3, p -> p.y());
                        record.accept(
                                "cooled", new Judged(sound(cooled.solve(spacing)), part, cooled.solve(close)::at));
                        Heat quenched = Heat.on(part, 1, p -> 1 + p.x()).robin(part.boundary(), p -> 10, (p, t) -> 0);
                        double until = Math.pow(10, -random.nextDouble(1.3, 2.5));
                        record.accept(
                                "quenched",
                                new Judged(
                                        sound(quenched.solve(spacing, until / 40, until)),
                                        part,
                                        quenched.solve(close, until / 100, until)::at));
                    })
                    .as("part %d", seed)
                    .doesNotThrowAnyException();
        }
        ratios.asMap().forEach((kind, own) -> {
            if (PARTS > 10) {
                System.out.println("Estimate over error, " + kind + ": "
                        + own.stream()
                                .sorted()
                                .map(ratio -> Text.rounded(ratio, 2))
                                .toList());
            }
        });
        softly.assertThat(ratios.values().stream()
                        .filter(ratio -> ratio >= 0.7 && ratio <= 3)
                        .count())
                .isGreaterThanOrEqualTo(ratios.size() * 9L / 10);
        softly.assertThat(silent).isEmpty();
        softly.assertAll();
    }

    /** A solution, with its estimated error over its true one. */
    private record Judged(Solution u, double ratio) {
        Judged(Solution u, Region part, Function<Points, double[]> exact) {
            this(u, u.errorEstimate() / Manufactured.largestError(u, part, exact));
        }
    }

    private static Solution sound(Solution u) {
        assertThat(u.notes()).noneMatch(note -> note.contains("stalled"));
        assertThat(u.imbalance()).isLessThan(1e-8);
        return u;
    }

    /** A growing mode shows only in steps that are shorter than its own time, so several lengths are tried. */
    private static void staysSealed(Region part, Spacing spacing) {
        for (double step : new double[] {1e-6, 1e-4, 1e-2}) {
            List<Double> heats = new ArrayList<>();
            Solution u = sound(Heat.on(part, 1, p -> 2 + Math.sin(3 * p.x() + p.y()))
                    .neumann(part.boundary(), (p, t) -> 0)
                    .withObserver(level -> heats.add(level.integral()))
                    .solve(spacing, step, 25 * step));
            assertThat(u.integral()).isCloseTo(heats.get(0), withinPercentage(1e-7));
            assertThat(Doubles.max(u.values())).as("step %s", step).isLessThan(3.1);
            assertThat(Doubles.min(u.values())).as("step %s", step).isGreaterThan(0.9);
        }
    }
}
