package org.rbf4j.core.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.ByteSource;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rbf4j.core.DamagedFileException;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.internal.testing.Seeded;

class ContainerTest {
    private static final Container FORMAT = new Container("toy", 2);

    private static byte[] written(Container.Writer payload) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        FORMAT.write(bytes, payload);
        return bytes.toByteArray();
    }

    private static <T> T read(byte[] bytes, Container.Reader<T> payload) throws IOException {
        return FORMAT.read(ByteSource.wrap(bytes), "it", payload);
    }

    @Test
    void theBytesAreThoseThatTheManualStates() throws IOException {
        ByteBuffer expected = ByteBuffer.allocate(44)
                .put("rbf4j toy\n".getBytes(StandardCharsets.US_ASCII))
                .putInt(2);
        expected.putInt(2).put((byte) 0xC3).put((byte) 0xA9).putInt(1).putDouble(0.5);
        assertThat(written(out -> {
                    out.text("é");
                    out.numbers(new double[] {0.5});
                }))
                .isEqualTo(Seeded.resealed(expected.array()));
    }

    @Test
    void everyKindOfValueComesBackFromAFileAndFromAStream(@TempDir Path folder) throws IOException {
        byte[] bytes = written(out -> {
            out.integer(-7);
            out.number(0.1);
            out.integers(new int[] {1, 2});
            out.floats(new float[] {1.5f});
            out.numbers(new double[] {3, 4});
            out.texts(List.of("", ""));
        });
        Container.Reader<Object[]> all = in -> new Object[] {
            in.version(), in.integer(), in.number(), in.integers(), in.floats(), in.numbers(2), in.texts()
        };
        Object[] expected = {2, -7, 0.1, new int[] {1, 2}, new float[] {1.5f}, new double[] {3, 4}, List.of("", "")};
        assertThat(new Container("toy", 3).read(new ByteArrayInputStream(bytes), all))
                .isEqualTo(expected);
        assertThat(FORMAT.read(Files.write(folder.resolve("toy"), bytes), all)).isEqualTo(expected);
        assertThatThrownBy(() -> FORMAT.read(folder, all)).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> new Container("toy", 1).read(new ByteArrayInputStream(bytes), all))
                .hasMessageContaining("version 2 of the toy format");
    }

    @Test
    void everyFlippedBitAndEveryCutIsCaught() throws IOException {
        byte[] bytes = written(out -> out.text("payload"));
        for (int at = 0; at < bytes.length; at++) {
            byte[] flipped = bytes.clone();
            flipped[at] ^= 1;
            boolean inLength = at >= bytes.length - 12 && at < bytes.length - 4;
            assertThatThrownBy(() -> read(flipped, Decoder::text))
                    .isInstanceOf(DamagedFileException.class)
                    .hasMessageContaining(
                            at < 10 ? "not a saved rbf4j toy" : inLength ? "cut short" : "checksum does not match");
            byte[] cut = Arrays.copyOf(bytes, at);
            assertThatThrownBy(() -> read(cut, Decoder::text))
                    .hasMessageContaining(at == 0 ? "not a saved" : "cut short");
        }
    }

    @Test
    void noReaderGoesBeyondThePayload() throws IOException {
        for (int length : new int[] {-1, 1, Integer.MAX_VALUE}) {
            byte[] bytes = written(out -> out.integer(length));
            for (Container.Reader<?> reader : List.<Container.Reader<?>>of(
                    Decoder::count,
                    Decoder::text,
                    Decoder::numbers,
                    Decoder::number,
                    in -> in.integer() + in.integer())) {
                assertThatThrownBy(() -> read(bytes, reader)).hasMessageContaining("does not hold a valid toy");
            }
        }
        assertThat(read(written(out -> out.integer(0)), Decoder::count)).isZero();
        assertThatThrownBy(() -> read(written(out -> out.numbers(new double[2])), in -> in.numbers(1)))
                .isInstanceOf(DamagedFileException.class);
    }

    @Test
    void aKernelIsKnownByItsNameAndItsValues() throws IOException {
        Kernel kernel = Kernels.gaussian();
        assertThat(ContainerTest.<Kernel>read(
                        written(out -> StoredKernel.write(kernel, out)),
                        in -> StoredKernel.read(in, List.of(Kernels.thinPlate()))))
                .isEqualTo(kernel);
        double[] values = {Math.exp(-1.0 / 64), Math.exp(-0.25), Math.exp(-4) * (1 + 5e-13)};
        assertThat(StoredKernel.find("", values, List.of(Kernels.thinPlate(), kernel)))
                .isSameAs(kernel);
        values[2] *= 1 + 1e-12;
        assertThatThrownBy(() -> StoredKernel.find("gaussian", values, List.of()))
                .hasMessageContaining("not the function");
    }
}
