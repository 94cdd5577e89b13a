package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rbf4j.core.internal.support.Text;

/**
 * Runs each page's commands, and then its Java as one program, in a folder that has the samples. A line such as
 * {@code double u = ...; // about 0.137} is checked to the digits shown. Commands that build or test the project are
 * left to the CI script, which runs them for real.
 */
@DisabledOnOs(OS.WINDOWS)
class ManualTest {
    /** The property names another release's checkout, whose manual must still work. */
    private static final Path ROOT =
            Path.of(System.getProperty("rbf.manual", "..")).toAbsolutePath().normalize();

    private static final Pattern ABOUT = Pattern.compile("(?m)^(?:double|int|long) (\\w+) = .*; +// about (\\S+)$");
    /** Commands that take minutes run at a small size. */
    private static final Map<String, String> SHRUNK = Map.of(
            "--count \\d+",
            "--count 100",
            "(rbf (re)?train .*?)( --epochs \\d+)? --out",
            "$1 --epochs 2 --out",
            "rbf dataset --preset paper",
            "$0 --count 100",
            "rbf reproduce --out",
            "rbf reproduce intervals --quick --out",
            "(?m)rbf bench( .*)?$",
            "rbf bench shape",
            "(?m)^(mvn|\\.ci/|spark-submit).*",
            "");

    private static final String IMPORTS = Stream.of(
                    "org.rbf4j.core",
                    "org.rbf4j.shape",
                    "org.rbf4j.learning",
                    "org.rbf4j.pde",
                    "org.rbf4j.imaging",
                    "java.nio.file",
                    "java.util")
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining());

    @TempDir
    Path folder;

    static Stream<Path> pages() {
        return Stream.concat(
                Stream.of(ROOT.resolve("README.md")),
                Stream.of(ROOT.resolve("docs").toFile().listFiles())
                        .map(File::toPath)
                        .filter(path -> path.toString().endsWith(".md"))
                        .sorted());
    }

    private static String blocks(Path page, String language) throws IOException {
        return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
                .matcher(Files.readString(page))
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.joining());
    }

    private void run(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor())
                .as(output.substring(Math.max(0, output.length() - 2000)))
                .isZero();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyExampleRuns(Path page) throws Exception {
        Files.createSymbolicLink(folder.resolve("docs"), ROOT.resolve("docs"));
        String java = Run.java().stream().map(Text::shellWord).collect(Collectors.joining(" "));
        assertThat(Files.writeString(
                                folder.resolve("rbf"),
                                "#!/bin/sh\nexec " + java + " " + Main.class.getName() + " \"$@\"\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
        String commands = blocks(page, "sh");
        for (String pattern : SHRUNK.keySet()) {
            commands = commands.replaceAll(pattern, SHRUNK.get(pattern));
        }
        run(List.of("sh", "-exc", commands));
        // The examples for Spark need Spark, so .ci/spark runs them.
        String body = ABOUT.matcher(
                        (page.endsWith("spark.md") ? "" : blocks(page, "java")).replaceAll("(?m)^public ", ""))
                .replaceAll(line -> "$0\nif (!(Math.abs($1 - ($2)) <= " + new BigDecimal(line.group(2)).ulp()
                        + ")) throw new AssertionError(\"$1 is \" + $1);");
        if (!body.isEmpty()) {
            String program = IMPORTS
                    + "import java.awt.image.BufferedImage; import org.rbf4j.core.testing.*; class Example { "
                    + "public static void main(String[] a) throws Exception {\n"
                    + body + "}}";
            run(Run.java(
                    Files.writeString(folder.resolve("Example.java"), program).toString()));
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) throws IOException {
        assertThat(Files.readString(page)).startsWith("# ");
        Pattern.compile("]\\((?!http)([^)#]+)")
                .matcher(Files.readString(page))
                .results()
                .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
}
