package org.rbf4j.learning.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.learning.DataSet;
import org.rbf4j.learning.Network;
import org.rbf4j.shape.Band;

class DataSetFileTest {
    private static final Purpose PURPOSE = new Purpose(Kernels.gaussian(), 2, new Band(8, 9));
    private static final DataSetFile DATA = new DataSetFile(
            PURPOSE,
            List.of(
                    new Labelled(Points.onLine(0, 0.1), 1 / 3.0),
                    new Labelled(Points.flat(2, new double[] {1, 2, 3, 4}), 7)),
            List.of("by hand"));

    @TempDir
    Path folder;

    private DataSetFile reread(UnaryOperator<String> change) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DATA.write(bytes);
        return DataSetFile.read(
                Files.writeString(folder.resolve("a.csv"), change.apply(bytes.toString(StandardCharsets.UTF_8))),
                List.of());
    }

    @Test
    void aFileComesBackExactlyEvenThroughASpreadsheet() throws IOException {
        assertThat(reread(text -> text)).isEqualTo(DATA);
        assertThat(reread(text -> "\uFEFF" + text.replace("\n", ",,\r\n\r\n").replace("7,2,", "# a remark\n7,2,")))
                .isEqualTo(DATA);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "# end; ''; cut short",
                "(?s).*; ''; is empty",
                "version 1; version 2; Upgrade",
                "rbf4j data; other; not an rbf4j",
                "# nodes.*; ''; 'nodes' is missing",
                "epsilon,; x,; should come before",
                ",3,4; ,3; line 9: A stencil is",
                ",3,4; ,1,2; Remove the stencil",
                "7,2,; -7,2,; line 9",
                "# end; '# end\n1'; more after"
            })
    void eachFaultIsNamed(String sound, String faulty, String words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> reread(text -> text.replaceFirst(sound, faulty)))
                .withMessageContaining(words);
    }

    @Test
    void aPurposeIsItsKernelSizeAndBand() {
        assertThat(PURPOSE.matches(new Purpose(Kernels.gaussian(), 2, new Band(8, 9))))
                .isTrue();
        assertThat(List.of(
                        new Purpose(Kernels.inverseMultiquadric(), 2, PURPOSE.band()),
                        new Purpose(PURPOSE.kernel(), 200, PURPOSE.band()),
                        new Purpose(PURPOSE.kernel(), 2, Band.PAPER)))
                .noneMatch(PURPOSE::matches);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Purpose(PURPOSE.kernel(), 201, Band.PAPER))
                .withMessageContaining("2 to 200");
        assertThat(Purpose.mismatch("imq", PURPOSE.kernel(), 2, PURPOSE.band()))
                .hasMessageContaining("not for " + PURPOSE)
                .hasMessageContaining("gaussian with 2 nodes");
    }

    @Test
    void thePapersStencilsFillTheirDomainsInTurn() {
        for (int index = 0; index < 9; index++) {
            double domain = Math.pow(10, index % 3 - 2);
            assertThat(Doubles.max(Stencils.paper(1, 1, 10, index).toFlatArray()))
                    .isBetween(domain / 2, domain);
        }
        for (int index = 0; index < 160; index++) {
            double domain = Math.pow(10, index / 20 % 4 - 3);
            assertThat(Doubles.max(Stencils.paper(1, 2, 10, index).toFlatArray()))
                    .isBetween(domain / 5, domain);
        }
        assertThat(IntStream.range(0, 20)
                        .mapToObj(index -> Stencils.paper(1, 2, 10, index).get(0)))
                .doesNotHaveDuplicates();
    }

    /** Stored data sets state only their seed, so each seed must go on giving its stencils. */
    @Test
    void mixedStencilsAreThoseThatTheShippedNetworkWasMadeFrom() {
        DataSet originals = Network.shipped().originals();
        // Training remembers the first thousand of a shuffle, here of 100,000 in each dimension.
        List<Integer> drawn = Ints.asList(IntStream.range(0, 300_000).toArray());
        Collections.shuffle(drawn, new Random(1));
        for (int i = 0; i < 1000; i++) {
            Points nodes = Stencils.mixed(1, 1 + drawn.get(i) / 100_000, 10, drawn.get(i) % 100_000);
            Points original = originals.nodes(i);
            // On an exact grid, the farthest nodes are any few of a ring of ties.
            assertThat(IntStream.range(0, 10).mapToObj(original::get))
                    .contains(nodes.get(0), nodes.get(1), nodes.get(2), nodes.get(3));
        }
    }
}
