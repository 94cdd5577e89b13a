package org.rbf4j.core;

import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.Locale;
import java.util.ServiceLoader;
import org.rbf4j.core.internal.kernel.Gaussian;
import org.rbf4j.core.internal.kernel.InverseMultiquadric;
import org.rbf4j.core.internal.kernel.Matern;
import org.rbf4j.core.internal.kernel.Multiquadric;
import org.rbf4j.core.internal.kernel.Polyharmonic;
import org.rbf4j.core.internal.kernel.Wendland;
import org.rbf4j.core.internal.support.Text;

/** The built-in kernels. Each has the sign that makes it positive definite, or conditionally so. */
public final class Kernels {
    private static final String NAMES = "imq, gaussian, matern, multiquadric, wendland, thin-plate, polyharmonic";

    private Kernels() {}

    /** Returns exp(-r²), named {@code gaussian}. */
    public static Kernel gaussian() {
        return new Gaussian();
    }

    /** Returns 1 / sqrt(1 + r²), named {@code imq}. */
    public static Kernel inverseMultiquadric() {
        return inverseMultiquadric(1);
    }

    /** Returns (1 + r²)^(-beta / 2) for beta &gt; 0, named {@code imq:beta}. */
    public static Kernel inverseMultiquadric(double beta) {
        return new InverseMultiquadric(beta);
    }

    /**
     * Returns r^nu K_nu(r), scaled to 1 at the origin, for 0 &lt; nu &le; 1000, named {@code matern:nu}. Any nu costs
     * about one exponential per value, and but for half-integers thirty per derivative. The absolute error is a few
     * units of 1e-16 for small nu, and grows in proportion to nu.
     */
    public static Kernel matern(double nu) {
        return new Matern(nu);
    }

    /** Returns -sqrt(1 + r²), named {@code multiquadric}. It needs a constant tail. */
    public static Kernel multiquadric() {
        return new Multiquadric();
    }

    /**
     * Returns Wendland's function with 2k continuous derivatives, for k from 0 to 3, named {@code wendland:k}. It is
     * zero from r = 1 on, and positive definite in up to three dimensions.
     */
    public static Kernel wendland(int k) {
        return new Wendland(k);
    }

    /** Returns r² ln r, named {@code thin-plate}. It has no shape and needs a linear tail. */
    public static Kernel thinPlate() {
        return polyharmonic(2);
    }

    /**
     * Returns ±r^power, times ln r if the power is even, for 0 &lt; power &le; 20, named {@code polyharmonic:power}. It
     * has no shape and needs a tail of degree floor(power / 2).
     */
    public static Kernel polyharmonic(double power) {
        return new Polyharmonic(power);
    }

    /**
     * Returns the kernel of that {@linkplain Kernel#name name}: a built-in one, such as {@code matern:2.5}, or one that
     * {@link ServiceLoader} finds. Without a parameter, {@code matern} has nu = 1.5, {@code wendland} k = 1 and
     * {@code polyharmonic} power 3.
     */
    public static Kernel named(String name) {
        String text = name.strip().toLowerCase(Locale.ROOT);
        int colon = text.indexOf(':');
        if (colon < 0) {
            return switch (text) {
                case "imq" -> inverseMultiquadric();
                case "gaussian" -> gaussian();
                case "matern" -> matern(1.5);
                case "multiquadric" -> multiquadric();
                case "wendland" -> wendland(1);
                case "thin-plate" -> thinPlate();
                case "polyharmonic" -> polyharmonic(3);
                default -> provided(text);
            };
        }
        String parameter = text.substring(colon + 1);
        return switch (text.substring(0, colon)) {
            case "imq" -> inverseMultiquadric(Text.number(parameter, "beta of imq"));
            case "matern" -> matern(Text.number(parameter, "nu of matern"));
            case "wendland" -> wendland(Text.integer(parameter, "k of wendland"));
            case "polyharmonic" -> polyharmonic(Text.number(parameter, "power of polyharmonic"));
            default -> provided(text);
        };
    }

    private static Kernel provided(String name) {
        StringBuilder known = new StringBuilder(NAMES);
        for (Kernel kernel : ServiceLoader.load(Kernel.class)) {
            if (kernel.name().equalsIgnoreCase(name)) {
                return kernel;
            }
            known.append(", ").append(kernel.name());
        }
        throw badInput(
                "There is no kernel named '%s'. Use one of %s, or put your own on the class path as a service.",
                name, known);
    }
}
