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

    @Option(
            names = "--radiation",
            paramLabel = "PART=EMISSIVITY:AMBIENT",
            description = "Radiation, with u in kelvin. It adds to convection or a flux on the same part.")
    private List<String> radiation = new ArrayList<>();

    @Option(
            names = "--celsius",
            description = "u and ambients are in degrees Celsius, which matters to radiation alone.")
    private boolean celsius;

    @Option(
            names = "--contact",
            paramLabel = "PART=H",
            description = "The face between two materials passes H times the jump in u.")
    private List<String> contact = new ArrayList<>();

    @Option(
            names = "--conductivity",
            paramLabel = "[PART=]F",
            description = "k, or KX:KY[:KZ] along each axis. By default 1. It may depend on u, as may a "
                    + "capacity, a source, a flux and H.")
    private List<String> conductivity = new ArrayList<>();

    @Option(
            names = "--source",
            paramLabel = "[PART=]F",
            description = "By default 0. In poisson, a heater has a negative source.")
    private List<String> source = new ArrayList<>();

    @Option(names = "--axisymmetric", description = "Turn a plane mesh about its y axis.")
    private boolean axisymmetric;

    MeshTerms terms() {
        return new MeshTerms(
                dirichlet, neumann, convection, radiation, contact, conductivity, source, axisymmetric, celsius);
    }

    boolean areGiven() {
        return axisymmetric
                || celsius
                || Stream.of(dirichlet, neumann, convection, radiation, contact, conductivity, source)
                        .anyMatch(flag -> !flag.isEmpty());
    }
}
