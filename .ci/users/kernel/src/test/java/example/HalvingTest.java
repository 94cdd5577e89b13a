package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.shape.Fallback;

class HalvingTest {
    @Test
    void isNamedSavedAndLoaded(@TempDir Path folder) throws IOException {
        Points sites = Points.flat(2, new Random(1).doubles(2000).toArray());
        Rbf method = Rbf.of(new Cauchy(), Fallback.around(new Halving(5), 12)).withNeighbors(12);
        method.fit(sites, sites.map(p -> Math.sin(p.x() + p.y()))).save(folder.resolve("model"));
        Interpolant loaded = Interpolant.load(folder.resolve("model"));
        assertThat(loaded.method()).isEqualTo(method);
        assertThat(loaded.report().flags()).contains("--shape halving:5 --fallback 12");
        assertThat(loaded.at(0.4, 0.6)).isCloseTo(Math.sin(1), within(1e-4));
    }

    @Test
    void runsOnThePathThatWasAskedFor() {
        assertThat(Rbf.class.getModule().isNamed()).isEqualTo(Boolean.getBoolean("surefire.useModulePath"));
    }
}
