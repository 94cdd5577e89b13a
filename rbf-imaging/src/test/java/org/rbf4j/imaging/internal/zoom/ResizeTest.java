package org.rbf4j.imaging.internal.zoom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.rbf4j.imaging.testing.Samples.assertClose;
import static org.rbf4j.imaging.testing.Samples.grid;
import static org.rbf4j.imaging.testing.Samples.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.imaging.internal.pixels.ArrayPixels;
import org.rbf4j.imaging.internal.pixels.Pixels;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;
import org.rbf4j.imaging.internal.sampling.PixelPoints;
import org.rbf4j.shape.ShapeSelectors;

class ResizeTest {
    private static final Rbf ROUGH = Rbf.of(Kernels.polyharmonic(1.5)).withThreads(1);

    private final List<Notice> notices = new ArrayList<>();

    private ArrayPixels resized(Pixels source, int width, int height, Rbf method, boolean areas, boolean edges) {
        ArrayPixels target = ArrayPixels.blank(width, height, source.channels());
        new Resize(method, areas, edges, null, notices::add)
                .apply(
                        source,
                        target,
                        new ZoomAxis(source.width(), width, false),
                        new ZoomAxis(source.height(), height, false));
        return target;
    }

    private static ArrayPixels doubledByOneFit(ArrayPixels source, Rbf method) {
        int width = source.width();
        int height = source.height();
        return new ArrayPixels(
                2 * width,
                2 * height,
                method.fit(PixelPoints.centres(width, height), source.planes())
                        .columnsAt(Points.grid(
                                Points.ticks(-0.25, width - 0.75, 2 * width),
                                Points.ticks(-0.25, height - 0.75, 2 * height))));
    }

    /** At a factor of two, the four nearest pixels are never in a tie with the fifth. */
    static Stream<Rbf> methods() {
        Rbf shaped = Rbf.of(Kernels.inverseMultiquadric(), ShapeSelector.fixed(1))
                .withNeighbors(4)
                .withThreads(1);
        return Stream.of(
                ROUGH.withNeighbors(4),
                ROUGH.withLayout(Layout.GLOBAL),
                shaped.withSelector(stencil -> 1 / stencil.radius()),
                shaped.withSelector(stencil -> stencil.columns() == 0 ? 1 : 1 + stencil.value(0, 0)),
                shaped.withSelector(ShapeSelectors.rippa()));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void sharedWeightsGiveWhatAFitOfTheWholeImageGives(Rbf method) {
        ArrayPixels source = noise(13, 12, 2);
        long[] done = new long[1];
        assertClose(
                resized(source, 26, 24, method.withProgress((stage, rows, total) -> done[0] = rows), false, false),
                doubledByOneFit(source, method),
                1e-9);
        assertThat(done[0]).isGreaterThanOrEqualTo(24);
    }

    @ParameterizedTest
    @CsvSource({"false,false", "true,false", "false,true", "true,true"})
    void aRampIsExactAndItsGapsStay(boolean areas, boolean holed) {
        DoubleBinaryOperator ramp =
                (x, y) -> holed && Math.round(x) == 7 && Math.round(y) == 4 ? Double.NaN : 1 + x - 2 * y;
        Rbf method = areas ? ROUGH.withNeighbors(9) : ROUGH.withNeighbors(9).withDegree(1);
        assertClose(
                resized(grid(16, 14, ramp), 48, 28, method, areas, areas),
                grid(48, 28, (x, y) -> ramp.applyAsDouble((x - 1) / 3, (y - 0.5) / 2)),
                1e-11);
    }

    @Test
    void oneAxisShrinksBeforeTheOtherGrows() {
        ArrayPixels source = noise(12, 5, 2);
        Rbf method = ROUGH.withNeighbors(9);
        assertClose(
                resized(source, 5, 12, method, true, false),
                resized(resized(source, 5, 5, method, true, false), 5, 12, method, true, false),
                0);
        assertClose(resized(source, 12, 5, method, true, false), source, 0);
        assertThatIllegalArgumentException().isThrownBy(() -> resized(source, 24, 10, method, false, true));
    }

    @Test
    void theNoticesOfWeightsArePassedOn() {
        resized(noise(9, 1, 1), 18, 1, ROUGH.withNeighbors(4).withDegree(1), false, false);
        assertThat(notices).extracting(Notice::kind).containsExactly("shortened-tail");
    }
}
