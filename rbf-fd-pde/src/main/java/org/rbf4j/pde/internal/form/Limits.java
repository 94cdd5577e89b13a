package org.rbf4j.pde.internal.form;

import com.google.common.primitives.Doubles;
import java.util.DoubleSummaryStatistics;

/** What the maximum principle allows a transient solution, given the data that have been seen so far. */
public final class Limits {
    /** Diffusion cannot exceed its data, so a solution this many times larger has blown up. */
    private static final double OVERSHOOT = 10;

    /** A flux can fill a body as thin as this share of its extent. */
    private static final double THINNEST = 1e-3;

    private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    private final double conductivity;
    private final double capacity;
    private double growth;
    private double heating;
    private double flux;

    /** Takes the least conductivity and capacity, and the fastest rate at which a reaction makes u grow. */
    public Limits(double conductivity, double capacity, double growth, boolean reacts) {
        this.conductivity = conductivity;
        this.capacity = capacity;
        this.growth = Math.max(0, growth);
        if (reacts) {
            range.accept(0);
        }
    }

    /** Returns limits for data that have been judged before. */
    public static Limits unheeded() {
        return new Limits(1, 1, 0, false);
    }

    public void value(double u) {
        range.accept(u);
    }

    /** Returns the range of the data and of some values. */
    public double width(double least, double greatest) {
        return Math.max(greatest, range.getMax()) - Math.min(least, range.getMin());
    }

    public void source(double source) {
        heating = Math.max(heating, Math.abs(source));
    }

    /** Takes the condition k du/dn + coefficient × u = value. */
    public void wall(double coefficient, double value) {
        if (coefficient > 0) {
            range.accept(value / coefficient);
        } else {
            flux = Math.max(flux, Math.abs(value));
        }
        growth = coefficient < 0 ? Double.POSITIVE_INFINITY : growth;
    }

    /** Returns a size that no sound solution reaches by this time. */
    public double ceiling(double time, double extent) {
        double data = Math.max(-range.getMin(), range.getMax())
                + time * heating / capacity
                + flux * (extent / conductivity + time / (THINNEST * extent * capacity));
        // Steps that are long for a growing solution can outrun it, hence the 2.
        return Double.isFinite(growth)
                ? Math.min(1e100, OVERSHOOT * data * Math.exp(Math.min(230, 2 * growth * time)))
                : 1e100;
    }

    /**
     * Returns how far some values are outside the range of the data, as a share of it, if nothing may take them there.
     */
    public double excess(double[] values) {
        double width = range.getMax() - range.getMin();
        return heating > 0 || flux > 0 || growth > 0 || !(width > 1e-9 * Math.abs(range.getMax()))
                ? 0
                : Math.max(range.getMin() - Doubles.min(values), Doubles.max(values) - range.getMax()) / width;
    }
}
