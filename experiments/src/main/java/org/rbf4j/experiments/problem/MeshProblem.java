package org.rbf4j.experiments.problem;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.pde.Boundary;
import org.rbf4j.pde.Conductivity;
import org.rbf4j.pde.Heat;
import org.rbf4j.pde.Law;
import org.rbf4j.pde.Material;
import org.rbf4j.pde.Nodes;
import org.rbf4j.pde.Poisson;
import org.rbf4j.pde.Solution;

/** A Gmsh mesh, with the conditions and coefficients that flags give to its groups. */
public final class MeshProblem {
    private final Nodes nodes;
    private final List<Notice> notices = new ArrayList<>();
    private final MeshTerms terms;
    private final List<WallRule> rules = new ArrayList<>();

    /** A coefficient in a material, or everywhere. A conductivity may have a formula for each axis. */
    private record Value(@Nullable Material material, List<FlagFormula> formulas) {
        FlagFormula only() {
            return formulas.get(0);
        }

        Conductivity conductivity() {
            return Conductivity.of(formulas.stream().map(FlagFormula::law).toArray(Law[]::new));
        }
    }

    public MeshProblem(Path file, MeshTerms terms, boolean inTime) throws IOException {
        nodes = Nodes.readGmsh(file);
        this.terms = terms;
        add(WallRule.Kind.DIRICHLET, terms.dirichlet(), inTime);
        add(WallRule.Kind.NEUMANN, terms.neumann(), inTime);
        add(WallRule.Kind.CONVECTION, terms.convection(), inTime);
        add(WallRule.Kind.RADIATION, terms.radiation(), inTime);
        add(WallRule.Kind.CONTACT, terms.contact(), inTime);
    }

    public Nodes nodes() {
        return nodes;
    }

    public List<Notice> notices() {
        return notices;
    }

    /** Names the parts with no flag, but for those that pass heat, and so overlap a part that has one. */
    public List<Notice> insulated(Solution solution) {
        List<String> bare = nodes.boundaryNames().stream()
                .filter(name -> rules.stream().noneMatch(rule -> rule.isOn(nodes.boundary(name))))
                .filter(name -> !solution.isConservative() || solution.flux(nodes.boundary(name)) == 0)
                .toList();
        return bare.isEmpty() ? List.of() : List.of(AppNotices.INSULATED.with(bare));
    }

    public static boolean isMesh(Path file) {
        return MoreFiles.getFileExtension(file).equalsIgnoreCase("msh");
    }

    private void add(WallRule.Kind kind, List<String> texts, boolean inTime) {
        for (String text : texts) {
            WallRule rule = WallRule.parse(kind, text, nodes, inTime);
            checkArgument(
                    rules.stream().noneMatch(rule::clashes), "'%s' has two conditions. Give it one.", rule.name());
            rules.add(rule);
        }
    }

    /**
     * Returns the value for everywhere first, so that those of materials override it whatever the order of the flags.
     */
    private List<Value> values(String flag, List<String> texts, boolean timed, boolean perAxis) {
        Map<String, Value> byPart = new LinkedHashMap<>();
        for (String text : texts) {
            Material material = text.contains("=")
                    ? nodes.material(text.substring(0, text.lastIndexOf('=')).strip())
                    : null;
            String value = text.substring(text.lastIndexOf('=') + 1);
            List<FlagFormula> formulas = (perAxis ? Splitter.on(':').splitToStream(value) : Stream.of(value))
                    .map(each -> new FlagFormula(each, flag + " " + text, nodes.coordinateNames(), timed, true))
                    .toList();
            checkArgument(
                    byPart.put(String.valueOf(material), new Value(material, formulas)) == null,
                    "%s %s repeats an earlier %s for the same part. Give one.",
                    flag,
                    text,
                    flag);
        }

        return byPart.values().stream()
                .sorted(Comparator.comparing(each -> each.material != null))
                .toList();
    }

    public Poisson poisson() {
        Poisson problem = Poisson.on(nodes).insulatedElsewhere();
        for (Value each : values("--source", terms.source(), false, false)) {
            problem = each.material == null
                    ? problem.withSourceLaw(each.only().law())
                    : problem.withSourceLaw(each.material, each.only().law());
        }
        for (Value each : values("--conductivity", terms.conductivity(), false, true)) {
            problem = each.material == null
                    ? problem.withConductivity(each.conductivity())
                    : problem.withConductivity(each.material, each.conductivity());
        }
        for (WallRule rule : rules) {
            problem = rule.on(problem);
        }
        problem = terms.celsius() ? problem.inCelsius() : problem;
        return terms.axisymmetric() ? problem.axisymmetric() : problem;
    }

