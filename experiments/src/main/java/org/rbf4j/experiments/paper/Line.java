package org.rbf4j.experiments.paper;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.experiments.output.Summary;
import org.rbf4j.shape.AutoRbf;
import org.rbf4j.shape.Candidates;

/** The paper's nodes on [0, 1]: ten, refined by midpoints, and fitted in clusters of ten that share their ends. */
enum Line {
    EVEN,
    CHEBYSHEV;

    /** Each is the one before with its midpoints. */
    static int[] sizes(Lab lab) {
        return lab.sizes(3, 10, 19, 37, 73, 145, 289, 577, 1153, 2305, 4609);
    }

    /** Returns the zeros of a Chebyshev polynomial, moved to [0, 1]. */
    static double[] chebyshev(int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> (1 - Math.cos(Math.PI * (i + 0.5) / count)) / 2)
                .toArray();
    }

    double[] nodes(int size) {
        if (size == 10) {
            return this == EVEN ? Points.ticks(0, 1, 10) : chebyshev(10);
        }
        double[] coarse = nodes((size + 1) / 2);
        return IntStream.range(0, size)
                .mapToDouble(i -> (coarse[i / 2] + coarse[(i + 1) / 2]) / 2)
                .toArray();
    }

    List<Points> clusters(int size) {
        double[] nodes = nodes(size);
        return IntStream.range(0, size / 9)
                .mapToObj(i -> Points.onLine(Arrays.copyOfRange(nodes, 9 * i, 9 * i + 10)))
                .toList();
    }

    /** Returns the error at the midpoints, with each cluster fitted by itself. */
    double error(Rbf method, int size, ToDoubleFunction<Point> f) {
        return Summary.rms(clusters(size).parallelStream()
                .flatMapToDouble(cluster -> errors(method.fit(cluster, cluster.map(f)), cluster, f))
                .toArray());
    }

    /** The default sees all the nodes at once. */
    double error(Contender contender, int size, ToDoubleFunction<Point> f) {
        if (contender != Contender.DEFAULT) {
            return error(contender.method(Candidates.setC()), size, f);
        }
        Points nodes = Points.onLine(nodes(size));
        return Summary.rms(errors(AutoRbf.fit(nodes, nodes.map(f)), nodes, f).toArray());
    }

    /** Plots each method's error for the named function, over every refinement. */
    <T> Curves convergence(Lab lab, String function, Iterable<T> methods, ToDoubleBiFunction<T, Integer> error) {
        return lab.convergence(
                function + "-" + id(), function + " on " + this + " nodes", sizes(lab), 1, methods, error);
    }

    private static DoubleStream errors(Interpolant fit, Points nodes, ToDoubleFunction<Point> f) {
        Points midpoints = Points.onLine(IntStream.range(1, nodes.size())
                .mapToDouble(i -> (nodes.coordinate(i - 1, 0) + nodes.coordinate(i, 0)) / 2)
                .toArray());
        return Arrays.stream(MathArrays.ebeSubtract(fit.at(midpoints), midpoints.map(f)));
    }

    @Override
    public String toString() {
        return this == EVEN ? "even" : "Chebyshev";
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
