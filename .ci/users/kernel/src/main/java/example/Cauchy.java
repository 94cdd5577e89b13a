package example;

import org.rbf4j.core.Kernel;

/** 1 / (1 + r²). */
public record Cauchy() implements Kernel {
    @Override
    public double value(double r) {
        return 1 / (1 + r * r);
    }

    @Override
    public double slopeOverR(double r) {
        return -2 * value(r) * value(r);
    }

    @Override
    public double curvature(double r) {
        return (6 * r * r - 2) * Math.pow(value(r), 3);
    }
}
