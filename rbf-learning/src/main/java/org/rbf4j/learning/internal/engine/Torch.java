package org.rbf4j.learning.internal.engine;

import static org.rbf4j.core.internal.support.Text.format;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.core.Linear;
import com.google.common.base.Throwables;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rbf4j.core.internal.network.Layers;

/**
 * {@link Layers} on DJL's PyTorch engine. Tensors live only as long as one call's manager, so nothing needs closing.
 */
final class Torch {
    private final Layers layers;
    private final ByteBuffer[] buffers;

    Torch(Layers layers) {
        this.layers = layers;
        buffers = Stream.of(layers.parameters()).map(Torch::direct).toArray(ByteBuffer[]::new);
    }

    static Engine engine() {
        try {
            return Engine.getEngine("PyTorch");
        } catch (RuntimeException | LinkageError e) {
            throw new IllegalStateException(
                    format(
                            "PyTorch cannot be loaded on %s %s (%s). It needs pytorch-native-cpu for "
                                    + "linux-x86_64, linux-aarch64, osx-aarch64 or win-x86_64, and a writable "
                                    + "DJL_CACHE_DIR; the conditioned selector needs neither.",
                            System.getProperty("os.name"),
                            System.getProperty("os.arch"),
                            Throwables.getRootCause(e).getMessage()),
                    e);
        }
    }

    static NDManager manager() {
        return engine().newBaseManager(Device.cpu());
    }

    static ByteBuffer direct(int floats) {
        return ByteBuffer.allocateDirect(floats * Float.BYTES).order(ByteOrder.nativeOrder());
    }

    private static ByteBuffer direct(float[] values) {
        ByteBuffer buffer = direct(values.length);
        buffer.asFloatBuffer().put(values);
        return buffer;
    }

    /** Returns a matrix that shares the start of the buffer. */
    static NDArray matrix(NDManager manager, ByteBuffer buffer, int rows, int columns) {
        return tensor(manager, buffer, new Shape(rows, columns));
    }

    private static NDArray tensor(NDManager manager, ByteBuffer buffer, Shape shape) {
        return manager.create(
                buffer.slice(0, (int) shape.size() * Float.BYTES).order(ByteOrder.nativeOrder()),
                shape,
                DataType.FLOAT32);
    }

    /** Returns tensors that share this object's memory. */
    List<NDArray> parameters(NDManager manager) {
        List<NDArray> tensors = new ArrayList<>();
        for (int layer = 0; layer < buffers.length / 2; layer++) {
            tensors.add(matrix(manager, buffers[2 * layer], layers.widths()[layer + 1], layers.widths()[layer]));
            tensors.add(tensor(manager, buffers[2 * layer + 1], new Shape(layers.widths()[layer + 1])));
        }
        return tensors;
    }

    /** Returns the output for each row of the input. What it makes belongs to the input's manager. */
    static NDArray forward(NDArray input, List<NDArray> parameters) {
        NDArray x = input;
        for (int i = 0; i < parameters.size(); i += 2) {
            x = Linear.linear(i == 0 ? x : Activation.relu(x), parameters.get(i), parameters.get(i + 1))
                    .singletonOrThrow();
        }
        return x;
    }

    float[] predict(ByteBuffer input, int rows) {
        try (NDManager manager = manager()) {
            return forward(matrix(manager, input, rows, layers.widths()[0]), parameters(manager))
                    .toFloatArray();
        }
    }
}
