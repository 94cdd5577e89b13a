package org.rbf4j.core.internal.stencil;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.ShapeSelector;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.work.Meter;
import org.rbf4j.core.internal.work.Parallel;

/**
 * The epsilon that a selector gives each of some stencils, and the condition number that follows. Nothing is fitted.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Selection(double[] epsilons, double[] conditions) {

    /** Takes each stencil as indices into the cloud. Stencils may differ in size. */
    public static Selection of(Rbf method, Cloud cloud, List<int[]> stencils) {
        Selection selection = new Selection(new double[stencils.size()], new double[stencils.size()]);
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
                    selection.record(method.selector().orElseThrow(), batch, items.subList(from, to));
                    meter.add(to - from);
                };
            });
        });
        return selection;
    }

    private void record(ShapeSelector selector, StencilBatch batch, List<Integer> items) {
        double[] chosen = new double[batch.size()];
        double[] found = new double[batch.size()];
        Pipeline.selectChecked(selector, batch, chosen);
        batch.log10Conditions(chosen, found);
        for (int lane = 0; lane < chosen.length; lane++) {
            epsilons[items.get(lane)] = chosen[lane];
            conditions[items.get(lane)] = found[lane];
        }
    }
}
