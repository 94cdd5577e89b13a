package org.rbf4j.core.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.core.internal.testing.Fits.PLANES;
import static org.rbf4j.core.internal.testing.Fits.part;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rbf4j.core.Axes;
import org.rbf4j.core.DamagedFileException;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.chain.Chain;
import org.rbf4j.core.internal.chain.ChainReport;
import org.rbf4j.core.internal.chain.CoordinateMap;
import org.rbf4j.core.internal.chain.Part;
import org.rbf4j.core.internal.chain.Parts;
import org.rbf4j.core.internal.chain.ValueMap;
import org.rbf4j.core.internal.file.Container;
import org.rbf4j.core.internal.space.Chart;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.core.internal.work.Parallel;

class FitFileTest {
    private static final Points SITES = Seeded.points(14, 2, 1);
    private static final Container SCRAP = new Container("scrap", 1);

    private static Chain reopened(Chain chain) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        FitFile.write(chain, bytes);
        return FitFile.read(new ByteArrayInputStream(bytes.toByteArray()), List.of());
    }

    private static <T> T reread(Container.Writer writer, Container.Reader<T> reader) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        SCRAP.write(bytes, writer);
        return SCRAP.read(new ByteArrayInputStream(bytes.toByteArray()), reader);
    }

    private static Chain flat(Rbf method) {
        return new Chain(CoordinateMap.FLAT, Parts.of(part(method, SITES, SITES.map(Seeded::smooth))), ValueMap.PLAIN);
    }

    @ParameterizedTest
    @EnumSource(Layout.class)
    void everyStepOfAChainComesBack(Layout layout) throws IOException {
        Rbf method = Rbf.of(Kernels.matern(1.5), ShapeSelector.fixed(2))
                .withDegree(1)
                .withSmoothing(0.01)
                .withAxes(Axes.scaled(1, 2))
                .withMerging(1e-6)
                .withLayout(layout)
                .withThreads(1);
        method = layout == Layout.GLOBAL ? method : method.withNeighbors(8);
        CoordinateMap sphere = CoordinateMap.onSphere(Cloud.of(SITES), 1, 0);
        Points mapped = sphere.map(Cloud.of(SITES)).points();
        Points repeated = mapped.select(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 9);
        Parts parts = new Parts(
                List.of(
                        part(method, mapped, mapped.map(Point::x), mapped.map(Seeded::smooth)),
                        part(PLANES, repeated, Seeded.points(11, 1, 2).toFlatArray())),
                List.of(new int[] {0, 2}, new int[] {1}));
        Chain chain = new Chain(
                sphere,
                parts,
                ValueMap.of(Transform.LOG).within(0.5, 4),
                method,
                List.of("lat", "lon", "a", "b", "c"),
                List.of("", "deg"));
        Chain back = reopened(chain);
        Cloud queries = Cloud.of(Seeded.points(5, 2, 9));
        assertThat(back.valuesAt(queries)).isDeepEqualTo(chain.valuesAt(queries));
        assertThat(back.deviationsAt(queries)).isDeepEqualTo(chain.deviationsAt(queries));
        assertThat(ChainReport.of(back)).isEqualTo(ChainReport.of(chain));
        assertThat(back.description(2)).isEqualTo(chain.description(2));
        assertThat(back.names()).isEqualTo(chain.names());
        assertThat(back.units()).isEqualTo(chain.units());
        assertThat(back.sites().coordinates()).containsExactly(chain.sites().coordinates());
        assertThat(back.running().threads()).isOne();
    }

    @Test
    void aSelectorThatNoFileCanHoldLeavesItsPatchesAndItsUsualShape() throws IOException {
        Rbf method = Rbf.of(Kernels.gaussian(), stencil -> 1.5 / stencil.radius())
                .withNeighbors(8)
                .withLayout(Layout.BLENDED);
        Chain chain = flat(method);
        Chain back = reopened(chain);
        Cloud query = new Cloud(2, new double[] {0.4, 0.6});
        assertThat(back.valuesAt(query)).isDeepEqualTo(chain.valuesAt(query));
        assertThat(back.deviationsAt(query)[0]).containsExactly(chain.deviationsAt(query)[0], within(1e-12));
        assertThat(back.running().threads()).isEqualTo(Parallel.cores());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> back.description(0).recipe().fit(SITES, SITES.map(Point::x)))
                .withMessageContaining("State the recipe again");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> reopened(flat(method.withLayout(Layout.NEAREST))))
                .withMessageContaining("cannot be saved");
    }

    @Test
    void aFileThatContradictsItselfIsRefused() {
        Chain sound = flat(PLANES);
        Part only = sound.parts().all().get(0);
        Part onLine = part(PLANES, Points.onLine(0, 1, 2), new double[3]);
        assertThat(List.of(
                        new Chain(CoordinateMap.FLAT, sound.parts(), ValueMap.of(Transform.ANGLE)),
                        new Chain(
                                CoordinateMap.FLAT,
                                sound.parts(),
                                ValueMap.PLAIN,
                                PLANES,
                                List.of("x", "v"),
                                List.of()),
                        new Chain(CoordinateMap.FLAT, new Parts(List.of(only), List.of(new int[] {1})), ValueMap.PLAIN),
                        new Chain(
                                CoordinateMap.FLAT,
                                new Parts(List.of(only), List.of(new int[] {0, 1})),
                                ValueMap.PLAIN),
                        new Chain(
                                CoordinateMap.FLAT,
                                new Parts(List.of(only, onLine), List.of(new int[] {0}, new int[] {1})),
                                ValueMap.PLAIN),
                        new Chain(
                                new CoordinateMap.Spherical(new Chart(0, 2, new double[0]), Cloud.of(SITES)),
                                sound.parts(),
                                ValueMap.PLAIN),
                        new Chain(
                                new CoordinateMap.Spherical(new Chart(0, 1, new double[3]), Cloud.of(SITES)),
                                sound.parts(),
                                ValueMap.PLAIN)))
                .allSatisfy(chain ->
                        assertThatExceptionOfType(DamagedFileException.class).isThrownBy(() -> reopened(chain)));
    }

    @Test
    void factsKeepTheirTypes() throws IOException {
        List<Notice> notices = List.of(
                Notice.of(
                        Notice.Severity.WARNING,
                        "all",
                        "{a} {b:row} {c} {d} {e} {f}",
                        1,
                        1L << 40,
                        0.1,
                        Point.of(1, 2),
                        List.of(3, 4),
                        "text"),
                Notice.of(Notice.Severity.WARNING, "none", "None."));
        assertThat(FitFileTest.<List<Notice>>reread(
                        out -> StoredNotices.write(notices, out),
                        in -> StoredNotices.read(in, Notice.Severity.WARNING)))
                .isEqualTo(notices);
    }

    /** The core alone cannot restore these selectors, but keeps their words for the module that can. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fixed 2.5|2.5",
                "formula MODIFIED_FRANKE|modified-franke",
                "conditioned 11,11.5|conditioned --band 11,11.5",
                "'values RIPPA 1e16 '|rippa --cap 1e16",
                "values MLE 1e12 1,2|mle --cap 1e12 --candidates 1,2",
                "fallback 12 8,9 adam 8,9|adam --band 8,9 --fallback 12:8,9"
            })
    void theWordsOfVersionOneBecomeFlags(String old, String flags) throws IOException {
        ShapeSelector selector = reread(
                out -> {
                    out.text("--shape any");
                    out.text(old);
                },
                in -> StoredSelector.read(in, true));
        assertThat(selector.storedForm()).contains(flags);
    }
}
