package org.rbf4j.imaging.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.stream.IntStream;
import org.rbf4j.core.Layout;
import org.rbf4j.core.Operator;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.PivotedLu;
import org.rbf4j.core.internal.Vectors;

/**
 * The surface inside one pixel, as weights on the pixels around it.
 *
 * <p>A camera's pixel is the mean of the light over its area. So the surface is the RBF interpolant, on a disc of
 * pixels, whose <em>means</em> over those pixels equal their values. With cardinal functions psi_j from the core
 * pipeline and M_ij the mean of psi_j over pixel i, its weights are psi M⁻¹. Inside the central pixel they are expanded
 * in Legendre polynomials of each coordinate, so the mean over any rectangle costs a few products.
 */
final class PixelSurface {
    private static final int MOST_NEIGHBORS = 200;
    /** The midpoint rule has this many points along each side of a pixel. */
    private static final int FINE = 16;

    final int terms;
    final int reach;
    /** The offsets of the disc's pixels. */
    final int[] dx;

    final int[] dy;
    /** Indexed by the degree across, the degree down, and the pixel of the disc. */
    final double[][][] weights;

    PixelSurface(Rbf method, int terms) {
        this.terms = terms;
        int wanted = method.neighbors().orElse(MOST_NEIGHBORS + 1);
        checkArgument(
                wanted <= MOST_NEIGHBORS && method.layout() == Layout.NEAREST,
                "Area means need the nearest layout, with up to %s neighbours. Set those, or treat pixels as points.",
                MOST_NEIGHBORS);
        // Whole rings keep the disc symmetric, so that zooming commutes with mirroring.
        int square = 0;
        while (disc(square).size() < wanted) {
            square++;
        }
        List<Point> disc = disc(square);
        reach = (int) Math.sqrt(square);
        dx = disc.stream().mapToInt(p -> (int) p.x()).toArray();
        dy = disc.stream().mapToInt(p -> (int) p.y()).toArray();
        double[] ticks = IntStream.range(0, FINE)
                .mapToDouble(i -> (i + 0.5) / FINE - 0.5)
                .toArray();
        double[] inside = Points.grid(ticks, ticks).toFlatArray();
        Points targets = Points.flat(
                2,
                disc.stream()
                        .flatMapToDouble(p ->
                                IntStream.range(0, inside.length).mapToDouble(i -> inside[i] + p.coordinate(i % 2)))
                        .toArray());
        double[][] cardinals = Grids.dense(method.withLayout(Layout.GLOBAL)
                .withProgress(Progress.none())
                .weights(Operator.value(), Points.of(disc), targets));
        double[][] transposedMeans = new double[dx.length][dx.length];
        for (int at = 0; at < cardinals.length; at++) {
            for (int j = 0; j < dx.length; j++) {
                transposedMeans[j][at / (FINE * FINE)] += cardinals[at][j] / (FINE * FINE);
            }
        }
        PivotedLu means = new PivotedLu(transposedMeans, 1);
        int centre = disc.size() / 2 * FINE * FINE;
        weights = new double[terms][terms][];
        for (int a = 0; a < terms; a++) {
            for (int b = 0; b < terms; b++) {
                weights[a][b] = symmetric(means.solve(moment(cardinals, centre, a, b)), a, b);
            }
        }
    }

    private static List<Point> disc(int square) {
        int reach = (int) Math.sqrt(square);
        int side = 2 * reach + 1;
        return IntStream.range(0, side * side)
                .mapToObj(i -> Point.of(i % side - reach, Math.floorDiv(i, side) - reach))
                .filter(p -> p.x() * p.x() + p.y() * p.y() <= square)
                .toList();
    }

    /** Returns each cardinal function's coefficient of P_a(across) P_b(down) in the central pixel. */
    private double[] moment(double[][] cardinals, int centre, int a, int b) {
        double[] moment = new double[dx.length];
        for (int i = 0; i < FINE * FINE; i++) {
            Vectors.subtract(
                    moment, -projector(a, i % FINE) * projector(b, i / FINE), cardinals[centre + i], 0, moment.length);
        }
        return moment;
    }

    private static double projector(int degree, int cell) {
        return (2 * degree + 1) * integral(degree, (double) cell / FINE - 0.5, (cell + 1.0) / FINE - 0.5);
    }

    /** Averages over the mirror images, which removes the rounding that a flat kernel leaves. */
    private double[] symmetric(double[] raw, int a, int b) {
        double[] result = new double[raw.length];
        for (int i = 0; i < raw.length; i++) {
            for (int j = 0; j < raw.length; j++) {
                for (int mirror = 0; mirror < 4; mirror++) {
                    int across = mirror % 2 == 0 ? 1 : -1;
                    int down = mirror < 2 ? 1 : -1;
                    result[i] += dx[j] == across * dx[i] && dy[j] == down * dy[i]
                            ? Math.pow(across, a) * Math.pow(down, b) * raw[j] / 4
                            : 0;
                }
            }
        }
        checkArgument(
                Vectors.largest(result) < 100,
                "This method is too unstable to fit area means. Use a rougher kernel, or treat pixels as points.");
        return result;
    }

    /** Returns the integral of P_degree(2 t) between two places in a pixel, which runs from -1/2 to 1/2. */
    static double integral(int degree, double from, double to) {
        return (antiderivative(degree, 2 * to) - antiderivative(degree, 2 * from)) / 2;
    }

    /** (P_(n+1) - P_(n-1)) / (2n + 1), by Bonnet's recurrence. */
    private static double antiderivative(int degree, double x) {
        double before = 0;
        double previous = 1;
        double current = x;
        for (int n = 1; n <= degree; n++) {
            before = previous;
            previous = current;
            current = ((2 * n + 1) * x * previous - n * before) / (n + 1);
        }
        return (current - before) / (2 * degree + 1);
    }
}
