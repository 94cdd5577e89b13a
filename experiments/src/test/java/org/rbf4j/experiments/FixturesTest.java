package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.StencilNetwork;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.testing.Seeded;
import org.rbf4j.imaging.TrainingPictures;
import org.rbf4j.learning.DataSet;
import org.rbf4j.learning.Network;

/** Files of every released format version. They must open in every later release, and are never regenerated. */
class FixturesTest {
    static Path fixture(String name) {
        return Path.of("src", "test", "resources", "fixtures", name);
    }

    /** Each holds sin(2x) + y², fitted on a 9 x 9 grid over the unit square. */
    @ParameterizedTest
    @ValueSource(strings = {"global", "blended", "nearest", "learned"})
    void interpolantsOfVersionOne(String kind) throws IOException {
        Interpolant fit = Interpolant.load(fixture("interpolant-1-" + kind + ".rbf"));
        Points queries = Seeded.points(50, 2, 1);
        assertThat(fit.at(queries))
                .containsExactly(queries.map(p -> Math.sin(2 * p.x()) + p.y() * p.y()), within(2e-3));
        assertThat(Statistics.rms(fit.deviationAt(queries))).isBetween(1e-7, 1e-2);
        assertThat(fit.names()).containsExactly("x", "y", "f");
        assertThat(fit.report().crossValidatedErrors().get(0)).isBetween(1e-9, 1e-2);
    }

    /** On the same grid, f is as above with one row twice, and g is x + y with a gap. */
    @Test
    void anInterpolantOfVersionTwo() throws IOException {
        Interpolant fit = Interpolant.load(fixture("interpolant-2.rbf"));
        assertThat(fit.columnsAt(0.3, 0.4)).containsExactly(new double[] {Math.sin(0.6) + 0.16, 0.7}, within(2e-3));
        assertThat(fit.names()).containsExactly("x", "y", "f", "g");
        assertThat(fit.notes()).anyMatch(note -> note.contains("Merged 1 row"));
    }

    /** It holds exp(latitude + 20) on the sphere, fitted by its logarithm and held below 50. */
    @Test
    void anInterpolantOfVersionThree() throws IOException {
        Interpolant fit = Interpolant.load(fixture("interpolant-3.rbf"));
        assertThat(fit.at(-179.3, -19)).isCloseTo(Math.E, within(1e-3));
        assertThat(fit.at(180, -16)).isEqualTo(50);
        assertThat(fit.names()).containsExactly("lon", "lat", "salt");
        assertThat(fit.units()).containsExactly("east", "north");
    }

    /** It holds exp(x + y) from two laboratories, of which b reads 2 higher than a. One row is there twice. */
    @Test
    void anInterpolantOfVersionFour() throws IOException {
        Interpolant fit = Interpolant.load(fixture("interpolant-4.rbf"));
        assertThat(fit.at(0.3, 0.4)).isCloseTo(Math.exp(0.7) + 1, within(1e-4));
        assertThat(fit.offsets(0).get("b")).isCloseTo(1, within(1e-4));
        assertThat(fit.report().notices()).map(Notice::kind).contains("merged-rows", "levelled");
        assertThat(fit.report().crossValidatedErrors()).hasSize(1);
    }

    /** It holds 1 + x y from its slopes at 20 sites and one value. */
    @Test
    void anInterpolantOfVersionFourWithSlopes() throws IOException {
        Interpolant fit = Interpolant.load(fixture("interpolant-4-slopes.rbf"));
        assertThat(fit.at(0.3, 0.4)).isCloseTo(1.12, within(1e-10));
        assertThat(fit.method().slopeSmoothing()).isEqualTo(0.25);
    }

    /** The released program wrote these, on the same grid. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fixed|0.5",
                "rippa|rippa --candidates 1,2 --cap 1e14 --fallback 12",
                "formula|modified-franke --band 7,8 --fallback Infinity",
                "mle|mle-as-printed",
                "learned|learned --fallback 12",
                "paper|learned --model paper --fallback off"
            })
    void selectorsOfVersionOne(String kind, String name) throws IOException {
        Interpolant fit = Interpolant.load(fixture("interpolant-1-" + kind + ".rbf"));
        assertThat(fit.method().selector()).contains(ShapeSelector.named(name));
        assertThat(fit.report().flags()).contains("--shape " + name + " --degree");
    }

    @Test
    void dataSetAndNetworkOfVersionOne() throws IOException {
        DataSet data = DataSet.read(fixture("dataset-1.csv"));
        assertThat(data.size()).isEqualTo(12);
        for (int i = 0; i < data.size(); i++) {
            assertThat(Stencil.of(data.kernel(), data.nodes(i)).log10Condition(data.epsilon(i)))
                    .isBetween(11.0, 11.5);
        }
        Network network = Network.load(fixture("network-1.rbfnet"));
        assertThat(network.shareInBand(network.originals())).isGreaterThan(0.6);
    }

    /** It was trained on weaves, and had this gain when it was written. Any change to the features would lose it. */
    @Test
    void stencilNetworkOfVersionOne() throws IOException {
        StencilNetwork network = StencilNetwork.load(fixture("stencil-network-1.rbfnet"));
        assertThat(TrainingPictures.of(PictureCommandsTest.weave(64, 9).toImage())
                        .gain(network))
                .isCloseTo(10.10, within(0.02));
    }
}
