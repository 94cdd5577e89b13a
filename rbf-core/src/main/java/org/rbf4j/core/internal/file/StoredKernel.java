package org.rbf4j.core.internal.file;

import static org.rbf4j.core.internal.support.Text.badInput;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Kernels;

/** A kernel in a file: its name, and its values at a few radii to tell it from another of the same name. */
public final class StoredKernel {
    private static final double[] RADII = {0.125, 0.5, 2};

    private StoredKernel() {}

    public static double[] fingerprint(Kernel kernel) {
        return Arrays.stream(RADII).map(kernel::value).toArray();
    }

    public static void write(Kernel kernel, Encoder out) throws IOException {
        out.text(kernel.name());
        out.numbers(fingerprint(kernel));
    }

    public static Kernel read(Decoder in, List<Kernel> known) throws IOException {
        return find(in.text(), in.numbers(RADII.length), known);
    }

    /** Looks among the known kernels, and then by name. */
    public static Kernel find(String name, double[] fingerprint, List<Kernel> known) {
        // Version 1 gave an anonymous kernel an empty name.
        List<Kernel> namesakes = known.stream()
                .filter(candidate -> name.isEmpty() || candidate.name().equals(name))
                .toList();
        return (namesakes.isEmpty() ? List.of(Kernels.named(name)) : namesakes)
                .stream()
                        .filter(candidate -> matches(candidate, fingerprint))
                        .findFirst()
                        .orElseThrow(() -> badInput(
                                "The kernel named '%s' is not the function that the file was made with. Supply the "
                                        + "original, with the same parameters.",
                                name));
    }

    public static boolean matches(Kernel kernel, double[] fingerprint) {
        double[] own = fingerprint(kernel);
        return own.length == fingerprint.length
                && IntStream.range(0, own.length)
                        .allMatch(i -> Math.abs(own[i] - fingerprint[i]) <= 1e-12 * Math.abs(own[i]));
    }
}
