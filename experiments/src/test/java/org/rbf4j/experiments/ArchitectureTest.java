package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.Architectures;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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
        SlicesRuleDefinition.slices()
                .matching("org.rbf4j.(*)..")
                .should()
                .beFreeOfCycles()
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

    @Test
    void noCodeAsksWhatKindOfSelectorItHas() {
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getInstanceofChecks().stream())
                        .filter(check -> check.getRawType().isAssignableTo(ShapeSelector.class)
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
                .haveNameNotMatching(".*learning\\.internal\\.(Torch|Descent)")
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
