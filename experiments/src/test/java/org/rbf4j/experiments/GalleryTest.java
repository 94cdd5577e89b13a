package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rbf4j.imaging.ImageFiles;
import org.rbf4j.imaging.Plane;

/** Compiles the gallery and runs each program. With -Drbf.regenerate their pictures go into the manual. */
class GalleryTest {
    private static final Path GALLERY = Path.of("..", "docs", "gallery");

    @TempDir
    static Path folder;

    @BeforeAll
    static void compile() throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-d", folder.toString(), "-cp", System.getProperty("java.class.path")));
        for (File source : GALLERY.toFile().listFiles((any, name) -> name.endsWith(".java"))) {
            assertThat(Files.readString(source.toPath())).doesNotContain(".internal.", "rbf4j.experiments");
            arguments.add(source.toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
    }

    /** The bounds on the last number that each prints come from its noise, its power or its promise. */
    @ParameterizedTest
    @CsvSource({
        "Rainfall, 0, 30",
        "FlightLines, 0, 0.01",
        "Surrogate, 0, 0.5",
        "HeatSink, 399.99999, 400.00001",
        "Wing, 0, 1e-9",
        "Enlarge, 0.5, 6",
        "OwnKernel, 0, 0.07",
        "Epsilon, 12, 17"
    })
    void aProgramDrawsItsPictureAndPrintsItsResult(String name, double least, double most) throws Exception {
        Path picture = (Boolean.getBoolean("rbf.regenerate") ? GALLERY : folder).resolve(name + ".png");
        PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
            Method main = loader.loadClass(name).getMethod("main", String[].class);
            main.setAccessible(true);
            main.invoke(null, (Object) new String[] {picture.toString()});
        } finally {
            System.setOut(console);
        }
        String text = printed.toString(StandardCharsets.UTF_8).strip();
        assertThat(Double.parseDouble(text.substring(text.lastIndexOf(' ') + 1)))
                .as(text)
                .isBetween(least, most);
        assertThat(Arrays.stream(Plane.channelsOf(ImageFiles.read(picture, note -> {}))
                                .get(0)
                                .toArray())
                        .distinct()
                        .count())
                .isGreaterThan(20);
    }

    @Tag("sweep")
    @ParameterizedTest
    @CsvSource({"Quench, 0, 1e-9", "Knot, 1, 1", "Retrain, 0.3, 40"})
    void soDoesASlowOne(String name, double least, double most) throws Exception {
        aProgramDrawsItsPictureAndPrintsItsResult(name, least, most);
    }
}
