package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.imaging.ImageFiles;
import org.rbf4j.imaging.Plane;
import org.rbf4j.imaging.Zoom;

class ImagingTest {
    @Test
    void zooms(@TempDir Path folder) throws IOException {
        ImageFiles.write(Plane.of(2, 1, new double[] {0.2, 0.2}).toImage(), folder.resolve("a.tif"), note -> {});
        assertThat(Zoom.by(3)
                        .apply(ImageFiles.read(folder.resolve("a.tif"), note -> {}))
                        .getRaster()
                        .getSample(5, 2, 0))
                .isEqualTo(51);
    }

    @Test
    void zoomsWithTheShippedNetwork() {
        Plane step = Plane.of(4, 1, new double[] {0, 0, 1, 1});
        Plane learned = Zoom.by(2).withEdgesLearned().apply(step);
        assertThat(learned.at(3, 0)).isLessThan(Zoom.by(2).apply(step).at(3, 0));
    }

    @Test
    void hasNoDjl() {
        assertThatThrownBy(() -> Class.forName("ai.djl.engine.Engine")).isInstanceOf(ClassNotFoundException.class);
    }
}
