package org.rbf4j.core.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.global.IterativeSystem;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.ZOrder;
import org.rbf4j.core.internal.stencil.Basis;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.stencil.Solved;
import org.rbf4j.core.internal.stencil.Systems;
import org.rbf4j.core.internal.stencil.Tail;
import org.rbf4j.core.internal.stencil.Tally;
import org.rbf4j.core.internal.support.CoreNotices;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.work.Meter;
import org.rbf4j.core.internal.work.Parallel;

/**
 * Patches joined by a partition of unity: s = Σ w_j s_j / Σ w_j. The global layout is the case of one patch.
 *
 * <p>Beyond the data's bounds, the weights are taken at a point that is eased smoothly back into the root cell, while
 * the patches are evaluated at the query itself. That covers all of space without a seam.
 */
public final class PatchLayout implements Evaluator {
    private static final double MARGIN = 0.02;

    private final Kernel kernel;
    private final Tail tail;
    private final Sites sites;
    private final int size;
    private final double[][] bounds;
    private final double margin;
    private final Cell root;
    private final List<Cell> leaves = new ArrayList<>();
    private @Nullable WholePatch whole;

    /** One patch of up to so many sites is summed plainly. A file does not say how its patch was solved. */
    private int plainly = IterativeSystem.LARGEST_DENSE;

    /** Takes the finished cells that grew from {@link #rootFor}. */
    PatchLayout(Rbf method, Sites sites, Cell root) {
        kernel = Basis.of(method).positiveKernel();
        tail = Tail.of(root.centre.length, method.degree());
        this.sites = sites;
        this.root = root;
        size = sites.stencilSize(method);
        bounds = sites.cloud().bounds();
        margin = marginOf(bounds);
        root.seal(leaves);
    }

    /** Returns the box around the sites, with a margin. Saved files rely on this rule. */
    static Cell rootFor(Sites sites) {
        double[][] bounds = sites.cloud().bounds();
        double margin = marginOf(bounds);
        double[] centre = new double[bounds[0].length];
        double[] halfWidths = new double[centre.length];
        Arrays.setAll(centre, axis -> (bounds[0][axis] + bounds[1][axis]) / 2);
        Arrays.setAll(halfWidths, axis -> (bounds[1][axis] - bounds[0][axis]) / 2 + margin);
        return new Cell(centre, halfWidths, 0);
    }

    private static double marginOf(double[][] bounds) {
        return MARGIN
                * IntStream.range(0, bounds[0].length)
                        .mapToDouble(axis -> bounds[1][axis] - bounds[0][axis])
                        .max()
                        .orElseThrow();
    }

    public static PatchLayout fit(Rbf method, Sites sites, Tally tally) {
        if (!sites.cloud().hasSlopes() && IterativeSystem.suits(method, sites.size())) {
            try {
                return iterated(new IterativeSystem(method, sites.tree()), method, sites, tally);
            } catch (SingularSystemException stalled) {
                if (!Systems.fitInMemory(sites.size())) {
                    throw stalled;
                }
                tally.note(CoreNotices.NOT_ITERATED.with());
            }
        }
        return factorised(method, sites, tally);
    }

    /** Fits the sites' values with a system that was set up for them. */
    public static PatchLayout iterated(IterativeSystem system, Rbf method, Sites sites, Tally tally) {
        IterativeSystem.Result result = system.solve(sites.cloud().values());
        if (!(result.residual() <= IterativeSystem.TOLERANCE)) {
            throw new SingularSystemException(Text.format(
                    "The global system of %d sites did not converge: after %d iterations it misses a value by %s "
                            + "of their variation. Add smoothing, merge sites that nearly repeat, "
                            + "take a rougher kernel or a larger epsilon, or use the blended layout.",
                    sites.size(), result.iterations(), Text.brief(result.residual())));
        }
        tally.note(
                result.iterations() == 0
                        ? CoreNotices.SOLVED_AT_ONCE.with(sites.size())
                        : CoreNotices.ITERATED.with(sites.size(), result.iterations(), result.residual()));
        Cell root = rootFor(sites);
        root.patch = new Patch(
                IntStream.range(0, sites.size()).toArray(),
                system.epsilon,
                system.centre(),
                system.radius(),
                result.coefficients());
        PatchLayout layout = new PatchLayout(method, sites, root);
        layout.plainly = WholePatch.FEWEST_SITES;
        return layout;
    }

    private static PatchLayout factorised(Rbf method, Sites sites, Tally tally) {
        int size = sites.stencilSize(method);
        Pipeline pipeline = new Pipeline(method, sites.cloud(), size, tally);
        Cell root = rootFor(sites);
        if (size == sites.size()) {
            root.nodes = IntStream.range(0, size).toArray();
        } else {
            Tiling.refine(root, sites, method);
        }
        PatchLayout layout = new PatchLayout(method, sites, root);
        List<Cell> leaves = layout.leaves;
        pipeline.run("fitting", leaves.size(), () -> new Pipeline.Job() {
            @Override
            public int[] nodes(int item, int lane, Solved batch) {
                return leaves.get(item).nodes;
            }

            @Override
            public void use(Solved batch) {
                Patch[] patches = Patch.of(batch, lane -> leaves.get(batch.first() + lane).nodes);
                for (int lane = 0; lane < patches.length; lane++) {
                    leaves.get(batch.first() + lane).patch = patches[lane];
                }
            }
        });
        return layout;
    }

