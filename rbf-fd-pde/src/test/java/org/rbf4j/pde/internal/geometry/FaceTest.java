package org.rbf4j.pde.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rbf4j.pde.internal.testing.Meshes.box;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.algebra.Vectors;

class FaceTest {
    private static final Face SIDE = box(1, 2, 3, 3, 5, 7).side(1, true);
    private static final Face EDGE = new Face.Segment(Point.of(1, 2), Point.of(4, 6));

    static List<Face> faces() {
        return List.of(
                SIDE,
                EDGE,
                box(1, 2, 3, 5).side(0, false),
                new Sphere(Point.of(1, 2), 3),
                new Sphere(Point.of(1, 2, 3), 1.5));
    }

    @ParameterizedTest
    @MethodSource("faces")
    void theLevelIsTheDistanceAlongTheNormalWhichProjectionUndoes(Face face) {
        double[] x = face.at(0.3, 0.6);
        double[] off = Vectors.plus(x, 0.25, face.normal(x));
        assertThat(Vectors.norm(face.normal(x))).isCloseTo(1, within(1e-15));
        assertThat(face.level(off)).isCloseTo(0.25, within(1e-14));
        assertThat(face.holds(x, 1e-14)).isTrue();
        assertThat(face.holds(off, 0.24)).isFalse();
        assertThat(face.project(off)).isTrue();
        assertThat(off).containsExactly(x, within(1e-14));
    }

    @ParameterizedTest
    @MethodSource("faces")
    void theParametersSweepTheMeasureEvenly(Face face) {
        double h = 1e-5;
        double[] alongU = Vectors.plus(face.at(0.3 + h, 0.6), -1, face.at(0.3 - h, 0.6));
        double[] alongV = Vectors.plus(face.at(0.3, 0.6 + h), -1, face.at(0.3, 0.6 - h));
        // The two directions are at right angles on all these faces.
        double swept = Vectors.norm(alongU) / (2 * h) * (alongU.length == 2 ? 1 : Vectors.norm(alongV) / (2 * h));
        assertThat(face.measure()).isCloseTo(swept, within(1e-7));
    }

    @Test
    void aFlatFaceEnds() {
        assertThat(EDGE.at(1, 0)).containsExactly(4, 6);
        assertThat(EDGE.beyond(new double[] {7, 10})).isEqualTo(5);
        assertThat(EDGE.beyond(new double[] {-5, -6})).isEqualTo(10);
        assertThat(EDGE.project(new double[] {7, 11})).isFalse();
        assertThat(EDGE.holds(new double[] {7, 10}, 4)).isFalse();
        assertThat(EDGE.radius()).isInfinite();
        assertThat(SIDE.at(1, 1)).containsExactly(3, 5, 7);
        assertThat(SIDE.beyond(new double[] {0.5, 99, 4})).isEqualTo(0.5);
        assertThat(SIDE.beyond(new double[] {2, 5, 9})).isEqualTo(2);
        assertThat(SIDE.project(new double[] {2, 0, 9})).isFalse();
    }

    @Test
    void theCentreOfASphereHasNoProjection() {
        assertThat(new Sphere(Point.of(1, 2), 3).project(new double[] {1, 2})).isFalse();
    }

    @Test
    void aFaceSaysWhereItIs() {
        assertThat(SIDE).hasToString("the side y = 5 of the box from (1, 2, 3) to (3, 5, 7)");
        assertThat(EDGE).hasToString("the edge from (1, 2) to (4, 6)");
    }
}
