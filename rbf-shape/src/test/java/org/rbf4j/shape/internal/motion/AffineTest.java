package org.rbf4j.shape.internal.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.testing.Seeded;

class AffineTest {
    private static final Cloud CLOUD = Cloud.of(Seeded.points(40, 3, 1));

    /** Rodrigues' formula, about the axis (2, -1, 2) / 3. */
    private static double[][] rotation(double angle) {
        double[] axis = {2 / 3.0, -1 / 3.0, 2 / 3.0};
        double[][] cross = {{0, -axis[2], axis[1]}, {axis[2], 0, -axis[0]}, {-axis[1], axis[0], 0}};
        return IntStream.range(0, 3)
                .mapToObj(i -> IntStream.range(0, 3)
                        .mapToDouble(j -> (i == j ? Math.cos(angle) : 0)
                                + Math.sin(angle) * cross[i][j]
                                + (1 - Math.cos(angle)) * axis[i] * axis[j])
                        .toArray())
                .toArray(double[][]::new);
    }

    private static Cloud turned(double angle) {
        return Affine.mapped(CLOUD, new double[3], rotation(angle), new double[] {1, 2, 3});
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, -2, 3.14159})
    void aTurnIsFoundWithItsAxisAndCanBeUndone(double angle) {
        Affine affine = new Affine(new Pose(CLOUD), turned(angle), false);
        assertThat(Arcs.turn(affine.rotation))
                .containsExactly(new double[] {2 * angle / 3, -angle / 3, 2 * angle / 3}, within(1e-13));
        assertThat(affine.turnedBack(turned(angle)).coordinates()).containsExactly(CLOUD.coordinates(), within(1e-14));
        assertThat(affine.rigidMisfit).isLessThan(1e-7);
    }

    @Test
    void aMirrorIsAffineButNoRotation() {
        Cloud box = Cloud.of(Points.grid(new double[] {-3, 3}, new double[] {-2, 2}, new double[] {-1, 1}));
        Cloud mirrored =
                Affine.mapped(box, new double[3], new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, -1}}, new double[3]);
        Affine affine = new Affine(new Pose(box), mirrored, false);
        assertThat(new Pose(box).spreads).containsExactly(new double[] {3, 2, 1}, within(1e-14));
        assertThat(affine.apply(box).coordinates()).containsExactly(mirrored.coordinates(), within(1e-14));
        assertThat(affine.rigidMisfit).isCloseTo(2 / Math.sqrt(14), within(1e-14));
    }

    @Test
    void aBodyThatTurnsFarStopsOnItsArc() {
        Cloud far = Affine.mapped(CLOUD, new double[3], rotation(0), new double[] {30, 0, 0});
        Cloud beyond = new Cloud(3, Doubles.concat(far.coordinates(), new double[] {40, 0, 0}));
        Cloud sites = new Cloud(3, Doubles.concat(CLOUD.coordinates(), beyond.coordinates()));
        Cloud after = Affine.mapped(CLOUD, new double[3], rotation(1), new double[3]);
        List<Cloud> stops =
                Arcs.between(sites, new Cloud(3, Doubles.concat(after.coordinates(), beyond.coordinates())));
        assertThat(stops).hasSize(1);
        assertThat(stops.get(0).coordinates())
                .containsExactly(
                        Doubles.concat(
                                Affine.mapped(CLOUD, new double[3], rotation(0.5), new double[3])
                                        .coordinates(),
                                beyond.coordinates()),
                        within(1e-11));
    }
}
