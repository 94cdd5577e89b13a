package org.rbf4j.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.rbf4j.experiments.Run;

class CliTest {

    @Test
    void theManualListsTheCommandsThatTheHelpDoesAndEachIsItself() throws Exception {
        List<String> documented = Pattern.compile("(?m)^\\| `([a-z]+)[ `]")
                .matcher(Files.readString(Path.of("../docs/command-line.md")))
                .results()
                .map(row -> row.group(1))
                .toList();
        List<String> offered = Pattern.compile("(?m)^  ([a-z]+)  ")
                .matcher(Run.of("--help").succeeds().out())
                .results()
                .map(row -> row.group(1))
                .toList();
        assertThat(offered).isNotEmpty().isEqualTo(documented);
        assertThat(offered.stream()
                        .map(name -> Run.of(name, "--help").succeeds().out().replace("rbf " + name, "")))
                .doesNotHaveDuplicates();
        Run.of("benchmark").isRefused("'benchmark'");
        Run.of().isRefused(String.join(", ", offered));
    }

    @Test
    void onlyAnErrorAboutColumnsSaysWhichWereTaken() throws Exception {
        Path terrain = Run.sample("terrain.csv");
        Run.of("interpolate", terrain, "--grid 5").isRefused("Taken as coordinates: east, north");
        assertThat(Run.of("interpolate", terrain, "--grid column").err())
                .startsWith("rbf: ")
                .doesNotContain("Taken as");
    }
}
