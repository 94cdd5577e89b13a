package org.rbf4j.imaging.internal.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiscTest {
    @Test
    void sizesAreThoseOfGaussesCircleProblem() {
        assertThat(IntStream.of(0, 1, 2, 4, 5, 8, 9, 10).map(square -> new Disc(square).size()))
                .containsExactly(1, 5, 9, 13, 21, 25, 29, 37);
        assertThat(IntStream.of(1, 2, 9, 10, 37)
                        .map(least -> Disc.ofAtLeast(least).size()))
                .containsExactly(1, 5, 9, 13, 37);
    }

    @Test
    void offsetsRunRowByRow() {
        Disc cross = new Disc(1);
        assertThat(cross.points().toFlatArray()).containsExactly(0, -1, -1, 0, 0, 0, 1, 0, 0, 1);
        assertThat(cross.indexOf(1, 0)).isEqualTo(3);
        assertThat(PixelPoints.centres(3, 2).toFlatArray()).containsExactly(0, 0, 1, 0, 2, 0, 0, 1, 1, 1, 2, 1);
    }
}
