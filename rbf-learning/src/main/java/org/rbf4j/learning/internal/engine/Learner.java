package org.rbf4j.learning.internal.engine;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.training.GradientCollector;
import ai.djl.training.optimizer.Optimizer;
import ai.djl.training.tracker.Tracker;
import com.google.common.collect.Lists;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.List;
import org.rbf4j.core.internal.network.Layers;

/** Adam on the mean squared error, one epoch at a time. */
final class Learner implements AutoCloseable {
    /** DJL allows one gradient collector in a JVM, so concurrent trainings take their steps in turn. */
    private static final Object COLLECTOR = new Object();

    private static final int VALIDATION_BATCH = 4096;

    private final NDManager manager = Torch.manager();
    private final Lesson lesson;
    private final Schedule schedule;
    private final List<NDArray> parameters;

    /** The linear layer from a mixture's shares to its weights, which is not trained. It is empty without a bank. */
    private final List<NDArray> bank;

    private final Optimizer adam;
    private final ByteBuffer inputs;
    private final ByteBuffer samples;
    private final ByteBuffer targets;
    private double rate;

    Learner(Lesson lesson, Schedule schedule) {
        this.schedule = schedule;
        this.lesson = lesson;
        parameters = new Torch(lesson.start()).parameters(manager);
        bank = lesson.bank() == null ? List.of() : new Torch(lesson.bank().layer()).parameters(manager);
        parameters.forEach(parameter -> parameter.setRequiresGradient(true));
        // The gradient of decay × |w|² is twice decay × w.
        adam = Optimizer.adam()
                .optLearningRateTracker((Tracker) update -> (float) rate)
                .optWeightDecays((float) (2 * schedule.decay()))
                .build();
        inputs = Torch.direct(VALIDATION_BATCH * lesson.features());
        samples = Torch.direct(VALIDATION_BATCH * lesson.samples());
        targets = Torch.direct(VALIDATION_BATCH * lesson.outputs());
    }

    /** Takes a step on each batch, and returns the mean loss. */
    double train(List<float[]> rows, int epoch) {
        double sum = 0;
        for (int first = 0; first < rows.size(); first += schedule.batch()) {
            List<float[]> batch = rows.subList(first, Math.min(rows.size(), first + schedule.batch()));
            rate = schedule.rateAt(epoch + (double) first / rows.size());
            sum += step(batch) * batch.size();
        }
        return sum / rows.size();
    }

    private double step(List<float[]> batch) {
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

    double validate(List<float[]> rows) {
        double sum = 0;
        for (List<float[]> batch : Lists.partition(rows, VALIDATION_BATCH)) {
            try (NDManager scope = manager.newSubManager()) {
                sum += (double) loss(batch, scope).getFloat() * batch.size();
            }
        }
        return sum / rows.size();
    }

    private NDArray loss(List<float[]> batch, NDManager scope) {
        NDArray outputs = Torch.forward(columns(batch, 0, lesson.features(), inputs, scope), parameters);
        if (!bank.isEmpty()) {
            outputs = Torch.forward(outputs, bank)
                    .reshape(batch.size(), lesson.outputs(), lesson.samples())
                    .mul(columns(batch, lesson.features(), lesson.samples(), samples, scope)
                            .expandDims(1))
                    .sum(new int[] {2});
        }
        return outputs.sub(columns(batch, lesson.features() + lesson.samples(), lesson.outputs(), targets, scope))
                .square()
                .mean();
    }

    private static NDArray columns(List<float[]> batch, int first, int count, ByteBuffer buffer, NDManager scope) {
        FloatBuffer floats = buffer.asFloatBuffer();
        batch.forEach(row -> floats.put(row, first, count));
        return Torch.matrix(scope, buffer, batch.size(), count);
    }

    Layers layers() {
        return new Layers(
                lesson.start().widths(),
                parameters.stream().map(NDArray::toFloatArray).toArray(float[][]::new));
    }

    @Override
    public void close() {
        manager.close();
    }
}
