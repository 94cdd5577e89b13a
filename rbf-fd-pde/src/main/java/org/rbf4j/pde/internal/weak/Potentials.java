package org.rbf4j.pde.internal.weak;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Point;
import org.rbf4j.pde.internal.law.Antiderivative;
import org.rbf4j.pde.internal.problem.Equation;

/**
 * The integrals over u of the conductivity and of the capacity at each slot, each over its value at the usual level:
 * Kirchhoff's potential and the enthalpy. Heat flows down the first and is stored as the second, both linearly. So the
 * matrices are made once, and only these values change.
 */
final class Potentials {
    /** A law of u alone has one table for its material, which can be fine. Any other has one for each slot. */
    private static final int SHARED_PROBES = 1 << 16;

    private static final int OWN_PROBES = 1 << 8;
    private static final double SHARED_TOLERANCE = 1e-13;
    private static final double OWN_TOLERANCE = 1e-9;

    /** One potential at every slot. It is u itself where the law does not depend on u. */
    static final class Potential {
        private final Slots slots;
        private final @Nullable Antiderivative[] tables;

        /** The slots whose law depends on place as well. */
        final BitSet graded = new BitSet();

        private Potential(Slots slots, Medium medium, int law, IntFunction<Equation.@Nullable Coefficient> terms) {
            this.slots = slots;
            tables = new Antiderivative[medium.hasLaws() ? slots.size() : 0];
            Map<Equation.Coefficient, Antiderivative> shared = new HashMap<>();
            for (int slot = 0; slot < tables.length; slot++) {
                Equation.Coefficient term = terms.apply(slots.material(slot));
                if (term != null && term.usesU()) {
                    Point point = slots.point(slot);
                    int own = Math.min(law, term.laws().size() - 1);
                    graded.set(slot, term.usesPlace());
                    tables[slot] = term.usesPlace()
                            ? table(medium, term, own, point)
                            : shared.computeIfAbsent(term, key -> table(medium, term, own, point));
                }
            }
        }

        private static Antiderivative table(Medium medium, Equation.Coefficient term, int law, Point point) {
            double usual = term.at(law, point, 0, medium.range.level());
            return new Antiderivative(
                    u -> medium.lenient(term, law, point, u) / usual,
                    medium.range.level(),
                    medium.range.span(),
                    term.usesPlace() ? OWN_PROBES : SHARED_PROBES,
                    term.usesPlace() ? OWN_TOLERANCE : SHARED_TOLERANCE);
        }

        double value(int slot, double u) {
            Antiderivative table = tables.length == 0 ? null : tables[slot];
            return table == null ? u : table.value(u);
        }

        double slope(int slot, double u) {
            Antiderivative table = tables.length == 0 ? null : tables[slot];
            return table == null ? 1 : table.slope(u);
        }

        /** Takes u by node, and returns the potential by slot. */
        double[] values(double[] u) {
            double[] values = new double[slots.size()];
            Arrays.setAll(values, slot -> value(slot, u[slots.node(slot)]));
            return values;
        }

        double[] slopes(double[] u) {
            double[] slopes = new double[slots.size()];
            Arrays.setAll(slopes, slot -> slope(slot, u[slots.node(slot)]));
            return slopes;
        }

        /** Returns the potential of one value of u at a point of a cell, where the hats have these values. */
        double at(int cell, double[] hats, double u) {
            if (!graded.get(slots.at(cell, 0))) {
                return value(slots.at(cell, 0), u);
            }
            return IntStream.range(0, hats.length)
                    .mapToDouble(corner -> hats[corner] * value(slots.at(cell, corner), u))
                    .sum();
        }
    }

    /** One for each part of the conductivity that varies with u. */
    final List<Potential> kirchhoff;

    final Potential enthalpy;

    Potentials(Slots slots, Medium medium) {
        kirchhoff = IntStream.range(0, medium.conductions())
                .mapToObj(law -> new Potential(
                        slots, medium, law, material -> medium.terms(material).conductivity()))
                .toList();
        enthalpy = new Potential(
                slots, medium, 0, material -> medium.terms(material).capacity());
    }
}
