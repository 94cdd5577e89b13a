package org.rbf4j.core.internal.chain;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Coverage;
import org.rbf4j.core.internal.space.Means;

/** The middle step: the fitted columns, each served by a {@link Part}. Points are in mapped coordinates. */
public final class Parts {
    private final List<Part> all;
    private final List<int[]> served;
    private final int columns;
    private final Supplier<Cloud> sites = Suppliers.memoize(this::union);
    private final Supplier<List<Coverage>> coverages =
            Suppliers.memoize(() -> distinctSites().stream().map(Coverage::new).toList());

    /** Takes, for each part, the columns of the whole that it serves. */
    public Parts(List<Part> all, List<int[]> served) {
        this.all = List.copyOf(all);
        this.served = List.copyOf(served);
        columns = all.stream().mapToInt(Part::columns).sum();
    }

    public static Parts of(Part only) {
        return new Parts(
                List.of(only), List.of(IntStream.range(0, only.columns()).toArray()));
    }

    public List<Part> all() {
        return all;
    }

    public int[] servedBy(Part part) {
        return served.get(all.indexOf(part));
    }

    public Part serving(int column) {
        return all.get(IntStream.range(0, all.size())
                .filter(i -> Ints.contains(served.get(i), column))
                .findFirst()
                .orElseThrow());
    }

    public int columns() {
        return columns;
    }

    int dimension() {
        return all.get(0).sites().data().dimension();
    }

    /** Returns the sites of all the parts. */
    Cloud sites() {
        return sites.get();
    }

    /** Parts that have the same rows share one array of coordinates. */
    private List<Cloud> distinctSites() {
        return all.stream()
                .map(part -> part.sites().data().coordinates())
                .distinct()
                .map(own -> new Cloud(dimension(), own))
                .toList();
    }

    private Cloud union() {
        if (all.size() == 1) {
            return all.get(0).sites().means().placesAsGiven();
        }
        double[][] coordinates = all.stream()
                .map(part -> part.sites().means().asGiven().coordinates())
                .toArray(double[][]::new);
        return Means.of(new Cloud(dimension(), Doubles.concat(coordinates)))
                .ofRepeats()
                .cloud();
    }

    /** Asks each part for something per column, and puts the answers in the order of the whole. */
    <T> T[] gathered(Function<Part, T[]> answers, IntFunction<T[]> arrays) {
        T[] whole = arrays.apply(columns);
        for (int i = 0; i < all.size(); i++) {
            T[] own = answers.apply(all.get(i));
            for (int k = 0; k < own.length; k++) {
                whole[served.get(i)[k]] = own[k];
            }
        }
        return whole;
    }

    int[] farOutside(Cloud points) {
        BitSet far = new BitSet();
        coverages
                .get()
                .forEach(coverage -> IntStream.of(coverage.farOutside(points)).forEach(far::set));
        return far.stream().toArray();
    }

    /** Returns a function from one point to each column's value, for one thread. It reuses its array. */
    UnaryOperator<double[]> probe(Rbf running) {
        List<UnaryOperator<double[]>> probes =
                all.stream().map(part -> part.probe(running)).toList();
        double[] values = new double[columns];
        return point -> {
            for (int i = 0; i < probes.size(); i++) {
                double[] own = probes.get(i).apply(point);
                for (int k = 0; k < own.length; k++) {
                    values[served.get(i)[k]] = own[k];
                }
            }
            return values;
        };
    }
}
