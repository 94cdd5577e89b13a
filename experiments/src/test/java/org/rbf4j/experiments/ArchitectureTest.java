package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import com.google.common.io.MoreFiles;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.Architectures;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.imaging.Zoom;
import org.rbf4j.learning.Network;
import org.rbf4j.pde.Poisson;
import org.rbf4j.shape.AutoRbf;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/testing/"))
            .importPackages("org.rbf4j");

    /** The text of each top-level class, by its full name. It covers Spark's, which are not on the class path. */
    private static final Map<String, String> SOURCES = sources();

    private static Map<String, String> sources() {
        Map<String, String> sources = new TreeMap<>();
        for (File module : new File("..").listFiles()) {
            Path root = module.toPath().resolve("src/main/java");
            for (Path file : MoreFiles.fileTraverser().depthFirstPreOrder(root)) {
                String name = root.relativize(file).toString().replace(File.separatorChar, '.');
                if (name.endsWith(".java") && !name.endsWith("-info.java")) {
                    try {
                        sources.put(MoreFiles.getNameWithoutExtension(Path.of(name)), Files.readString(file));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                }
            }
        }
        return sources;
    }

    private static String packageOf(String type) {
        return type.substring(0, type.lastIndexOf('.'));
    }

    /** The classes show what is used without being named, and the imports what the compiler inlines. */
    @Test
    void packagesFormNoCircleButForAnApiWithItsInternals() {
        MutableGraph<String> uses = GraphBuilder.directed().build();
        BiConsumer<String, String> add = (from, to) -> {
            if (to.startsWith("org.rbf4j.") && !to.equals(from) && !to.startsWith(from + ".internal")) {
                uses.putEdge(from, to);
            }
        };
        CLASSES.forEach(type -> type.getDirectDependenciesFromSelf()
                .forEach(use ->
                        add.accept(type.getPackageName(), use.getTargetClass().getPackageName())));
        Pattern imported = Pattern.compile("(?m)^import (?:static )?([a-z0-9.]+)\\.[A-Z]");
        SOURCES.forEach((type, text) ->
                imported.matcher(text).results().forEach(use -> add.accept(packageOf(type), use.group(1))));
        assertThat(uses.nodes()).contains("org.rbf4j.core", "org.rbf4j.spark");
        assertThat(uses.edges().stream()
                        .filter(edge ->
                                Graphs.reachableNodes(uses, edge.target()).contains(edge.source())))
                .as("uses that lie on a circle")
                .isEmpty();
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(SOURCES.keySet().stream().map(type -> type.substring(type.lastIndexOf('.') + 1)))
                .doesNotHaveDuplicates();
    }

    @Test
    void onlyANoticeCallsAnythingAWarning() {
        Pattern commentOrLiteral = Pattern.compile(
                "//.*|/\\*(?s:.*?)\\*/|'(?:\\\\.|[^'])+'|\"\"\"(?s:.*?)\"\"\"|\"(?:\\\\.|[^\"\\\\])*+\"");
        assertThat(Maps.filterValues(
                                SOURCES,
                                text -> commentOrLiteral
                                        .matcher(text)
                                        .results()
                                        .anyMatch(found -> found.group().startsWith("\"")
                                                && found.group().contains("Warning")))
                        .keySet())
                .containsExactly(Notice.class.getName());
    }

    /** A message may be passed on, but nothing is decided from its words: in its statement, or through a variable. */
    @Test
    void noMessageIsSearched() {
        String search = "\\.(?:matches|matcher|contains|(?:starts|ends)With|(?:i|lastI)ndexOf"
                + "|equals\\w*|split\\w*|replace\\w*)\\(";
        String message = "(?:\\.|::)get(?:Localized)?Message\\b";
        Pattern searched = Pattern.compile(String.join(
                "|",
                message + "[^;{]*" + search,
                search + "[^;{]*" + message,
                "String (\\w+) =[^;]*" + message + "(?s:.*?)(?:\\b\\1" + search + "|" + search + "\\1\\b)"));
        assertThat(List.of(
                        "valueOf(e.getMessage()).matches(x)",
                        "P.matcher(e.getMessage())",
                        "String m = e.getMessage(); if (m.contains(x))"))
                .allMatch(searched.asPredicate());
        assertThat(Maps.filterValues(
                                SOURCES,
                                text -> text.contains("Message")
                                        && searched.matcher(text).find())
                        .keySet())
                .isEmpty();
    }

    /** So each part of the apps can be used, and tested, without a command line. */
    @Test
    void onlyTheCommandsKnowOfFlags() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackages("org.rbf4j.experiments", "org.rbf4j.experiments.cli")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "org.rbf4j.experiments.cli")
                .check(CLASSES);
    }

    @Test
    void modulesDependOnlyDownward() {
        Architectures.LayeredArchitecture layers =
                Architectures.layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String module : List.of("core", "shape", "learning", "pde", "imaging", "experiments")) {
            layers = layers.layer(module).definedBy("org.rbf4j." + module + "..");
        }
        for (String module : List.of("learning", "pde", "imaging")) {
            layers = layers.whereLayer(module).mayOnlyAccessLayers("shape", "core");
        }
        layers.whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("shape")
                .mayOnlyAccessLayers("core")
                .check(CLASSES);
    }

    /** The libraries' boundaries are held by the compiler. The apps run on the class path, so this holds theirs. */
    @Test
    void theAppsUseOnlyTheApiAndTheHelpersForTextAndFiles() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("org.rbf4j.experiments..")
                // This benchmark times the inside of the band search.
                .and()
                .doNotHaveSimpleName("ShapeBench")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.rbf4j\\.\\w+\\.internal\\.(?!support\\.).*")
                .check(CLASSES);
    }

    @ParameterizedTest
    @ValueSource(classes = {Rbf.class, AutoRbf.class, Network.class, Poisson.class, Zoom.class})
    void aLibraryExportsItsApiAndOnlyTheCoreHasMoreForItsSiblings(Class<?> member) throws Exception {
        Path classes = Path.of(
                member.getProtectionDomain().getCodeSource().getLocation().toURI());
        ModuleDescriptor module = ModuleFinder.of(classes)
                .find(member.getPackageName())
                .orElseThrow()
                .descriptor();
        assertThat(module.exports().stream()
                        .filter(export -> !export.isQualified())
                        .map(ModuleDescriptor.Exports::source))
                .containsExactly(module.name());
        String page = Files.readString(Path.of("..", "docs", "architecture.md"));
        for (ModuleDescriptor.Exports export : module.exports()) {
            if (export.isQualified()) {
                assertThat(member).isEqualTo(Rbf.class);
                assertThat(page)
                        .contains("`" + export.source().replace("org.rbf4j.", "") + "` | "
                                + export.targets().stream()
                                        .map(name -> name.replace("org.rbf4j.", ""))
                                        .sorted()
                                        .collect(Collectors.joining(", "))
                                + " |");
            }
        }
    }

    /** Whether a selector can describe itself by a value is the one thing that may be asked. */
    @Test
    void noCodeAsksWhatKindOfSelectorItHas() {
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getInstanceofChecks().stream())
                        .filter(check -> check.getRawType().isAssignableTo(ShapeSelector.class)
                                && !check.getRawType().getSimpleName().equals("DescribedSelector")
                                && !check.getOwner().getName().equals("equals")))
                .isEmpty();
    }

    @Test
    void onlyTheAppsPrint() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackage("org.rbf4j.experiments..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .check(CLASSES);
    }

    @Test
    void djlIsTouchedOnlyBehindTheOfflineSwitch() {
        ArchRuleDefinition.noClasses()
                .that()
                .haveNameNotMatching(".*learning\\.internal\\.engine\\.(Torch|Learner)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("ai.djl..")
                .check(CLASSES);
    }

    @Test
    void noPublicSignatureShowsAnInternalType() {
        CLASSES.stream()
                .filter(type -> type.getPackageName().matches("org\\.rbf4j\\.(core|shape|learning|pde|imaging)")
                        && Modifier.isPublic(type.reflect().getModifiers()))
                .flatMap(type -> Stream.<Executable>concat(
                        Stream.of(type.reflect().getMethods()),
                        Stream.of(type.reflect().getConstructors())))
                .forEach(member -> assertThat(member.toGenericString()).doesNotContain(".internal."));
    }
}
