package org.rbf4j.core.internal.stencil;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.Meter;
import org.rbf4j.core.internal.Parallel;
import org.rbf4j.core.internal.space.Cloud;

/**
 * The epsilon that a selector gives each of some stencils, and the condition number that follows. Nothing is fitted.
 */
public final class Shapes {
    private final double[] epsilons;
    private final double[] conditions;

    private final boolean checked;

    private Shapes(int count, boolean checked) {
        this.checked = checked;
        epsilons = new double[count];
        conditions = new double[count];
    }

    /** Takes each stencil as indices into the cloud. Stencils may differ in size. */
    public static Shapes of(Rbf method, Cloud cloud, List<int[]> stencils) {
        return fill(new Shapes(stencils.size(), true), method, cloud, stencils);
    }

    /** The same, but an answer that is no epsilon gets an infinite condition number rather than an error. */
    public static Shapes unchecked(Rbf method, Cloud cloud, List<int[]> stencils) {
        return fill(new Shapes(stencils.size(), false), method, cloud, stencils);
    }

    private static Shapes fill(Shapes shapes, Rbf method, Cloud cloud, List<int[]> stencils) {
        Meter meter = new Meter(method.progress(), "selecting", stencils.size());
        Map<Integer, List<Integer>> bySize = IntStream.range(0, stencils.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> stencils.get(i).length, TreeMap::new, Collectors.toList()));
        bySize.forEach((size, items) -> {
            int capacity = Math.min(items.size(), StencilBatch.capacityFor(size));
            Parallel.ranges(items.size(), capacity, method.threads(), () -> {
                StencilBatch batch =
                        new StencilBatch(Basis.of(method), size, cloud.dimension(), cloud.values().length, capacity);
                return (from, to) -> {
                    for (int i = from; i < to; i++) {
                        batch.load(i - from, cloud, stencils.get(items.get(i)));
                    }
                    batch.seal(to - from);
                    shapes.record(method.selector().orElseThrow(), batch, items.subList(from, to));
                    meter.add(to - from);
                };
            });
        });
        return shapes;
    }

    private void record(ShapeSelector selector, StencilBatch batch, List<Integer> items) {
        double[] chosen = new double[batch.size()];
        double[] found = new double[batch.size()];
        if (checked) {
            Pipeline.selectChecked(selector, batch, chosen);
        } else {
            selector.epsilons(batch, chosen);
        }
        batch.log10Conditions(chosen, found);
        for (int lane = 0; lane < chosen.length; lane++) {
            epsilons[items.get(lane)] = chosen[lane];
            conditions[items.get(lane)] = chosen[lane] > 0 ? found[lane] : Double.POSITIVE_INFINITY;
        }
    }

    public double epsilon(int stencil) {
        return epsilons[stencil];
    }

    public double log10Condition(int stencil) {
        return conditions[stencil];
    }
}
