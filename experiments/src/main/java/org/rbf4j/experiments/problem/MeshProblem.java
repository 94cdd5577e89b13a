package org.rbf4j.experiments.problem;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.pde.Boundary;
import org.rbf4j.pde.Heat;
import org.rbf4j.pde.Material;
import org.rbf4j.pde.Nodes;
import org.rbf4j.pde.Poisson;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.TimeFunction;

/** A Gmsh mesh, with the conditions and coefficients that flags give to its groups. */
public final class MeshProblem {
    private final Nodes nodes;
    private final List<Notice> notices = new ArrayList<>();
    private final MeshTerms terms;
    private final boolean inTime;
    private final List<Rule> rules = new ArrayList<>();

    /** The condition k du/dn + coefficient × u = value or, with no coefficient, u = value. */
    private record Rule(
            String name, Boundary part, @Nullable ToDoubleFunction<Point> coefficient, TimeFunction value) {}

    /** A coefficient in a material, or everywhere. */
    private record Value(@Nullable Material material, FlagFormula value) {}

    public MeshProblem(Path file, MeshTerms terms, boolean inTime) throws IOException {
        nodes = Nodes.readGmsh(file);
        this.terms = terms;
        this.inTime = inTime;
        for (String text : terms.dirichlet()) {
            add("--dirichlet", text, null, formula("--dirichlet", text, inTime));
        }
        for (String text : terms.neumann()) {
            add("--neumann", text, point -> 0, formula("--neumann", text, inTime));
        }
        for (String text : terms.convection()) {
            String[] halves = text.substring(text.lastIndexOf('=') + 1).split(":", -1);
            checkArgument(
                    halves.length == 2,
                    "--convection %s needs a coefficient and an ambient value, as in fins=25:20.",
                    text);
            FlagFormula coefficient =
                    new FlagFormula(halves[0], "--convection " + text, nodes.coordinateNames(), false);
            FlagFormula ambient = new FlagFormula(halves[1], "--convection " + text, nodes.coordinateNames(), inTime);
            add(
                    "--convection",
                    text,
                    coefficient::at,
                    (point, time) -> coefficient.at(point) * ambient.at(point, time));
        }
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
                .filter(name -> rules.stream()
                        .noneMatch(rule ->
                                rule.part.toString().equals(nodes.boundary(name).toString())))
                .filter(name -> !solution.isConservative() || solution.flux(nodes.boundary(name)) == 0)
                .toList();
        return bare.isEmpty() ? List.of() : List.of(AppNotices.INSULATED.with(bare));
    }

    public static boolean isMesh(Path file) {
        return MoreFiles.getFileExtension(file).equalsIgnoreCase("msh");
    }

    private FlagFormula formula(String flag, String text, boolean timed) {
        return new FlagFormula(
                text.substring(text.lastIndexOf('=') + 1), flag + " " + text, nodes.coordinateNames(), timed);
    }

    private void add(String flag, String text, @Nullable ToDoubleFunction<Point> coefficient, TimeFunction value) {
        checkArgument(
                text.contains("="),
                "%s %s names no part. Write PART=%s, with one of %s.",
                flag,
                text,
                text,
                nodes.boundaryNames());
        String name = text.substring(0, text.lastIndexOf('=')).strip();
        Boundary part = nodes.boundary(name);
        checkArgument(
                rules.stream().noneMatch(rule -> rule.part.toString().equals(part.toString())),
                "'%s' has two conditions. Give it one.",
                name);
        rules.add(new Rule(name, part, coefficient, value));
    }

    /**
     * Returns the value for everywhere first, so that those of materials override it whatever the order of the flags.
     */
    private List<Value> values(String flag, List<String> texts, boolean timed) {
        Map<String, Value> byPart = new LinkedHashMap<>();
        for (String text : texts) {
            Material material = text.contains("=")
                    ? nodes.material(text.substring(0, text.lastIndexOf('=')).strip())
                    : null;
            checkArgument(
                    byPart.put(String.valueOf(material), new Value(material, formula(flag, text, timed))) == null,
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
        List<Value> sources = values("--source", terms.source(), false);
        Poisson problem = (sources.isEmpty() || sources.get(0).material != null
                        ? Poisson.on(nodes)
                        : Poisson.on(nodes, sources.get(0).value::at))
                .insulatedElsewhere();
        for (Value each : sources) {
            problem = each.material == null ? problem : problem.withSource(each.material, each.value::at);
        }
        for (Value each : values("--conductivity", terms.conductivity(), false)) {
            problem = each.material == null
                    ? problem.withConductivity(each.value::at)
                    : problem.withConductivity(each.material, each.value::at);
        }
        for (Rule rule : rules) {
            ToDoubleFunction<Point> value = point -> rule.value.at(point, 0);
            problem = rule.coefficient == null
                    ? problem.dirichlet(rule.part, value)
                    : problem.robin(rule.part, rule.coefficient, value);
        }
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
                && !(terms.convection().isEmpty() && terms.neumann().isEmpty())) {
            notices.add(AppNotices.SCALED_FLUXES.with());
        }
        double usual = Objects.requireNonNullElse(diffusivity, 1.0);
        Heat problem = Heat.on(
                        nodes,
                        usual,
                        new FlagFormula(
                                requireNonNull(initial), "--initial " + initial, nodes.coordinateNames(), inTime)::at)
                .insulatedElsewhere();
        // A stated conductivity makes the conditions speak of k du/dn.
        problem = usual == 1 ? problem : problem.withConductivity(point -> usual);
        for (Value each : values("--source", terms.source(), true)) {
            problem = each.material == null
                    ? problem.withSource(each.value)
                    : problem.withSource(each.material, each.value);
        }
        for (Value each : values("--conductivity", terms.conductivity(), false)) {
            problem = each.material == null
                    ? problem.withConductivity(each.value::at)
                    : problem.withConductivity(each.material, each.value::at);
        }
        List<Value> stated = values("--capacity", capacities, false);
        noteUnitCapacity(stated);
        for (Value each : stated) {
            problem = each.material == null
                    ? problem.withCapacity(each.value::at)
                    : problem.withCapacity(each.material, each.value::at);
        }
        for (Rule rule : rules) {
            problem = rule.coefficient == null
                    ? problem.dirichlet(rule.part, rule.value)
                    : problem.robin(rule.part, rule.coefficient, rule.value);
        }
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
        Stream.concat(nodes.boundaryNames().stream(), rules.stream().map(Rule::name))
                .forEach(name -> parts.putIfAbsent(nodes.boundary(name).toString(), name));
        return parts.values().stream()
                .map(name -> "Heat in through " + name + ": " + heat(solution, nodes.boundary(name)))
                .toList();
    }

    private static String heat(Solution solution, Boundary part) {
        double error = solution.fluxErrorEstimate(part);
        return Text.exact(Text.rounded(solution.flux(part) + 0.0, 6))
                + (error == 0 ? "" : ", estimated error " + Text.exact(Text.rounded(error, 2)));
    }
}
