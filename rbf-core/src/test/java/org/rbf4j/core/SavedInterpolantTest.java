package org.rbf4j.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rbf4j.core.internal.testing.Seeded;

class SavedInterpolantTest {
    private static final Points SITES = Seeded.points(120, 2, 1);
    private static final Points QUERIES = Seeded.points(100, 2, 2);

    @TempDir
    Path folder;

    private Path saved(Rbf method) throws IOException {
        Path file = folder.resolve("model.rbf");
        method.fit(SITES, SITES.map(Seeded::smooth))
                .withNames(List.of("x", "é", "z"))
                .save(file);
        return file;
    }

    private static Rbf method(Layout layout) {
        return Rbf.of(Kernels.matern(1.7), ShapeSelector.fixed(3))
                .withDegree(1)
                .withSmoothing(1e-5)
                .withAxes(Axes.parse("1,0.5/0,2"))
                .withNeighbors(15)
                .withLayout(layout);
    }

    @ParameterizedTest
    @EnumSource
    void predictsTheSameBits(Layout layout) throws IOException {
        Interpolant fit = method(layout).fit(SITES, SITES.map(Seeded::smooth));
        Interpolant loaded = Interpolant.load(saved(method(layout)));
        assertThat(loaded.at(QUERIES)).isEqualTo(fit.at(QUERIES));
        assertThat(loaded.gradientAt(QUERIES)).isDeepEqualTo(fit.gradientAt(QUERIES));
        assertThat(loaded.report()).hasToString(fit.report().toString());
        assertThat(loaded.names()).containsExactly("x", "é", "z");
    }

    @Test
    void damageIsRefusedByName() throws IOException {
        Path file = saved(method(Layout.BLENDED));
        byte[] bytes = Files.readAllBytes(file);
        byte[] altered = bytes.clone();
        altered[500] ^= 1;
        byte[] newer = bytes.clone();
        newer["rbf4j interpolant\n".length() + 3] = 99;
        Map<String, byte[]> cases = Map.of(
                "cut short",
                Arrays.copyOf(bytes, 900),
                "altered",
                altered,
                "newer",
                Seeded.resealed(newer),
                "not a saved",
                "x,y\n".getBytes(StandardCharsets.UTF_8));
        for (Map.Entry<String, byte[]> damage : cases.entrySet()) {
            Files.write(file, damage.getValue());
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Interpolant.load(file))
                    .withMessageContainingAll(damage.getKey(), "model.rbf");
        }
    }

    @Test
    void customPartsAreSavedWhereTheyCanBe() throws IOException {
        Kernel own = new KernelsTest.PlainMultiquadric(1);
        Rbf method = Rbf.of(own, stencil -> 1 / stencil.radius()).withNeighbors(15);
        assertThatIllegalArgumentException().isThrownBy(() -> saved(method)).withMessageContaining("custom selector");
        Path file = saved(method.withLayout(Layout.BLENDED));
        assertThat(Interpolant.load(file, own).at(SITES)).containsExactly(SITES.map(Seeded::smooth), within(1e-9));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Interpolant.load(file))
                .withMessageContaining("plain-multiquadric");
    }
}
