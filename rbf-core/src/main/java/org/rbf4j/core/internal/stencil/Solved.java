package org.rbf4j.core.internal.stencil;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Operator;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;

/**
 * A batch as the pipeline hands it over, factorised. It turns an operator at a target into weights on the nodes, by
 * solving M [w; mu] = [the operator on each kernel; the operator on each monomial].
 */
public final class Solved {
    final double[] epsilons;
    int first;

    private final StencilBatch stencils;
    private final Systems systems;
    private final int[][] nodes;
    private final double[][] targets;
    private final @Nullable StencilStretch[] stretches;
    private final double[][] scaled;
    private final double[][] weights;
    private final double[][] multipliers;
    /** Scratch for one lane. */
    private final double[] offset;

    private final double[] monomials;
    private final KernelDerivatives derivatives;

    /** By lane, the direction of the slope that is wanted, or zeros for the value. */
    private final double[][] wanted;

    Solved(StencilBatch stencils) {
        this.stencils = stencils;
        systems = stencils.systems(stencils.basis());
        int capacity = stencils.capacity();
        epsilons = new double[capacity];
        nodes = new int[capacity][stencils.nodes()];
        targets = new double[stencils.dimension()][capacity];
        stretches = new StencilStretch[capacity];
        scaled = new double[stencils.dimension()][capacity];
        weights = new double[stencils.nodes()][capacity];
        multipliers = new double[systems.tail().size()][capacity];
        offset = new double[stencils.dimension()];
        monomials = new double[multipliers.length];
        derivatives = new KernelDerivatives(systems.kernel());
        wanted = new double[stencils.hasSlopes() ? capacity : 0][stencils.dimension()];
    }

    /** Returns the item in lane 0. The others follow it. */
    public int first() {
        return first;
    }

    public int count() {
        return stencils.size();
    }

    public int[] nodes(int lane) {
        return nodes[lane];
    }

    public double epsilon(int lane) {
        return epsilons[lane];
    }

    public StencilBatch stencils() {
        return stencils;
    }

    public Systems systems() {
        return systems;
    }

    /** Sets the point at which a lane's weights are wanted. It may be moved and asked again. */
    public void aim(int lane, double[] target) {
        for (int axis = 0; axis < targets.length; axis++) {
            targets[axis][lane] = target[axis];
        }
    }

    /**
     * Has {@link #valueWeights} give a lane the slope along a direction, unless that is zero. The nodes have slopes.
     */
    public void aimAlong(int lane, double[] direction) {
        wanted[lane] = direction;
    }

    /** Returns the weights that give the derivative along an axis. */
    public double[][] partialWeights(int axis) {
        if (!stencils.hasSlopes()) {
            double[][] partial = Operator.partial(axis).coefficients(offset.length);
            return weights(lane -> partial);
        }
        Arrays.fill(wanted, Axes.identity().matrix(offset.length)[axis]);
        valueWeights();
        Arrays.fill(wanted, new double[offset.length]);
        return weights;
    }

    /** Aims a lane at a point, and returns the nodes that a finder chooses for it. */
    public int[] aim(int lane, double[] target, StencilFinder finder) {
        aim(lane, target);
        int[] found = finder.nodes(target);
        stretch(lane, finder.stretch(), target);
        return found;
    }

    /** Has a lane solved in coordinates that a matrix, if there is one, stretches about a point. */
    public void stretch(int lane, double @Nullable [][] matrix, double[] origin) {
        stretches[lane] = matrix == null ? null : new StencilStretch(matrix, origin);
    }

    /** Aims a lane that may be stretched at a point other than the origin of its stretch. */
    public void aimStretched(int lane, double[] target) {
        StencilStretch stretch = stretches[lane];
        aim(lane, stretch == null ? target : stretch.apply(target));
    }

