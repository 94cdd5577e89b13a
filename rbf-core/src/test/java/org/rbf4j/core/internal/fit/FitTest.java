package org.rbf4j.core.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;
import static org.rbf4j.core.internal.testing.Fits.PLANES;
import static org.rbf4j.core.internal.testing.Fits.SEGMENTS;
import static org.rbf4j.core.internal.testing.Fits.refitError;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.testing.Seeded;

class FitTest {
    private static final Points LINE = Points.onLine(0, 1, 3, 4);
    private static final double[] VALUES = {1, 2, 6, 3};
    private final Fit fit = Fit.of(SEGMENTS, LINE, new double[][] {VALUES});

    /** Without it, each site is predicted as 2, 8/3, 8/3 and 6: by its one neighbour, or on the line between two. */
    @Test
    void fourSitesOnALineGiveTheErrorThatRefitsMake() {
        Rbf method = Rbf.of(Kernels.polyharmonic(1));
        double[] refits = IntStream.range(0, 4)
                .mapToDouble(site -> refitError(
                        method,
                        LINE,
                        VALUES,
                        site,
                        IntStream.range(0, 4).filter(row -> row != site).toArray()))
                .toArray();
        assertThat(refits).containsExactly(new double[] {-1, -2.0 / 3, 10.0 / 3, -3}, within(1e-14));
        assertThat(method.fit(LINE, VALUES).report().crossValidatedErrors())
                .singleElement(DOUBLE)
                .isCloseTo(Math.sqrt((1 + 4.0 / 9 + 100.0 / 9 + 9) / 4), within(1e-14));
    }

    @Test
    void everyWayToAskGivesTheSegments() {
        Points queries = Points.onLine(2.5, -7);
        assertThat(fit.at(queries)).containsExactly(new double[] {5, 1}, within(1e-14));
        double[] first = fit.columnsAt(2.5);
        assertThat(fit.at(0.5)).isCloseTo(1.5, within(1e-14));
        assertThat(first).as("not overwritten by the next query").containsExactly(new double[] {5}, within(1e-14));
        assertThat(fit.gradientAt(3.5)).containsExactly(new double[] {-3}, within(1e-14));
        assertThat(fit.distancesAt(queries)).containsExactly(0.5, 7);
        assertThat(fit.farOutside(queries)).containsExactly(1);
        assertThat(fit.sites()).isEqualTo(LINE);
        assertThat(fit.columnDeviationsAt(queries)[0][0])
                .as("too few sites for more than their spread")
                .isCloseTo(Math.sqrt(14.0 / 3 * 1.25), within(1e-14));
    }

    @Test
    void aChangeMakesACopyAndKeepsTheRest() {
        Progress listener = (stage, done, total) -> {};
        Fit changed = fit.withNames(List.of("x", "v"))
                .withUnits(List.of("m"))
                .withLimits(2, 4)
                .withThreads(3)
                .withProgress(listener);
        assertThat(changed.names()).containsExactly("x", "v");
        assertThat(changed.units()).containsExactly("m");
        assertThat(changed.at(LINE)).containsExactly(new double[] {2, 2, 4, 3}, within(1e-14));
        assertThat(changed.method().threads()).isEqualTo(3);
        assertThat(changed.method().progress()).isSameAs(listener);
        assertThat(changed.transform()).isEqualTo(Transform.NONE);
        assertThat(fit.names()).isEmpty();
        assertThat(fit).hasToString("Interpolant of 4 sites: " + SEGMENTS);
    }

    @Test
    void whatWasDoneIsToldAsValuesAndAsText() {
        Fit merged = Fit.of(SEGMENTS.withMerging(0.1), Points.onLine(0, 1, 1), new double[][] {{1, 2, 4}});
        assertThat(merged.notices()).map(Notice::kind).containsExactly("merged-rows");
        assertThat(merged.notes()).singleElement(STRING).contains("differ by up to 2");
    }

    @Test
    void misuseAndOverflowAreRefused() {
        Fit two = Fit.of(PLANES, LINE, new double[][] {VALUES, LINE.map(p -> 1e250 * p.x())});
        assertThat(List.<ThrowingCallable>of(() -> two.at(1), () -> two.at(LINE), () -> two.gradientAt(LINE)))
                .allSatisfy(call ->
                        assertThatIllegalStateException().isThrownBy(call).withMessageContaining("2 value columns"));
        Map.<String, ThrowingCallable>of(
                        "overflows at (1e90)", () -> two.columnsAt(1e90),
                        "overflows at (1e91)", () -> two.columnsAt(Points.onLine(1, 1e91)),
                        "overflows at (1e92)", () -> two.columnGradientsAt(Points.onLine(1, 1e92)),
                        "in 2-D", () -> fit.distancesAt(Seeded.points(1, 2, 1)),
                        "need 3", () -> two.withNames(List.of("x", "v")),
                        "0 units", () -> two.withUnits(List.of()))
                .forEach((words, call) ->
                        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(words));
    }

    @Test
    void aFileAndASerializedObjectGiveTheSameFit(@TempDir Path folder) throws Exception {
        fit.save(folder.resolve("fit"));
        assertThat(Interpolant.load(folder.resolve("fit")).at(2.5)).isEqualTo(fit.at(2.5));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(fit);
        }
        byte[] sent = bytes.toByteArray();
        assertThat(((Interpolant) received(sent)).at(2.5)).isEqualTo(fit.at(2.5));
        sent[sent.length - 30] ^= 1;
        assertThatExceptionOfType(InvalidObjectException.class)
                .isThrownBy(() -> received(sent))
                .withMessageContaining("checksum");
    }

    private static Object received(byte[] bytes) throws Exception {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            return in.readObject();
        }
    }
}