    public Heat heat(@Nullable Double diffusivity, List<String> capacities, @Nullable String initial) {
        checkArgument(initial != null, "A mesh holds no temperatures, so give --initial, as a number or a formula.");
        checkArgument(
                diffusivity == null
                        ? !terms.conductivity().isEmpty()
                        : terms.conductivity().isEmpty() && capacities.isEmpty(),
                "Give either --diffusivity, or --conductivity with any --capacity.");
        if (diffusivity != null
                && diffusivity != 1
                && !(terms.convection().isEmpty()
                        && terms.neumann().isEmpty()
                        && terms.radiation().isEmpty()
                        && terms.contact().isEmpty())) {
            notices.add(AppNotices.SCALED_FLUXES.with());
        }
        if (capacities.isEmpty() && !terms.conductivity().isEmpty()) {
            notices.add(AppNotices.UNIT_CAPACITY.with("the body"));
        }
        double usual = Objects.requireNonNullElse(diffusivity, 1.0);
        Heat problem = Heat.on(
                        nodes,
                        usual,
                        new FlagFormula(requireNonNull(initial), "--initial " + initial, nodes.coordinateNames(), true)
                                ::at)
                .insulatedElsewhere();
        // A stated conductivity makes the conditions speak of k du/dn.
        problem = usual == 1 ? problem : problem.withConductivity(point -> usual);
        for (Value each : values("--source", terms.source(), true, false)) {
            FlagFormula source = each.only();
            if (source.usesU()) {
                problem = each.material == null
                        ? problem.withSourceLaw(source::at)
                        : problem.withSourceLaw(each.material, source::at);
            } else {
                problem =
                        each.material == null ? problem.withSource(source) : problem.withSource(each.material, source);
            }
        }
        for (Value each : values("--conductivity", terms.conductivity(), false, true)) {
            problem = each.material == null
                    ? problem.withConductivity(each.conductivity())
                    : problem.withConductivity(each.material, each.conductivity());
        }
        List<Value> stated = values("--capacity", capacities, false, false);
        noteUnitCapacity(stated);
        for (Value each : stated) {
            problem = each.material == null
                    ? problem.withCapacityLaw(each.only().law())
                    : problem.withCapacityLaw(each.material, each.only().law());
        }
        for (WallRule rule : rules) {
            problem = rule.on(problem);
        }
        problem = terms.celsius() ? problem.inCelsius() : problem;
        return terms.axisymmetric() ? problem.axisymmetric() : problem;
    }

    private void noteUnitCapacity(List<Value> capacities) {
        if (capacities.isEmpty() || capacities.get(0).material == null) {
            return;
        }
        List<String> left = nodes.materialNames().stream()
                .filter(name -> capacities.stream()
                        .noneMatch(each -> String.valueOf(each.material)
                                .equals(nodes.material(name).toString())))
                .toList();
        if (!left.isEmpty()) {
            notices.add(AppNotices.UNIT_CAPACITY.with(left));
        }
    }

    /** Returns a line for each named part of the boundary, and for each face inside that has a condition. */
    public List<String> fluxes(Solution solution) {
        Map<String, String> parts = new LinkedHashMap<>();
        Stream.concat(nodes.boundaryNames().stream(), rules.stream().map(WallRule::name))
                .forEach(name -> parts.putIfAbsent(nodes.boundary(name).toString(), name));
        return parts.values().stream()
                .map(name -> (rules.stream()
                                        .anyMatch(rule ->
                                                rule.kind() == WallRule.Kind.CONTACT && rule.isOn(nodes.boundary(name)))
                                ? "Heat across "
                                : "Heat in through ")
                        + name + ": " + heat(solution, nodes.boundary(name)))
                .toList();
    }

    private static String heat(Solution solution, Boundary part) {
        // An error that the six digits cannot show is left out.
        double error = solution.fluxErrorEstimate(part);
        return Text.exact(Text.rounded(solution.flux(part) + 0.0, 6))
                + (error <= 1e-7 * Math.abs(solution.flux(part))
                        ? ""
                        : ", estimated error " + Text.exact(Text.rounded(error, 2)));
    }
}
