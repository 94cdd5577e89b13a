package org.rbf4j.imaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.support.NoticeKind;
import org.rbf4j.imaging.internal.ImagingNotices;
import org.rbf4j.imaging.testing.Tiffs;

class ImageFilesTest {
    @TempDir
    Path folder;

    @Test
    void noticesComeAsValuesOrAsTheirText() throws IOException {
        Path file = Tiffs.write(
                folder.resolve("a.tif"), new Tiffs.Form(8, 1, 1, List.of()), 3, new double[6], Map.of(274, new int[] {6
                }));
        List<Notice> notices = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        assertThat(ImageFiles.withNotices(notices::add).read(file).getWidth()).isEqualTo(2);
        assertThat(ImageFiles.upright(ImageFiles.readUnturned(file, notes::add), notes::add)
                        .getWidth())
                .isEqualTo(2);
        assertThat(notices).extracting(Notice::facts).containsExactly(Map.of("orientation", 6));
        assertThat(notes).containsExactly("Turned the image upright, as its EXIF orientation 6 asks.");
    }

    @Test
    void aStreamedGeoTiffReadsBackWithNorthUp() throws IOException {
        byte[] head = ImageFiles.geoTiffHead(2, 2, Point.of(0, 0), Point.of(1, 1), List.of("height"), 32633, false);
        ByteBuffer bytes = ByteBuffer.allocate(head.length + 32)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(head);
        DoubleStream.of(1, 2, 3, 4).forEach(bytes::putDouble);
        assertThat(Plane.channelsOf(ImageFiles.read(Files.write(folder.resolve("a.tif"), bytes.array()), note -> {})))
                .containsExactly(Plane.of(2, 2, new double[] {3, 4, 1, 2}));
    }

    @Test
    void theManualListsEveryKindOfNotice() throws Exception {
        String page = Files.readString(Path.of("..", "docs", "images.md"));
        for (Field field : ImagingNotices.class.getFields()) {
            assertThat(page).contains("`" + ((NoticeKind) field.get(null)).name() + "`");
        }
    }
}
