package org.rbf4j.experiments.problem;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Locale;
import org.rbf4j.pde.Boundary;
import org.rbf4j.pde.Heat;
import org.rbf4j.pde.Nodes;
import org.rbf4j.pde.Poisson;

/**
 * The condition that one flag gives to a part of a mesh.
 *
 * @param first the value, the flux, the coefficient, the emissivity or the conductance
 * @param ambient the same again, for a kind that has no ambient
 */
record WallRule(Kind kind, String name, Boundary part, FlagFormula first, FlagFormula ambient) {
    /** The flags, with an example of those that take two values. */
    enum Kind {
        DIRICHLET(""),
        NEUMANN(""),
        CONVECTION("a coefficient and an ambient value, as in fins=25:20"),
        RADIATION("an emissivity and an ambient value, as in face=0.9:300"),
        CONTACT("");

        private final String pair;

        Kind(String pair) {
            this.pair = pair;
        }
    }

    static WallRule parse(Kind kind, String text, Nodes nodes, boolean inTime) {
        String flag = "--" + kind.name().toLowerCase(Locale.ROOT) + " " + text;
        String value = text.substring(text.lastIndexOf('=') + 1);
        String[] halves = kind.pair.isEmpty() ? new String[] {value} : value.split(":", -1);
        checkArgument(kind.pair.isEmpty() || halves.length == 2, "%s needs %s.", flag, kind.pair);
        List<String> axes = nodes.coordinateNames();
        FlagFormula first = new FlagFormula(
                halves[0],
                flag,
                axes,
                inTime && (kind == Kind.DIRICHLET || kind == Kind.NEUMANN),
                kind == Kind.NEUMANN || kind == Kind.CONVECTION);
        FlagFormula ambient = halves.length == 1 ? first : new FlagFormula(halves[1], flag, axes, inTime);
        checkArgument(
                text.contains("="),
                "%s names no part. Write PART=%s, with one of %s.",
                flag,
                text,
                nodes.boundaryNames());
        String name = text.substring(0, text.lastIndexOf('=')).strip();
        return new WallRule(kind, name, nodes.boundary(name), first, ambient);
    }

    boolean isOn(Boundary other) {
        return part.toString().equals(other.toString());
    }

    /** Radiation adds to a flux or to convection. No other two can share a part. */
    boolean clashes(WallRule other) {
        return isOn(other.part) && !(adds(other) || other.adds(this));
    }

    private boolean adds(WallRule other) {
        return kind == Kind.RADIATION && (other.kind == Kind.NEUMANN || other.kind == Kind.CONVECTION);
    }

    Poisson on(Poisson problem) {
        return switch (kind) {
            case DIRICHLET -> problem.dirichlet(part, first::at);
            case NEUMANN -> first.usesU() ? problem.flux(part, first.law()) : problem.neumann(part, first::at);
            case CONVECTION ->
                first.usesU()
                        ? problem.convection(part, first.law(), ambient::at)
                        : problem.robin(part, first::at, point -> first.at(point) * ambient.at(point));
            case RADIATION -> problem.radiation(part, first::at, ambient::at);
            case CONTACT -> problem.contact(part, first::at);
        };
    }

    Heat on(Heat problem) {
        return switch (kind) {
            case DIRICHLET -> problem.dirichlet(part, first);
            case NEUMANN -> first.usesU() ? problem.flux(part, first::at) : problem.neumann(part, first);
            case CONVECTION ->
                first.usesU()
                        ? problem.convection(part, first::at, ambient)
                        : problem.robin(part, first::at, (point, time) -> first.at(point) * ambient.at(point, time));
            case RADIATION -> problem.radiation(part, first::at, ambient);
            case CONTACT -> problem.contact(part, first::at);
        };
    }
}
