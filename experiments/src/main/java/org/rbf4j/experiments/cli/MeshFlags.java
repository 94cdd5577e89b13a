package org.rbf4j.experiments.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rbf4j.experiments.problem.MeshTerms;
import picocli.CommandLine.Option;

/** The flags that state a problem on a mesh. PART is a physical group's name or number, and F a number or a formula. */
final class MeshFlags {
    @Option(
            names = "--dirichlet",
            paramLabel = "PART=F",
            description = "u = F. PART is a physical group's name or number, and F a number or a formula such as "
                    + "sin(pi*x). Each of these flags may be repeated.")
    private List<String> dirichlet = new ArrayList<>();

    @Option(
            names = "--neumann",
            paramLabel = "PART=F",
            description = "k du/dn = F, outward, so F is the heat that enters. A part with no flag is insulated.")
    private List<String> neumann = new ArrayList<>();

    @Option(names = "--convection", paramLabel = "PART=H:AMBIENT", description = "k du/dn + H (u - AMBIENT) = 0.")
    private List<String> convection = new ArrayList<>();

    @Option(names = "--conductivity", paramLabel = "[PART=]F", description = "k. By default 1.")
    private List<String> conductivity = new ArrayList<>();

    @Option(
            names = "--source",
            paramLabel = "[PART=]F",
            description = "By default 0. In poisson, a heater has a negative source.")
    private List<String> source = new ArrayList<>();

    @Option(names = "--axisymmetric", description = "Turn a plane mesh about its y axis.")
    private boolean axisymmetric;

    MeshTerms terms() {
        return new MeshTerms(dirichlet, neumann, convection, conductivity, source, axisymmetric);
    }

    boolean areGiven() {
        return axisymmetric
                || Stream.of(dirichlet, neumann, convection, conductivity, source)
                        .anyMatch(flag -> !flag.isEmpty());
    }
}
