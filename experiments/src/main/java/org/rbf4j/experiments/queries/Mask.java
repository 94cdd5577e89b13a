package org.rbf4j.experiments.queries;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.coordinates.Earth;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.shape.AutoRbf;
import org.rbf4j.shape.Tuner;

/** Says where a map has no data: outside the sites' hull, far from them, or outside a polygon. */
public final class Mask {

    private final List<? extends Geometry> polygons;
    private final @Nullable Double reach;
    private final @Nullable Earth earth;
    private final int[] axes;
    private final List<IndexedPointInAreaLocator> locators;
    private final boolean longEdge;

    /** A fit of nothing at the map's sites, which measures distances where the real one has covariates too. */
    private final Supplier<Interpolant> onMap;

    /** Takes "hull", a distance or the name of a GeoJSON file. */
    public Mask(String text, Space space) throws IOException {
        earth = space.earth().orElse(null);
        axes = space.mapAxes();
        reach = Doubles.tryParse(text);
        checkArgument(
                reach == null ? space.dimension() >= 2 : reach > 0,
                "--mask %s needs two coordinates, or must be a positive distance.",
                text);
        onMap = Suppliers.memoize(() -> {
            Tuner nearest = AutoRbf.tuner()
                    .withKernel(Kernels.polyharmonic(1))
                    .withDegree(0)
                    .withSmoothing(0)
                    .withNeighbors(1)
                    .withMerging(0);
            return (space.spherical() ? nearest.onSphere(axes[0], axes[1]) : nearest)
                    .fit(space.sites(), new double[space.sites().size()]);
        });
        boolean hull = text.equals("hull");
        List<Polygon> drawn = hull || reach != null ? List.of() : GeoJson.polygons(Path.of(text));
        polygons = hull ? List.of(hull(space.sites())) : drawn;
        longEdge = earth != null && drawn.stream().anyMatch(Mask::jumps);
        locators = polygons.stream().map(IndexedPointInAreaLocator::new).toList();
    }

    private Geometry hull(Points sites) {
        GeometryFactory shapes = new GeometryFactory();
        double[][] box = earth == null ? sites.bounds() : earth.bounds(sites);
        Stream<Coordinate> corners = IntStream.range(0, sites.size())
                .mapToObj(i -> new Coordinate(
                        earth == null
                                ? sites.coordinate(i, axes[0])
                                : Earth.east(sites.coordinate(i, axes[0]), box[0][axes[0]] - 1e-9),
                        sites.coordinate(i, axes[1])));
        // Round a pole the hull is a cap, which on the map is the whole box.
        Geometry hull = earth != null && box[1][axes[0]] - box[0][axes[0]] == 360
                ? shapes.toGeometry(new Envelope(box[0][axes[0]], box[1][axes[0]], box[0][axes[1]], box[1][axes[1]]))
                : new ConvexHull(corners.toArray(Coordinate[]::new), shapes).getConvexHull();
        checkArgument(
                hull.getArea() > 0, "The sites lie on a line, so their hull has no area. Give --mask a distance.");
        return hull.buffer(1e-9 * hull.getLength());
    }

    private static boolean jumps(Polygon polygon) {
        Geometry rings = polygon.getBoundary();
        return IntStream.range(0, rings.getNumGeometries())
                .mapToObj(ring -> rings.getGeometryN(ring).getCoordinates())
                .flatMapToDouble(ring ->
                        IntStream.range(1, ring.length).mapToDouble(i -> Math.abs(ring[i].x - ring[i - 1].x)))
                .anyMatch(span -> span > 180 && span < 360);
    }

    /** Returns whether a ring of a file jumps in longitude, as one that is drawn across the date line does. */
    public boolean hasLongEdge() {
        return longEdge;
    }

    /** Returns the indices of the points that keep their values. */
    public int[] kept(Interpolant fit, Points points) {
        double[] distances = reach == null
                ? new double[0]
                : (fit.sites().dimension() == points.dimension() ? fit : onMap.get()).distancesAt(points);
        return IntStream.range(0, points.size())
                .filter(i -> reach != null
                        ? distances[i] <= reach
                        : holds(points.coordinate(i, axes[0]), points.coordinate(i, axes[1])))
                .toArray();
    }

    private boolean holds(double x, double y) {
        for (int i = 0; i < locators.size(); i++) {
            Envelope box = polygons.get(i).getEnvelopeInternal();
            Coordinate place = new Coordinate(earth == null ? x : Earth.east(x, box.getMinX()), y);
            if (box.covers(place) && locators.get(i).locate(place) != Location.EXTERIOR) {
                return true;
            }
        }
        return false;
    }
}
