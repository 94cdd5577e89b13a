package org.rbf4j.pde.internal.problem;

import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.badInput;

import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.pde.TimeFunction;
import org.rbf4j.pde.TimeLaw;

/**
 * Heat that crosses a face by a law of u. It adds to the face's other conditions.
 *
 * @param law the flux, the coefficient of convection, the emissivity or the conductance of the contact
 */
public record Exchange(Kind kind, TimeLaw law, @Nullable TimeFunction ambient) {
    /** Stefan and Boltzmann's constant, in W / (m² K⁴). */
    private static final double SIGMA = 5.670374419e-8;

    /** The ways in which heat crosses. */
    public enum Kind {
        FLUX("flux"),
        CONVECTION("coefficient of convection"),
        RADIATION("emissivity"),
        CONTACT("conductance of the contact");

        private final String word;

        Kind(String word) {
            this.word = word;
        }
    }

    /**
     * Returns the heat that enters per area. For a contact, u is the jump. Radiation goes on rising below absolute
     * zero.
     */
    public double inflow(Point point, double time, double u, double zero) {
        double factor = law.at(point, time, u);
        return switch (kind) {
            case FLUX -> factor;
            case CONVECTION -> factor * (ambientAt(point, time) - u);
            case RADIATION -> factor * SIGMA * (fourth(ambientAt(point, time) - zero) - fourth(u - zero));
            case CONTACT -> -factor * u;
        };
    }

    private static double fourth(double x) {
        return x * x * x * Math.abs(x);
    }

    public double ambientAt(Point point, double time) {
        return Condition.finite(requireNonNull(ambient).at(point, time), "ambient value", point);
    }

    /** Refuses a value of u, or of the law there, that no body can have. */
    public void check(Point point, double time, double u, double zero) {
        double factor = law.at(point, time, u);
        if (!Double.isFinite(factor)) {
            throw badInput(
                    "The %s is %s at %s, where u is %s. It must be finite there.",
                    kind.word, factor, point, Text.brief(u));
        }
        if (kind == Kind.RADIATION ? factor < 0 || factor > 1 : kind == Kind.CONTACT && factor <= 0) {
            throw badInput(
                    "The %s is %s at %s. It must be %s.",
                    kind.word, factor, point, kind == Kind.CONTACT ? "positive" : "from 0 to 1");
        }
        if (kind == Kind.RADIATION && Math.min(u, ambientAt(point, time)) < zero) {
            boolean outside = ambientAt(point, time) < zero;
            throw badInput(
                    "%s is %s at %s, which radiates, but that is below absolute zero. %s",
                    outside ? "The ambient" : "u",
                    Text.brief(outside ? ambientAt(point, time) : u),
                    point,
                    zero == 0
                            ? "Radiation is in kelvin unless you say that u is in degrees Celsius. Check "
                                    + "too that no more heat is drawn than can come in."
                            : "Check that no more heat is drawn than can come in.");
        }
    }
}
