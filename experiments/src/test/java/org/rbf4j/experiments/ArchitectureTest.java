package org.rbf4j.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.Architectures;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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