    void load(int lane, Cloud cloud) {
        stencils.load(lane, cloud, nodes[lane]);
        StencilStretch stretch = stretches[lane];
        if (stretch != null) {
            stretch.move(stencils.coordinates, lane);
        }
    }

    /**
     * Returns the weights that give the value, indexed by node and lane. They are valid until the next are asked for.
     */
    public double[][] valueWeights() {
        evaluateBasis(weights, multipliers);
        systems.solve(weights, multipliers);
        return weights;
    }

    /** Returns where a lane's {@link LocalBasis} lies. */
    public LocalBasis.Placement placement(int lane) {
        return new LocalBasis.Placement(epsilons[lane], stencils.centre(lane), stencils.radius[lane], stretches[lane]);
    }

    /**
     * Solves in place for each lane's right-hand side, which may be null. A functional's values on the basis become its
     * weights on the nodes; values at the nodes, followed by zeros, become the coefficients of their interpolant.
     */
    public void solve(IntFunction<double @Nullable []> sides) {
        for (int lane = 0; lane < count(); lane++) {
            double[] side = sides.apply(lane);
            for (int k = 0; k < weights.length + multipliers.length; k++) {
                (k < weights.length ? weights[k] : multipliers[k - weights.length])[lane] = side == null ? 0 : side[k];
            }
        }
        systems.solve(weights, multipliers);
        for (int lane = 0; lane < count(); lane++) {
            double[] side = sides.apply(lane);
            for (int k = 0; side != null && k < side.length; k++) {
                side[k] = (k < weights.length ? weights[k] : multipliers[k - weights.length])[lane];
            }
        }
    }

    private void evaluateBasis(double[][] kernels, double[][] tail) {
        for (int node = 0; node < kernels.length; node++) {
            Lanes.squaredDistance(kernels[node], targets, stencils.coordinates[node], epsilons, count());
            systems.kernel().valuesOfSquares(kernels[node], count());
        }
        for (int axis = 0; axis < targets.length; axis++) {
            Lanes.scaledDifference(scaled[axis], targets[axis], stencils.centre[axis], stencils.inverseRadius, count());
        }
        systems.tail().evaluate(scaled, tail, count());
        for (int lane = 0; stencils.hasSlopes() && lane < count(); lane++) {
            correctForSlopes(lane, kernels, tail);
        }
    }

    /** Replaces the entries in which the target or the node is a slope. */
    private void correctForSlopes(int lane, double[][] kernels, double[][] tail) {
        Cloud own = stencils.cloud(lane);
        double[] target = Systems.read(targets, lane);
        boolean slope = Vectors.largest(wanted[lane]) > 0;
        for (int node = 0; node < kernels.length; node++) {
            if (slope || own.isSlope(node)) {
                kernels[node][lane] = derivatives.between(
                        epsilons[lane], target, wanted[lane], own.read(node, offset), own.direction(node));
            }
        }
        double[] terms = Systems.read(tail, lane);
        systems.tail().toSlopes(terms, Vectors.scaled(wanted[lane], stencils.inverseRadius[lane]));
        Systems.write(terms, tail, lane);
    }

    /**
     * Writes the variance of the field about its prediction, in the kernel's units and without the target's noise,
     * after {@link #valueWeights}.
     */
    public void variances(double[] variances) {
        double[][] kernels = new double[weights.length][count()];
        double[][] tail = new double[multipliers.length][count()];
        evaluateBasis(kernels, tail);
        // phi(0) - w'b - mu'p
        Arrays.fill(variances, systems.kernel().value(0));
        for (int lane = 0; stencils.hasSlopes() && lane < count(); lane++) {
            if (Vectors.largest(wanted[lane]) > 0) {
                variances[lane] = derivatives.between(epsilons[lane], offset, wanted[lane], offset, wanted[lane]);
            }
        }
        Lanes.subtractDot(variances, weights, kernels, 0, kernels.length, count());
        Lanes.subtractDot(variances, multipliers, tail, 0, tail.length, count());
    }

