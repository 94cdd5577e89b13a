package org.rbf4j.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.internal.network.MixingExamples;
import org.rbf4j.imaging.testing.Images;
import org.rbf4j.imaging.testing.Mixers;

class TrainingPicturesTest {
    private static TrainingPictures noise(int width, int height) {
        return TrainingPictures.of(Images.noise(width, height, BufferedImage.TYPE_BYTE_GRAY));
    }

    @Test
    void examplesAreAboutAsManyAsAskedAndRepeatable() {
        TrainingPictures pictures = noise(200, 150).plus(TrainingPictures.generated(2, 1));
        assertThat(pictures).hasToString("3 pictures");
        List<float[]> rows = MixingExamples.of(pictures.examples(20_000, 1)).rows();
        assertThat(rows.size()).isBetween(18_500, 20_500);
        assertThat(MixingExamples.of(pictures.examples(20_000, 1)).rows().get(18_000))
                .isEqualTo(rows.get(18_000));
    }

    @Test
    void theGainIsThatOfZoomingTheHalvedPicture() {
        Random random = new Random(1);
        // Multiples of four have whole means.
        Plane whole =
                Images.plane(60, 40, (x, y) -> 4 * (random.nextInt(8) + (Math.sin(0.01 * x * y) > 0 ? 56 : 0)) / 255.0);
        BufferedImage half = Images.plane(
                        30,
                        20,
                        (x, y) -> IntStream.range(0, 4)
                                .mapToDouble(i -> whole.at(2 * (int) x + i % 2, 2 * (int) y + i / 2) / 4)
                                .sum())
                .toImage();
        ToDoubleFunction<Zoom> decibels =
                zoom -> Measures.psnr(whole, Plane.channelsOf(zoom.apply(half)).get(0));
        assertThat(TrainingPictures.of(whole.toImage()).gain(Mixers.random(1)))
                .isCloseTo(
                        decibels.applyAsDouble(Zoom.by(2).withEdgesLearned(Mixers.random(1)))
                                - decibels.applyAsDouble(Zoom.by(2)),
                        within(1e-6))
                .isNegative();
    }

    @Test
    void theOneDetailedPartOfALargePictureIsFound() {
        BufferedImage page = new BufferedImage(2048, 1024, BufferedImage.TYPE_BYTE_GRAY);
        page.getRaster()
                .setRect(
                        1550,
                        780,
                        Images.noise(150, 150, BufferedImage.TYPE_BYTE_GRAY).getRaster());
        assertThat(TrainingPictures.of(page).examples(100_000, 1).size()).isBetween(150 * 150, 175 * 175);
    }

    @Test
    void picturesThatTeachNothingAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> noise(31, 400)).withMessageContaining("31x400");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        TrainingPictures.of(Images.plane(64, 64, (x, y) -> 0.5).toImage()))
                .withMessageContaining("blank");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> noise(64, 64).examples(50_000, 1))
                .withMessageContaining("more pictures");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> noise(64, 64).examples(5, 1))
                .withMessageContaining("not 5");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TrainingPictures.generated(0, 1))
                .withMessageContaining("positive");
        assertThatThrownBy(() -> TrainingPictures.generated(Integer.MAX_VALUE, 1))
                .isInstanceOf(InsufficientMemoryException.class);
    }
}