    Cell root() {
        return root;
    }

    /** Returns the median of epsilon times the radius of its patch. */
    public double usualShape() {
        return Statistics.quantile(
                leaves.stream()
                        .map(leaf -> requireNonNull(leaf.patch))
                        .mapToDouble(patch -> patch.epsilon() * patch.radius())
                        .toArray(),
                0.5);
    }

    @Override
    public void evaluate(Cloud queries, double[][][] results, Rbf method) {
        if (root.patch != null
                && size > plainly
                && !sites.cloud().hasSlopes()
                && results[0].length == 1
                && queries.size() >= WholePatch.FEWEST_QUERIES) {
            double[][] values = whole(root.patch, method).at(queries, method.threads());
            IntStream.range(0, values.length).forEach(column -> results[column][0] = values[column]);
            new Meter(method.progress(), "evaluating", queries.size()).add(queries.size());
            return;
        }
        int[] order = ZOrder.of(queries);
        Cloud ordered = queries.select(order);
        Meter meter = new Meter(method.progress(), "evaluating", order.length);
        Parallel.ranges(order.length, Math.max(1, 100_000 / size), method.threads(), () -> {
            Blender blender = new Blender(results.length, results[0].length);
            double[] x = new double[queries.dimension()];
            return (from, to) -> {
                for (int i = from; i < to; i++) {
                    double[][] sums = blender.at(ordered.read(i, x));
                    for (int column = 0; column < sums.length; column++) {
                        for (int part = 0; part < sums[column].length; part++) {
                            results[column][part][order[i]] = sums[column][part];
                        }
                    }
                }
                meter.add(to - from);
            };
        });
    }

    private synchronized WholePatch whole(Patch patch, Rbf method) {
        if (whole == null) {
            whole = new WholePatch(patch, method, sites);
        }
        return whole;
    }

    @Override
    public UnaryOperator<double[]> probe(int columns, Rbf method) {
        Blender blender = new Blender(columns, 1);
        double[] values = new double[columns];
        return point -> {
            double[][] sums = blender.at(point);
            for (int column = 0; column < columns; column++) {
                values[column] = sums[column][0];
            }
            return values;
        };
    }

    /** Blends at one point after another, and owns the scratch space for it. */
    private final class Blender {
        private final int dimension = root.centre.length;
        private final Patch.Reader reader = new Patch.Reader(sites.cloud(), kernel, tail, size);
        private final List<Cell> covering = new ArrayList<>();
        private final double[] eased = new double[dimension];
        private final double[] easing = new double[dimension];
        private final double[][] local;
        private final double[][] sums;
        private final double[] weight;
        private final double[] total;

        Blender(int columns, int parts) {
            local = new double[columns][parts];
            sums = new double[columns][parts];
            weight = new double[parts];
            total = new double[parts];
        }

        double[][] at(double[] x) {
            if (root.patch != null) {
                reader.evaluate(root.patch, x, sums);
                return sums;
            }
            ease(x);
            covering.clear();
            root.covering(eased, covering);
            Arrays.fill(total, 0);
            for (double[] sum : sums) {
                Arrays.fill(sum, 0);
            }
            for (int i = 0; i < covering.size(); i++) {
                add(covering.get(i), x);
            }
            for (double[] sum : sums) {
                sum[0] /= total[0];
                for (int part = 1; part < sum.length; part++) {
                    sum[part] = (sum[part] - sum[0] * total[part]) / total[0];
                }
            }
            return sums;
        }

        private void ease(double[] x) {
            for (int axis = 0; axis < dimension; axis++) {
                double edge = Math.max(bounds[0][axis], Math.min(bounds[1][axis], x[axis]));
                double beyond = x[axis] == edge ? 0 : Math.tanh((x[axis] - edge) / margin);
                eased[axis] = edge + margin * beyond;
                easing[axis] = 1 - beyond * beyond;
            }
        }

        private void add(Cell cell, double[] x) {
            double inside = cell.inside(eased);
            weight[0] = inside * inside * inside;
            for (int part = 1; part < weight.length; part++) {
                int axis = part - 1;
                weight[part] =
                        -6 * inside * inside * (eased[axis] - cell.centre[axis]) / cell.squaredRadius * easing[axis];
            }
            reader.evaluate(requireNonNull(cell.patch), x, local);
            for (int part = 0; part < weight.length; part++) {
                total[part] += weight[part];
                for (int column = 0; column < sums.length; column++) {
                    sums[column][part] +=
                            weight[0] * local[column][part] + (part == 0 ? 0 : weight[part] * local[column][0]);
                }
            }
        }
    }
}
