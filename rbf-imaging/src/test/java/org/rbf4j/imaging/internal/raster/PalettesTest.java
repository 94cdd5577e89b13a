package org.rbf4j.imaging.internal.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rbf4j.core.Notice;
import org.rbf4j.imaging.testing.Images;

class PalettesTest {
    private final List<Notice> notices = new ArrayList<>();

    private static BufferedImage indexed(int... colours) {
        IndexColorModel palette = new IndexColorModel(8, 2, colours, 0, false, -1, DataBuffer.TYPE_BYTE);
        BufferedImage image = new BufferedImage(2, 1, BufferedImage.TYPE_BYTE_INDEXED, palette);
        image.getRaster().setSample(0, 0, 0, 1);
        return image;
    }

    @Test
    void indicesBecomeGreysOrColours() {
        assertThat(Images.samples(Palettes.expanded(indexed(0x070707, 0x090909))))
                .containsExactly(9, 7);
        BufferedImage coloured = indexed(0x010203, 0x040405);
        assertThat(Images.samples(Palettes.expanded(coloured))).containsExactly(4, 4, 5, 1, 2, 3);
        assertThat(Images.samples(
                        Palettes.expanded(Palettes.without(coloured, (IndexColorModel) coloured.getColorModel(), 1))))
                .containsExactly(0, 0, 0, 0, 1, 2, 3, 255);
    }

    @Test
    void aProfileIsUsedOnlyIfItFits() {
        byte[] linear = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
        ColorSpace grey = ColorSpace.getInstance(ColorSpace.CS_GRAY);
        ColorSpace own = Palettes.profiled(
                ColorSpace.getInstance(ColorSpace.CS_sRGB), new ByteArrayInputStream(linear), notices::add);
        ColorModel model = Palettes.model(BandedColorSpace.of(own, 5), false, DataBuffer.TYPE_BYTE);
        assertThat(Palettes.profile(new BufferedImage(model, model.createCompatibleWritableRaster(1, 1), false, null)))
                .isPresent();
        assertThat(Palettes.profile(new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY)))
                .isEmpty();
        assertThat(Palettes.profiled(grey, new ByteArrayInputStream(linear), notices::add))
                .isSameAs(grey);
        assertThat(notices).extracting(Notice::kind).containsExactly("bad-profile");
    }

    @Test
    void furtherBandsHaveNoColour() {
        ColorSpace rgb = ColorSpace.getInstance(ColorSpace.CS_sRGB);
        ColorSpace five = BandedColorSpace.of(rgb, 5);
        assertThat(five.getType()).isEqualTo(ColorSpace.TYPE_5CLR);
        assertThat(five.toRGB(new float[] {1, 0, 1, 0.5f, 0.5f})).containsExactly(new float[] {1, 0, 1}, within(0.01f));
        assertThat(five.fromRGB(new float[] {1, 0, 1})).containsExactly(new float[] {1, 0, 1, 0, 0}, within(0.01f));
        assertThat(BandedColorSpace.of(rgb, 3)).isSameAs(rgb);
    }
}
