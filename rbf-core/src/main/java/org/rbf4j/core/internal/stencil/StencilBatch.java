package org.rbf4j.core.internal.stencil;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.rbf4j.core.internal.support.Text.format;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Kernel;
import org.rbf4j.core.Points;
import org.rbf4j.core.SingularSystemException;
import org.rbf4j.core.Stencil;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Repeats;
import org.rbf4j.core.internal.support.Text;

/**
 * Stencils of one size, side by side, with the workspace that solves them. One thread owns a batch and fills it again
 * and again, so nothing is allocated per stencil.
 */
public final class StencilBatch extends AbstractList<Stencil> {
    /** Up to this size stencils are solved side by side. Larger ones have rows long enough to vectorise alone. */
    static final int LARGEST_SIDE_BY_SIDE = 80;

    /** Indexed by node, axis and lane. */
    final double[][][] coordinates;
    /** Indexed by column, node and lane. */
    final double[][][] values;
    /** The factors on the smoothing, indexed by node and lane. */
    final double[][] noise;

    /** The nodes' directions, or null if all are values. */
    @Nullable
    SlopeRows slopes;

    /** The centroids, indexed by axis and lane. */
    final double[][] centre;

    final double[] radius;
    final double[] inverseRadius;

    /** Whether the stencils only try a method out. */
    boolean trial;

    /** Whether the one stencil is all the data, and so has no others to keep step with. */
    boolean whole;

    /** Runs when a selector asks for more than the nodes' distances. */
    Runnable onLook = () -> {};

    private final Basis basis;
    private final Stencil[] views;
    private final Map<Basis, Systems> systems = new HashMap<>();
    private final Map<Class<?>, Object> scratch = new HashMap<>();
    private @Nullable StencilBatch spare;
    private int count;
    private int threads = 1;

    public StencilBatch(Basis basis, int nodes, int dimension, int columns, int capacity) {
        this.basis = basis;
        coordinates = new double[nodes][dimension][capacity];
        values = new double[columns][nodes][capacity];
        noise = new double[nodes][capacity];
        Stream.of(noise).forEach(lanes -> Arrays.fill(lanes, 1));
        centre = new double[dimension][capacity];
        radius = new double[capacity];
        inverseRadius = new double[capacity];
        views = new Stencil[capacity];
        Arrays.setAll(views, lane -> new StencilView(this, lane));
    }

    /** Returns how many stencils of this size to take at once: enough for long loops, few enough for the cache. */
    public static int capacityFor(int nodes) {
        return nodes > LARGEST_SIDE_BY_SIDE ? 1 : nodes <= 12 ? 512 : nodes <= 24 ? 256 : 128;
    }

    /** Returns a stencil that owns its workspace. */
    public static Stencil single(Kernel kernel, Points nodes, double[][] values) {
        Cloud cloud = Cloud.of(nodes, values);
        Repeats.refuse(cloud, "Remove one of them from the stencil.");
        StencilBatch batch =
                new StencilBatch(Basis.bordered(kernel, 0), nodes.size(), nodes.dimension(), values.length, 1);
        batch.load(0, cloud, IntStream.range(0, nodes.size()).toArray());
        batch.seal(1);
        return batch.get(0);
    }

    /** Applies a batch function to any list of like stencils, copying them side by side unless they already are. */
    public static void apply(List<Stencil> stencils, double[] results, BiConsumer<StencilBatch, double[]> function) {
        if (stencils instanceof StencilBatch batch) {
            function.accept(batch, results);
        } else if (!stencils.isEmpty()) {
            StencilBatch model = StencilView.from(stencils.get(0)).batch();
            int capacity = Math.min(stencils.size(), capacityFor(model.nodes()));
            StencilBatch batch = model.emptyCopy(capacity);
            double[] part = new double[capacity];
            for (int first = 0; first < stencils.size(); first += capacity) {
                int count = Math.min(capacity, stencils.size() - first);
                for (int lane = 0; lane < count; lane++) {
                    StencilView view = StencilView.from(stencils.get(first + lane));
                    checkArgument(
                            batch.isLike(view.batch()),
                            "Stencil %s differs from stencil 0 in kernel, size, dimension or columns. "
                                    + "Pass like stencils together.",
                            first + lane);
                    batch.copy(lane, view.batch(), new int[] {view.lane()}, 1);
                }
                batch.seal(count);
                function.accept(batch, part);
                System.arraycopy(part, 0, results, first, count);
            }
        }
    }

