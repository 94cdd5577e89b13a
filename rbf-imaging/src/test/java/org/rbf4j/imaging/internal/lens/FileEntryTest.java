package org.rbf4j.imaging.internal.lens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileEntryTest {
    @TempDir
    Path folder;

    private FileEntry read(String text) throws IOException {
        return FileEntry.read(Files.writeString(folder.resolve("camera"), text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Left_Eye:\n  k: [[1, 2], [3]]",
                "/* c */ {\"left-eye\": {\"K\": [1, 2, 3]}}",
                "\uFEFF<r><leftEye><k><_>1</_> 2 \"3\"</k></leftEye></r>"
            })
    void everyLanguageGivesTheSameTree(String text) throws IOException {
        assertThat(read(text)
                        .find("other", "lefteye")
                        .orElseThrow()
                        .find("k")
                        .orElseThrow()
                        .numbers(folder))
                .containsExactly(1, 2, 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"f", "i"})
    void binaryDataMayBeFloatsOrIntegers(String type) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(36)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(String.format("%-24s", "1" + type).getBytes(StandardCharsets.US_ASCII));
        IntStream.of(7, -2, 300)
                .forEach(number -> bytes.putInt(type.equals("f") ? Float.floatToIntBits(number) : number));
        assertThat(read("data: " + Base64.getEncoder().encodeToString(bytes.array()))
                        .numbers(folder))
                .containsExactly(7, -2, 300);
    }

    @Test
    void aFaultIsNamedWithItsLanguageOnOneLine() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("a: 1\nb: c: d\n"))
                .withMessageEndingWith("is not valid YAML: mapping values are not allowed here, on line 2.");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("{\"a\": [1}"))
                .withMessageContaining("not valid JSON");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("<a><b></a>"))
                .withMessageContaining("not valid XML");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("just words"))
                .withMessageContaining("not a calibration");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FileEntry.read(folder))
                .withMessageContaining("3 MB");
    }
}
