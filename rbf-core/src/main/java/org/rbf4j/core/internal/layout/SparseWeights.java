package org.rbf4j.core.internal.layout;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.Weights;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.space.ZOrder;
import org.rbf4j.core.internal.stencil.Pipeline;
import org.rbf4j.core.internal.stencil.Solved;
import org.rbf4j.core.internal.stencil.Tally;
import org.rbf4j.core.internal.support.Memory;
import org.rbf4j.core.internal.support.NoticeKind;
import org.rbf4j.core.internal.work.Parallel;

/** The weights of one operator, from each target's nearest nodes. */
public final class SparseWeights implements Weights {
    /** The number of nodes in each row. */
    private final int size;

    private final int[] indices;
    private final double[] entries;
    private final Tally tally = new Tally();
    private final Rbf method;
    private final Sites sites;
    private final double[][] operator;

    private SparseWeights(Rbf method, Sites sites, double[][] operator, int targets) {
        this.method = method;
        this.sites = sites;
        this.operator = operator;
        size = sites.stencilSize(method);
        long count = (long) size * targets;
        checkArgument(
                count <= Memory.LONGEST_ARRAY,
                "%s weights are more than one matrix can hold. Use fewer points or neighbours.",
                count);
        Memory.require(12.0 * count, "A matrix of " + count + " weights", "Use fewer neighbours");
        indices = new int[(int) count];
        entries = new double[(int) count];
    }

    public static Weights of(Rbf method, Operator operator, Points nodes, Points targets) {
        checkArgument(
                method.layout() != Layout.BLENDED,
                "The blended layout has no operator weights. Use the nearest or global layout.");
        checkArgument(method.merging() == 0, "Operator weights keep every node, so the method can have no merging.");

        Sites sites = new Sites(Means.of(Sites.distinct(Cloud.of(nodes), method)), method.axes(), method.threads());
        Cloud mapped = sites.frame().map(new Cloud(targets.dimension(), targets.toFlatArray()));
        SparseWeights weights = new SparseWeights(method, sites, sites.frame().coefficients(operator), targets.size());
        weights.fill(mapped);
        return weights;
    }

    private void fill(Cloud targets) {
        Pipeline pipeline = new Pipeline(method, sites.cloud(), size, tally);
        if (size == sites.size()) {
            pipeline.runWhole("weights", batch -> {
                for (int row = 0; row < targets.size(); row++) {
                    Parallel.checkpoint();
                    batch.aim(0, targets.point(row));
                    store(row, batch.nodes(0), batch.weights(lane -> operator), 0);
                }
            });
            return;
        }
        int[] order = ZOrder.of(targets);
        Cloud ordered = targets.select(order);
        pipeline.run("weights", order.length, () -> new NearestJob(sites.tree().search(size)::nearest, ordered) {
            @Override
            public void use(Solved batch) {
                double[][] weights = batch.weights(lane -> operator);
                for (int lane = 0; lane < batch.count(); lane++) {
                    store(order[batch.first() + lane], batch.nodes(lane), weights, lane);
                }
            }
        });
    }

    private void store(int row, int[] positions, double[][] weights, int lane) {
        for (int k = 0; k < positions.length; k++) {
            checkArgument(
                    Double.isFinite(weights[k][lane]),
                    "The weights of target %s overflow. Move it nearer the nodes, or use other units.",
                    row);
            indices[row * size + k] = sites.tree().index(positions[k]);
            entries[row * size + k] = weights[k][lane];
        }
    }

    @Override
    public int rows() {
        return indices.length / size;
    }

    @Override
    public int columns() {
        return sites.size();
    }

    @Override
    public double[] apply(double[] values) {
        checkArgument(
                values.length == columns(),
                "There are %s nodes but %s values. Give one value per node.",
                columns(),
                values.length);
        Vectors.requireFinite(values, "");
        double[] results = new double[rows()];
        Parallel.ranges(rows(), 8192, method.threads(), () -> (from, to) -> {
            for (int row = from; row < to; row++) {
                for (int at = row * size; at < (row + 1) * size; at++) {
                    results[row] += entries[at] * values[indices[at]];
                }
            }
        });
        return results;
    }

    @Override
    public int[] indices(int row) {
        return Arrays.copyOfRange(indices, Objects.checkIndex(row, rows()) * size, (row + 1) * size);
    }

    @Override
    public double[] row(int row) {
        return Arrays.copyOfRange(entries, Objects.checkIndex(row, rows()) * size, (row + 1) * size);
    }

    @Override
    public List<String> notes() {
        return NoticeKind.texts(notices());
    }

    @Override
    public List<Notice> notices() {
        return Stream.concat(sites.notes(method).stream(), tally.notices().stream())
                .toList();
    }
}
