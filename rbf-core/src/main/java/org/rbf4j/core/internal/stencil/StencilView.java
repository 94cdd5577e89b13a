package org.rbf4j.core.internal.stencil;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.Arrays;
import java.util.List;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Points;
import org.rbf4j.core.Stencil;

/** One lane of a batch, seen as a stencil. */
final class StencilView implements Stencil {
    private final StencilBatch batch;
    private final int lane;

    StencilView(StencilBatch batch, int lane) {
        this.batch = batch;
        this.lane = lane;
    }

    static StencilView from(Stencil stencil) {
        if (stencil instanceof StencilView view) {
            return view;
        }
        throw badInput(
                "%s is not one of the framework's stencils. Make one with Stencil.of.",
                stencil.getClass().getName());
    }

    StencilBatch batch() {
        return batch;
    }

    int lane() {
        return lane;
    }

    @Override
    public Kernel kernel() {
        return batch.basis().kernel();
    }

    @Override
    public int size() {
        return batch.nodes();
    }

    @Override
    public int dimension() {
        return batch.dimension();
    }

    @Override
    public double coordinate(int node, int axis) {
        batch.onLook.run();
        return batch.coordinates[node][axis][lane];
    }

    @Override
    public double distance(int first, int second) {
        double sum = 0;
        for (int axis = 0; axis < dimension(); axis++) {
            double difference = batch.coordinates[first][axis][lane] - batch.coordinates[second][axis][lane];
            sum += difference * difference;
        }
        return Math.sqrt(sum);
    }

    @Override
    public double radius() {
        return batch.radius[lane];
    }

    @Override
    public int columns() {
        batch.onLook.run();
        return batch.columns();
    }

    @Override
    public double value(int node, int column) {
        requireColumn(column);
        return batch.values[column][node][lane];
    }

    void requireColumn(int column) {
        checkArgument(
                column < columns(),
                "The selector reads value column %s, but the stencil has %s. Give values, or use a "
                        + "selector that needs none.",
                column,
                columns());
    }

    @Override
    public boolean isTrial() {
        return batch.trial;
    }

    @Override
    public Points nodes() {
        double[] flat = new double[size() * dimension()];
        Arrays.setAll(flat, i -> coordinate(i / dimension(), i % dimension()));
        return Points.flat(dimension(), flat);
    }

    @Override
    public double log10Condition(double epsilon, int degree) {
        checkArgument(
                degree >= kernel().minimumDegree(),
                "With kernel %s the degree must be at least %s, but is %s.",
                kernel().name(),
                kernel().minimumDegree(),
                degree);
        double[] epsilons = {new FixedShape(epsilon).value()};
        double[] condition = new double[1];
        StencilBatch.apply(List.of(this), condition, (alone, result) -> {
            Systems systems = alone.systems(new Basis(kernel(), degree, 0));
            systems.factor(epsilons);
            systems.log10Conditions(result);
        });
        return condition[0];
    }

    @Override
    public String toString() {
        return batch.describe(lane);
    }
}
