package org.rbf4j.experiments.scans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScanFileTest {
    private static final String PROPERTIES =
            "property float x\nproperty double y\nproperty short z\nproperty uchar red\n"
                    + "property float nx\nproperty float ny\nproperty float normal_z\n";

    @TempDir
    Path folder;

    private ScanFile read(String name, byte[]... parts) throws IOException {
        return ScanFile.read(Files.write(folder.resolve(name), Bytes.concat(parts)));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] header(String format, long count) {
        return bytes("ply\r\nformat " + format
                + " 1.0\ncomment end_header\nelement face 1\nproperty list uchar int vertex_indices\nelement vertex "
                + count + "\n" + PROPERTIES + "end_header\n");
    }

    private static void assertIsThePoint(ScanFile scan) {
        assertThat(scan.points().toFlatArray()).containsExactly(1.5, 2, -3);
        assertThat(scan.normals().toFlatArray()).containsExactly(0, 0.5, 4);
    }

    @Test
    void plyIsReadAsTextAndInBothOrders() throws IOException {
        assertIsThePoint(read("a.PLY", header("ascii", 1), bytes("2 7 8\r\n1.5 2 -3 255 0 5e-1 4")));
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            byte[] body = ByteBuffer.allocate(32)
                    .order(order)
                    .put((byte) 1)
                    .putInt(7)
                    .putFloat(1.5f)
                    .putDouble(2)
                    .putShort((short) -3)
                    .put((byte) 200)
                    .putFloat(0)
                    .putFloat(0.5f)
                    .putFloat(4)
                    .array();
            byte[] header = header("binary_" + order.toString().toLowerCase(Locale.ROOT), 1);
            assertIsThePoint(read("b.ply", header, body));
            assertThatThrownBy(() -> read("b.ply", header, Arrays.copyOf(body, 31)))
                    .hasMessageContaining("ends before");
        }
    }

    @Test
    void objPairsNormalsByOrderOrByFaces() throws IOException {
        assertIsThePoint(read("a.obj", bytes("\uFEFFv 1.5 2 -3 0.1 0.2 0.3\n# made by hand\nvn 0 .5 4\n")));
        assertIsThePoint(read("b.obj", bytes("v 1.5 2 -3\nvn 9 9 9\nvn 0 0 2\nvn 0 0.5 2\nf 1//2 -1/5/-1\n")));
    }

    @Test
    void whatIsUnsoundIsNamed() {
        assertThatThrownBy(() -> read("a.ply", header("ascii", 2_000_000_000), bytes("0\n")))
                .hasMessageContaining("limit of 50 million");
        assertThatThrownBy(() -> read("a.ply", header("ascii", 40_000_000), bytes("0\n")))
                .hasMessageContaining("ends before");
        assertThatThrownBy(() -> read("a.ply", header("ascii", 1), bytes("0\n1 2 3 4 nan 0 0\n")))
                .hasMessageContaining("nx for point 1");
        assertThatThrownBy(() -> read(
                        "a.ply",
                        bytes("ply\nelement vertex 0\nproperty float x\nproperty float "
                                + "y\nproperty float z\nend_header\n")))
                .hasMessageContaining("estimate normals");
        assertThatThrownBy(() -> read("a.ply", bytes("ply\nproperty quad x\n")))
                .hasMessageContaining("property quad x");
        assertThatThrownBy(() -> read("a.ply", bytes("x,y\n"))).hasMessageContaining("no PLY file");
        assertThatThrownBy(() -> read("a.obj", bytes("v 1 2 3\nv 1 2\n"))).hasMessageContaining("Line 2");
        assertThatThrownBy(() -> read("a.obj", bytes("v 1 2 3\n"))).hasMessageContaining("no normals");
    }
}
