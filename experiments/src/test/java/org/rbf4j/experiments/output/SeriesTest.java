package org.rbf4j.experiments.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.core.Points;

class SeriesTest {

    private static final Field FIELD = new Field(Points.onLine(0), List.of("x", "u"), new double[1][1]);

    @TempDir
    Path folder;

    @Test
    void theFramesAreEvenAndEndWithTheLastStep() throws Exception {
        try (Series series = new Series(folder.resolve("a.pvd"), 7, 3)) {
            IntStream.rangeClosed(0, 7).forEach(step -> series.offer(step, () -> FIELD));
            assertThat(series.finish()).isEqualTo(4);
        }
        assertThat(folder.toFile().list())
                .containsOnly("a.pvd", "a_0000.vtu", "a_0001.vtu", "a_0002.vtu", "a_0003.vtu");
        assertThat(folder.resolve("a.pvd"))
                .content()
                .containsSubsequence(
                        "timestep=\"0\"",
                        "timestep=\"3\"",
                        "timestep=\"6\"",
                        "timestep=\"7\"",
                        "a_0003.vtu",
                        "</VTKFile>");
    }

    @Test
    void anUnfinishedSeriesLeavesTheOldOne() throws Exception {
        Path old = Files.writeString(folder.resolve("a_0000.vtu"), "old");
        try (Series series = new Series(folder.resolve("a.pvd"), 7, 3)) {
            series.offer(0, () -> FIELD);
        }
        assertThat(folder.toFile().list()).containsOnly("a_0000.vtu");
        assertThat(old).hasContent("old");
    }

    @Test
    void staleSidecarsAreNamed() throws Exception {
        for (String name : List.of("m.asc.aux.xml", "m.prj", "n.prj")) {
            Files.createFile(folder.resolve(name));
        }
        assertThat(Sidecars.stale(folder.resolve("m.asc"), true))
                .map(notice -> notice.facts().get("file"))
                .containsExactly(folder.resolve("m.asc.aux.xml"), folder.resolve("m.prj"));
        assertThat(Sidecars.stale(folder.resolve("m.asc"), false)).hasSize(1);
    }
}