    /** Returns the weights of an operator, given its {@linkplain Operator#coefficients coefficients} in each lane. */
    public double[][] weights(IntFunction<double[][]> operators) {
        evaluateBasis(weights, multipliers);
        for (int lane = 0; lane < count(); lane++) {
            StencilStretch stretch = stretches[lane];
            double[][] operator = stretch == null ? operators.apply(lane) : stretch.convert(operators.apply(lane));
            for (int node = 0; node < weights.length; node++) {
                weights[node][lane] = operator[0][0] * weights[node][lane] + kernelDerivatives(operator, node, lane);
            }
            tailDerivatives(operator, lane);
        }
        systems.solve(weights, multipliers);
        return weights;
    }

    private double kernelDerivatives(double[][] operator, int node, int lane) {
        double epsilon = epsilons[lane];
        double square = 0;
        for (int a = 0; a < offset.length; a++) {
            offset[a] = epsilon * (targets[a][lane] - stencils.coordinates[node][a][lane]);
            square += offset[a] * offset[a];
        }
        double linear = 0;
        double trace = 0;
        double quadratic = 0;
        for (int a = 0; a < offset.length; a++) {
            linear += 2 * operator[0][a + 1] * offset[a];
            trace += operator[a + 1][a + 1];
            for (int b = 0; b < offset.length; b++) {
                quadratic += operator[a + 1][b + 1] * offset[a] * offset[b];
            }
        }
        Kernel kernel = systems.kernel();
        if (square == 0) {
            return atNode(operator, kernel) * trace * epsilon * epsilon;
        }
        return derivatives.of(epsilon, square, linear, trace, quadratic);
    }

    /**
     * Returns S at the origin. First derivatives vanish there by symmetry, so only second ones need it to be finite.
     */
    private static double atNode(double[][] operator, Kernel kernel) {
        double slope = kernel.slopeOverR(0);
        if (Double.isFinite(slope)) {
            return slope;
        }
        for (int a = 1; a < operator.length; a++) {
            for (int b = 1; b < operator.length; b++) {
                checkArgument(
                        operator[a][b] == 0,
                        "The kernel %s has no second derivative at a node. Use a smoother one, such as "
                                + "imq or polyharmonic:5.",
                        kernel.name());
            }
        }
        return 0;
    }

    private void tailDerivatives(double[][] operator, int lane) {
        Tail tail = systems.tail();
        double scale = stencils.inverseRadius[lane];
        for (int k = 0; k < monomials.length; k++) {
            monomials[k] = multipliers[k][lane];
            double sum = operator[0][0] * monomials[k];
            for (int a = 0; a < offset.length; a++) {
                sum += 2 * operator[0][a + 1] * scale * tail.derivative(k, a, monomials);
                for (int b = 0; b < offset.length; b++) {
                    if (operator[a + 1][b + 1] != 0) {
                        sum += operator[a + 1][b + 1] * scale * scale * tail.derivative(k, a, b, monomials);
                    }
                }
            }
            multipliers[k][lane] = sum;
        }
    }

    /** Writes the sum of the weights times a column of the nodes' values. */
    public void combine(double[][] weights, int column, double[] results) {
        Arrays.fill(results, 0);
        for (int node = 0; node < weights.length; node++) {
            Lanes.add(results, 1, weights[node], stencils.values[column][node], count());
        }
    }

    /** Returns each lane's condition number as selectors define it, with any smoothing. This ends the batch's use. */
    public double[] log10Conditions() {
        Basis basis = stencils.basis().bordered();
        // Factorising again also clears away any pivoting, which has no condition number to give.
        if (!basis.equals(stencils.basis()) || !IntStream.range(0, count()).allMatch(systems::isDefinite)) {
            stencils.systems(basis).factor(epsilons);
        }
        double[] conditions = new double[count()];
        stencils.systems(basis).log10Conditions(conditions);
        return conditions;
    }
}