    /** Returns the errors of {@link Stencil#leaveOneOutErrors}. */
    public static double[] leaveOneOutErrors(Stencil stencil, double epsilon, int column) {
        StencilView view = StencilView.from(stencil);
        view.requireColumn(column);
        StencilBatch alone = view.batch().emptyCopy(1);
        alone.copy(0, view.batch(), new int[] {view.lane()}, 1);
        alone.seal(1);
        Systems systems = alone.systems(alone.basis);
        systems.factor(new double[] {new FixedShape(epsilon).value()});
        if (!systems.isDefinite(0) || systems.rank(0) >= stencil.size()) {
            throw new SingularSystemException(format(
                    "No node can be left out of %s at epsilon %s. Use a larger epsilon, or more nodes.",
                    stencil, Text.brief(epsilon)));
        }
        double[][] diagonal = new double[stencil.size()][1];
        systems.inverseDiagonal(diagonal);
        double[][] coefficients = systems.coefficients(column);
        return IntStream.range(0, diagonal.length)
                .mapToDouble(i -> coefficients[i][0] / diagonal[i][0])
                .toArray();
    }

    private boolean isLike(StencilBatch other) {
        return basis.equals(other.basis)
                && nodes() == other.nodes()
                && dimension() == other.dimension()
                && columns() == other.columns();
    }

    private StencilBatch emptyCopy(int capacity) {
        StencilBatch copy = new StencilBatch(basis, nodes(), dimension(), columns(), capacity);
        copy.trial = trial;
        copy.slopes = slopes == null ? null : new SlopeRows(capacity);
        copy.onLook = onLook;
        return copy;
    }

    /** Fills a lane with those points of the cloud. */
    public void load(int lane, Cloud cloud, int[] indices) {
        int dimension = dimension();
        double[] source = cloud.coordinates();
        for (int axis = 0; axis < dimension; axis++) {
            for (int node = 0; node < coordinates.length; node++) {
                coordinates[node][axis][lane] = source[indices[node] * dimension + axis];
            }
        }
        for (int column = 0; column < values.length; column++) {
            for (int node = 0; node < coordinates.length; node++) {
                values[column][node][lane] = cloud.values()[column][indices[node]];
            }
        }
        for (int node = 0; cloud.noise().length > 0 && node < noise.length; node++) {
            noise[node][lane] = cloud.noise(indices[node]);
        }
        if (slopes != null) {
            slopes.load(lane, cloud, indices, nodes());
        }
    }

    /** Fills lanes from {@code first} on with the listed lanes of a like batch. */
    private void copy(int first, StencilBatch source, int[] lanes, int size) {
        if (slopes != null) {
            slopes.copy(first, requireNonNull(source.slopes), lanes, size);
        }
        for (int node = 0; node < coordinates.length; node++) {
            Lanes.gather(noise[node], first, source.noise[node], lanes, size);
            for (int axis = 0; axis < centre.length; axis++) {
                Lanes.gather(coordinates[node][axis], first, source.coordinates[node][axis], lanes, size);
            }
            for (int column = 0; column < values.length; column++) {
                Lanes.gather(values[column][node], first, source.values[column][node], lanes, size);
            }
        }
    }

