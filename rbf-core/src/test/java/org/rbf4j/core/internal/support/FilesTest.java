package org.rbf4j.core.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.BaseEncoding;
import com.google.common.io.CharStreams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilesTest {
    private static final String TABLE = "höhe,x\n1,2\n";

    @TempDir
    Path folder;

    private static String read(byte[] bytes) throws IOException {
        return CharStreams.toString(Encodings.open(new ByteArrayInputStream(bytes), "It"))
                .replace("\uFEFF", "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16LE", "UTF-16BE"})
    void anEncodingIsKnownByItsLook(String charset) throws IOException {
        assertThat(read(TABLE.getBytes(charset))).isEqualTo(TABLE);
        assertThat(read(TABLE.repeat(7000).getBytes(charset))).isEqualTo(TABLE.repeat(7000));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void orByItsMark(String charset) throws IOException {
        assertThat(read("\uFEFF高さ".getBytes(charset))).isEqualTo("高さ");
    }

    @ParameterizedTest
    @CsvSource({"504B0304, workbook", "D0CF11E0, workbook", "1F8B, compressed", "0000414141414141, not a text file"})
    void whatIsNoTextIsNamed(String start, String cause) {
        assertThatThrownBy(() -> read(BaseEncoding.base16().decode(start))).hasMessageContaining(cause);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFileIsReplacedThroughItsLinkAndKeepsItsPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        AtomicFile.write(link, out -> {
            out.write('n');
            out.flush();
            assertThat(file).hasContent("old");
            assertThat(AtomicFile.unfinished()).singleElement().matches(Files::exists);
        });
        assertThat(file).hasContent("n");
        assertThat(link).isSymbolicLink();
        assertThat(AtomicFile.descriptorOf(link)).isEmpty();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("file", "link");
    }

    @Test
    void aFailedWriteLeavesTheOldFile() throws IOException {
        Path file = folder.resolve("out.csv");
        AtomicFile.write(file, out -> out.write('o'));
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("disk full");
                }))
                .hasMessage("disk full");
        assertThat(file).hasContent("o");
        assertThat(folder.toFile().list()).containsExactly("out.csv");
    }

    @Test
    void aPlaceThatTakesNoFileIsRefused() {
        assertThatThrownBy(() -> AtomicFile.write(folder, out -> {})).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> AtomicFile.requireWritable(folder.resolve("a/b")))
                .hasMessageContaining("does not exist");
        assertThatThrownBy(() -> AtomicFile.requireWritable(folder.resolve("a".repeat(300))))
                .hasMessageContaining("cannot be written");
    }
}
