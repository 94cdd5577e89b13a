package org.rbf4j.imaging.internal.area;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PosesTest {
    @Test
    void theStandardPosesAreThoseThatShowTheGradientInTheFirstOctantAndTheBendPositive() {
        for (int i = 0; i < 75; i++) {
            int across = i % 5 - 2;
            int down = i / 5 % 5 - 2;
            int bend = i / 25 - 1;
            int expected = 0;
            for (int pose = 0; pose < Poses.COUNT; pose++) {
                int polarity = Poses.polarity(pose);
                int first = polarity * rise(pose, 1, 0, across, down);
                int second = polarity * rise(pose, 0, 1, across, down);
                expected |= first >= second && second >= 0 && polarity * bend >= 0 ? 1 << pose : 0;
            }
            assertThat(Poses.standard(across + 1e-13, down, bend - 1e-13, 1e-12))
                    .isPositive()
                    .isEqualTo(expected);
        }
    }

    /** With a stride of 0 an offset is a column, and a stride of 1 adds the row. */
    private static int rise(int pose, int first, int second, int across, int down) {
        int column = Poses.offset(pose, first, second, 0);
        return across * column + down * (Poses.offset(pose, first, second, 1) - column);
    }
}
