package org.rbf4j.learning.internal.engine;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.training.GradientCollector;
import ai.djl.training.optimizer.Optimizer;
import ai.djl.training.tracker.Tracker;
import com.google.common.collect.Lists;
import java.nio.ByteBuffer;
import java.util.List;

/** Adam on the mean squared error, one epoch at a time. */
final class Learner implements AutoCloseable {
    /** DJL allows one gradient collector in a JVM, so concurrent trainings take their steps in turn. */
    private static final Object COLLECTOR = new Object();

    private static final int VALIDATION_BATCH = 4096;

    private final NDManager manager = Torch.manager();
    private final Scaling scaling;
    private final int[] widths;
    private final Schedule schedule;
    private final List<NDArray> parameters;
    private final Optimizer adam;
    private final ByteBuffer inputs;
    private final ByteBuffer targets;
    private double rate;

    Learner(Learned start, Schedule schedule) {
        this.schedule = schedule;
        scaling = start.scaling();
        widths = start.layers().widths();
        parameters = new Torch(start.layers()).parameters(manager);
        parameters.forEach(parameter -> parameter.setRequiresGradient(true));
        // The gradient of decay × |w|² is twice decay × w.
        adam = Optimizer.adam()
                .optLearningRateTracker((Tracker) update -> (float) rate)
                .optWeightDecays((float) (2 * schedule.decay()))
                .build();
        inputs = Torch.direct(VALIDATION_BATCH * widths[0]);
        targets = Torch.direct(VALIDATION_BATCH);
    }

    /** Takes a step on each batch, and returns the mean loss. */
    double train(List<double[]> rows, int epoch) {
        double sum = 0;
        for (int first = 0; first < rows.size(); first += schedule.batch()) {
            List<double[]> batch = rows.subList(first, Math.min(rows.size(), first + schedule.batch()));
            rate = schedule.rateAt(epoch + (double) first / rows.size());
            sum += step(batch) * batch.size();
        }
        return sum / rows.size();
    }

    private double step(List<double[]> batch) {
        synchronized (COLLECTOR) {
            try (NDManager scope = manager.newSubManager()) {
                NDArray loss;
                try (GradientCollector collector = Torch.engine().newGradientCollector()) {
                    loss = loss(batch, scope);
                    collector.backward(loss);
                }
                for (int i = 0; i < parameters.size(); i++) {
                    try (NDArray gradient = parameters.get(i).getGradient()) {
                        adam.update(String.valueOf(i), parameters.get(i), gradient);
                    }
                }
                return loss.getFloat();
            }
        }
    }

    double validate(List<double[]> rows) {
        double sum = 0;
        for (List<double[]> batch : Lists.partition(rows, VALIDATION_BATCH)) {
            try (NDManager scope = manager.newSubManager()) {
                sum += (double) loss(batch, scope).getFloat() * batch.size();
            }
        }
        return sum / rows.size();
    }

    private NDArray loss(List<double[]> batch, NDManager scope) {
        inputs.clear();
        targets.clear();
        for (double[] row : batch) {
            scaling.put(row, inputs);
            targets.putFloat(scaling.scaleOutput(row[widths[0]]));
        }
        NDArray outputs = Torch.forward(Torch.matrix(scope, inputs, batch.size(), widths[0]), parameters);
        return outputs.sub(Torch.matrix(scope, targets, batch.size(), 1))
                .square()
                .mean();
    }

    Layers layers() {
        return new Layers(widths, parameters.stream().map(NDArray::toFloatArray).toArray(float[][]::new));
    }

    @Override
    public void close() {
        manager.close();
    }
}
