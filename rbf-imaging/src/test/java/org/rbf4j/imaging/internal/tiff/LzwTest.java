package org.rbf4j.imaging.internal.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LzwTest {
    /** Packs as the TIFF standard does, or as files did before it. */
    private static byte[] packed(byte[] data, boolean old) {
        List<Boolean> bits = new ArrayList<>();
        Map<String, Integer> table = new HashMap<>();
        IntConsumer emit = code -> {
            int next = 258 + table.size() - (old ? 1 : 0);
            int width = next < 512 ? 9 : next < 1024 ? 10 : next < 2048 ? 11 : 12;
            IntStream.range(0, width).forEach(i -> bits.add((code >> (old ? i : width - 1 - i) & 1) == 1));
        };
        emit.accept(256);
        String run = "";
        for (byte each : data) {
            String longer = run + (char) (each & 0xFF);
            if (run.isEmpty() || table.containsKey(longer)) {
                run = longer;
                continue;
            }
            emit.accept(table.getOrDefault(run, (int) run.charAt(0)));
            table.put(longer, 258 + table.size());
            run = longer.substring(run.length());
            if (258 + table.size() == 4094) {
                emit.accept(256);
                table.clear();
            }
        }
        emit.accept(table.getOrDefault(run, (int) run.charAt(0)));
        byte[] bytes = new byte[(bits.size() + 7) / 8];
        for (int i = 0; i < bits.size(); i++) {
            bytes[i / 8] |= (byte) (bits.get(i) ? 1 << (old ? i % 8 : 7 - i % 8) : 0);
        }
        return bytes;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void codesOfEveryWidthAndAFullTableAreUnpacked(boolean old) throws IOException {
        byte[] data = new byte[9000];
        new Random(1).nextBytes(data);
        Arrays.fill(data, 100, 400, (byte) 200);
        assertThat(new Lzw(packed(data, old)).readAllBytes()).isEqualTo(data);
    }

    @Test
    void theExampleOfTheStandardIsUnpackedByteByByte() throws IOException {
        // The codes 256, 7, 258, 8, 8, 258, 6, 6 and 257
        Lzw in = new Lzw(HexFormat.of().parseHex("8001e0408044080c068080"));
        for (int expected : new int[] {7, 7, 7, 8, 8, 7, 7, 6, 6, -1}) {
            assertThat(in.read()).isEqualTo(expected);
        }
    }

    @Test
    void aCodeBeyondTheTableIsRefused() {
        // The codes 256, 7 and 259, and then 256 and 258
        assertThatIOException().isThrownBy(() -> new Lzw(HexFormat.of().parseHex("8001e060")).readAllBytes());
        assertThatIOException().isThrownBy(() -> new Lzw(HexFormat.of().parseHex("804080")).readAllBytes());
    }
}
