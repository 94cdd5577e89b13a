package org.rbf4j.experiments;

import static com.google.common.base.Preconditions.checkArgument;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each page's commands, and then its Java as one program, all in this JVM. A line such as
 * {@code double u = ...; // about 0.137} is checked to the digits shown. A JVM cannot change its folder, so the names
 * of files are given that of a temporary one, which has the samples. Commands that build or test the project, and the
 * examples for Spark, are left to the CI scripts, which run them for real.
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
            "rbf bench shape");

    private static final Pattern LEFT_TO_CI = Pattern.compile("(mvn |\\.ci/|spark-submit ).*");

    /** The commands are run without a shell, so they may use nothing of one. */
    private static final Pattern PLAIN_COMMAND = Pattern.compile("\\./rbf( [\\w./,:=+*-]+)+");

    private static final Pattern FILE_NAME = Pattern.compile("(?<=^|=)[\\w./-]+\\.[a-z]{3,}$");

    /** These take many seconds even at a small size. */
    private static final Pattern SLOW_COMMAND = Pattern.compile("\\./rbf (bench|reproduce|train)\\b.*");

    private static final String IMPORTS = Stream.of(
                    "org.rbf4j.core",
                    "org.rbf4j.shape",
                    "org.rbf4j.learning",
                    "org.rbf4j.pde",
                    "org.rbf4j.imaging",
                    "java.nio.file",
                    "java.util",
                    "java.util.stream")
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

    /** What a page gives to run, which is never nothing. */
    record Examples(String page, List<String> commands, String java) {
        Examples {
            checkArgument(!commands.isEmpty() || !java.isBlank(), "%s has nothing to run.", page);
        }

        static Examples of(Path page) throws IOException {
            String commands = blocks(page, "sh");
            for (String pattern : SHRUNK.keySet()) {
                commands = commands.replaceAll(pattern, SHRUNK.get(pattern));
            }
            return new Examples(
                    page.getFileName().toString(),
                    commands.lines()
                            .filter(line ->
                                    !line.isBlank() && !LEFT_TO_CI.matcher(line).matches())
                            .toList(),
                    blocks(page, "java"));
        }

        boolean isSlow() {
            return commands.stream().anyMatch(SLOW_COMMAND.asMatchPredicate());
        }

        @Override
        public String toString() {
            return page;
        }
    }

    private static Stream<Examples> examples() throws IOException {
        List<Examples> all = new ArrayList<>();
        for (Path page : pages().toList()) {
            // A page with nothing to run is not a case, and one that should have something fails as it is read.
            boolean offersSome = Pattern.compile("(?m)^(\\./rbf |```java)")
                    .matcher(Files.readString(page))
                    .find();
            if (offersSome && !page.endsWith("spark.md")) {
                all.add(Examples.of(page));
            }
        }
        return all.stream();
    }

    static Stream<Examples> quickExamples() throws IOException {
        return examples().filter(each -> !each.isSlow());
    }

    static Stream<Examples> slowExamples() throws IOException {
        return examples().filter(Examples::isSlow);
    }

    @ParameterizedTest
    @MethodSource("quickExamples")
    void everyExampleRuns(Examples examples) throws Exception {
        Files.createSymbolicLink(folder.resolve("docs"), ROOT.resolve("docs"));
        examples.commands().forEach(this::runCommand);
        if (!examples.java().isBlank()) {
            runJava(examples.java());
        }
    }

    @Tag("sweep")
    @ParameterizedTest
    @MethodSource("slowExamples")
    void everySlowExampleRuns(Examples examples) throws Exception {
        everyExampleRuns(examples);
    }

    private void runCommand(String line) {
        assertThat(line).matches(PLAIN_COMMAND);
        List<String> words = Splitter.on(' ').splitToList(line);
        Run run = Run.ofWords(
                new byte[0],
                IntStream.range(1, words.size())
                        .mapToObj(i -> words.get(i - 1).equals("--out")
                                ? folder.resolve(words.get(i)).toString()
                                : FILE_NAME
                                        .matcher(words.get(i))
                                        .replaceFirst(name -> Matcher.quoteReplacement(
                                                folder.resolve(name.group()).toString())))
                        .toArray(String[]::new));
        assertThat(run.status()).as("%s%n%s", line, run.err()).isZero();
    }

    private void runJava(String java) throws Exception {
        String body = ABOUT.matcher(java.replaceAll("(?m)^public ", ""))
                .replaceAll(line -> "$0\nif (!(Math.abs($1 - ($2)) <= " + new BigDecimal(line.group(2)).ulp()
                        + ")) throw new AssertionError(\"$1 is \" + $1);")
                .replace("Path.of(", "Path.of(folder$, ")
                .replaceAll("System\\.(out|err)", "printed\\$");
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                IMPORTS
                        + "import java.awt.image.BufferedImage; import org.rbf4j.core.testing.*;"
                        + "public class Example { "
                        + "public static void run(String folder$, java.io.PrintStream printed$) throws Exception {\n"
                        + body + "}}");
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        printed,
                        printed,
                        "-proc:none",
                        "-encoding",
                        "UTF-8",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString());
        assertThat(status).as(printed.toString(StandardCharsets.UTF_8)).isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Example")
                    .getMethod("run", String.class, PrintStream.class)
                    .invoke(null, folder.toString(), new PrintStream(printed, true, StandardCharsets.UTF_8));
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