    /** Declares the first {@code count} lanes filled, and finds their centres and radii. */
    public void seal(int count) {
        this.count = count;
        Arrays.fill(radius, 0);
        double[] offset = inverseRadius;
        for (int axis = 0; axis < centre.length; axis++) {
            Arrays.fill(centre[axis], 0);
            for (double[][] node : coordinates) {
                Lanes.add(centre[axis], 1.0 / nodes(), node[axis], count);
            }
            for (double[][] node : coordinates) {
                System.arraycopy(node[axis], 0, offset, 0, count);
                Lanes.add(offset, -1, centre[axis], count);
                Lanes.add(radius, 1.0 / nodes(), offset, offset, count);
            }
        }
        takeRoots();
        for (int lane = 0; slopes != null && lane < count; lane++) {
            slopes.rescale(lane, radius[lane], values);
        }
    }

    private void takeRoots() {
        for (int lane = 0; lane < count; lane++) {
            radius[lane] = radius[lane] > 0 ? Math.sqrt(radius[lane]) : 1;
            inverseRadius[lane] = 1 / radius[lane];
        }
    }

    /** Returns a batch of the listed lanes, which must ascend. It is valid until the next call. */
    public StencilBatch subset(int[] lanes, int size) {
        if (size == count) {
            return this;
        }
        if (spare == null) {
            spare = emptyCopy(capacity());
        }
        spare.copy(0, this, lanes, size);
        spare.seal(size);
        return spare;
    }

    /** Returns this batch's solver for a basis. */
    public Systems systems(Basis basis) {
        return systems.computeIfAbsent(basis, key -> new Systems(this, key));
    }

    /** Returns a selector's own workspace for this batch, which is made on first use. */
    public <T> T scratch(Class<T> type, Function<StencilBatch, T> maker) {
        Object found = scratch.get(type);
        if (found == null) {
            found = maker.apply(this);
            scratch.put(type, found);
        }
        return type.cast(found);
    }

    /** Writes each stencil's {@linkplain Stencil#log10Condition condition} at its epsilon. */
    public void log10Conditions(double[] epsilons, double[] conditions) {
        Systems bordered = systems(Basis.bordered(basis.kernel(), 0));
        bordered.factor(epsilons);
        bordered.log10Conditions(conditions);
    }

    /** Returns a lane's nodes, with the directions that its rows have. */
    Cloud cloud(int lane) {
        int dimension = dimension();
        double[] flat = new double[nodes() * dimension];
        for (int at = 0; at < flat.length; at++) {
            flat[at] = coordinates[at / dimension][at % dimension][lane];
        }
        return new Cloud(dimension, flat).withDirections(slopes == null ? new double[0] : slopes.directions(lane));
    }

    public boolean hasSlopes() {
        return slopes != null;
    }

    /** Returns the factor by which a node's row was scaled. */
    public double scale(int node, int lane) {
        return slopes == null ? 1 : slopes.scale(node, lane);
    }

    /** Lets one large stencil be factorised on several threads. */
    void useThreads(int threads) {
        this.threads = threads;
    }

    int threads() {
        return threads;
    }

    /** Returns the basis that will be fitted. */
    public Basis basis() {
        return basis;
    }

    public int nodes() {
        return coordinates.length;
    }

    public int dimension() {
        return centre.length;
    }

    public int columns() {
        return values.length;
    }

    public int capacity() {
        return views.length;
    }

    /** Returns a column of values, indexed by node and lane. */
    public double[][] values(int column) {
        return values[column];
    }

    public double inverseRadius(int lane) {
        return inverseRadius[lane];
    }

    public double[] centre(int lane) {
        return Systems.read(centre, lane);
    }

    /** Names a stencil by where it is, for an error message. */
    public String describe(int lane) {
        StringJoiner place = new StringJoiner(", ", "the stencil of " + Text.count(nodes(), "node") + " around (", ")");
        for (double[] axis : centre) {
            place.add(Text.exact(Text.rounded(axis[lane], 8)));
        }
        return place.toString();
    }

    @Override
    public int size() {
        return count;
    }

    @Override
    public Stencil get(int lane) {
        return views[Objects.checkIndex(lane, count)];
    }
}
