package org.rbf4j.imaging.internal.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Ints;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.core.Notice;
import org.rbf4j.imaging.internal.pixels.ZoomAxis;
import org.rbf4j.imaging.testing.Images;

class ImagePlaceTest {
    private static final BufferedImage IMAGE = new BufferedImage(3, 2, BufferedImage.TYPE_BYTE_GRAY);

    /** Each row lists the upright image of the pixels 1 2 3 over 4 5 6, as the EXIF standard draws it. */
    @ParameterizedTest
    @CsvSource({
        "1,3,123456",
        "2,3,321654",
        "3,3,654321",
        "4,3,456123",
        "5,2,142536",
        "6,2,415263",
        "7,2,635241",
        "8,2,362514",
        "9,3,123456"
    })
    void everyOrientationComesOutUprightOnce(int code, int width, String upright) {
        BufferedImage image = new BufferedImage(3, 2, BufferedImage.TYPE_BYTE_GRAY);
        image.getRaster().setPixels(0, 0, 3, 2, new int[] {1, 2, 3, 4, 5, 6});
        List<Notice> notices = new ArrayList<>();
        BufferedImage turned = Orientation.upright(
                Orientation.upright(ImagePlace.onPaper(image, 300, 200, code).attachedTo(image), notices::add),
                notices::add);
        assertThat(Ints.join("", Images.samples(turned))).isEqualTo(upright);
        assertThat(turned.getWidth()).isEqualTo(width);
        assertThat(ImagePlace.of(turned).across()).isEqualTo(100 * width);
        assertThat(notices).hasSize(code == 1 || code == 9 ? 0 : 1);
    }

    @ParameterizedTest
    @CsvSource({"1,false", "1,true", "2,false", "2,true"})
    void aResizedPixelLiesWhereItsCentreDid(int rasterType, boolean corners) {
        Map<Integer, double[]> tags = Map.of(
                ImagePlace.GEO_KEYS, new double[] {1, 1, 0, 2, 1024, 0, 1, 2, 1025, 0, 1, rasterType},
                ImagePlace.PIXEL_SCALE, new double[] {30, 20, 0},
                ImagePlace.TIE_POINTS, new double[] {1, 2, 0, 500, 700, 0},
                ImagePlace.TRANSFORMATION, new double[] {30, 4, 0, 500, 3, -20, 0, 700, 0, 0, 0, 0, 0, 0, 0, 1});
        ZoomAxis columns = new ZoomAxis(3, 7, corners);
        ZoomAxis rows = new ZoomAxis(2, 9, corners);
        ImagePlace before = new ImagePlace(3, 2, 300, 200, 1, tags, Map.of());
        ImagePlace after = before.resized(columns, rows);
        // Areas count from the first pixel's corner, and points from its centre.
        double half = rasterType == 1 ? 0.5 : 0;
        assertThat(places(after, 5 + half, 3 + half))
                .containsExactly(places(before, columns.centre(5) + half, rows.centre(3) + half), within(1e-12));
        assertThat(new double[] {after.across(), after.down()})
                .containsExactly(corners ? new double[] {900, 1600} : new double[] {700, 900}, within(1e-12));
    }

    /** Returns a pixel's place by the tie point, and then by the matrix. */
    private static double[] places(ImagePlace placement, double x, double y) {
        double[] scale = placement.numbers().get(ImagePlace.PIXEL_SCALE);
        double[] tie = placement.numbers().get(ImagePlace.TIE_POINTS);
        double[] m = placement.numbers().get(ImagePlace.TRANSFORMATION);
        return new double[] {
            tie[3] + (x - tie[0]) * scale[0],
            tie[4] - (y - tie[1]) * scale[1],
            m[0] * x + m[1] * y + m[3],
            m[4] * x + m[5] * y + m[7]
        };
    }

    @Test
    void aPartKeepsItsResolutionButNotItsPlace() {
        BufferedImage whole = new ImagePlace(3, 2, 300, 200, 6, Map.of(ImagePlace.TIE_POINTS, new double[6]), Map.of())
                .attachedTo(IMAGE);
        assertThat(ImagePlace.of(whole).isOnEarth()).isTrue();
        assertThat(ImagePlace.of(whole.getSubimage(0, 0, 3, 1)))
                .isEqualTo(new ImagePlace(3, 1, 300, 200, 6, Map.of(), Map.of()));
        assertThat(List.of(
                        ImagePlace.of(whole).hasSize(),
                        ImagePlace.of(IMAGE).hasSize(),
                        ImagePlace.of(IMAGE).isOnEarth()))
                .containsExactly(true, false, false);
        assertThat(IntStream.of(1, 2, 3).mapToDouble(ImagePlace::inches))
                .containsExactly(Double.POSITIVE_INFINITY, 1.0, 1 / 2.54);
    }
}
