package org.rbf4j.experiments.queries;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Iterables;
import com.google.common.math.StatsAccumulator;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.experiments.output.Summary;
import org.rbf4j.imaging.GeoGrid;

/** The coordinates that a query takes from rasters. The others are those of the map, which is the query's own space. */
public final class Covariates {
    private final Space data;
    private final SortedMap<Integer, GeoGrid> grids = new TreeMap<>();
    private final int[] own;
    private final Space map;
    private final int[] mapAxes;
    private final boolean wraps;

    /** Takes each raster by the name of its coordinate. */
    public Covariates(Map<String, Path> rasters, Space data) throws IOException {
        this.data = data;
        List<String> axes = data.names().subList(0, data.dimension());
        for (Map.Entry<String, Path> raster : rasters.entrySet()) {
            int axis = axes.contains(raster.getKey())
                    ? axes.indexOf(raster.getKey())
                    : Iterables.indexOf(axes, raster.getKey()::equalsIgnoreCase);
            checkArgument(
                    axis >= 0 && !grids.containsKey(axis),
                    "--covariate names '%s', but takes each of these coordinates at most once: %s.",
                    raster.getKey(),
                    String.join(", ", axes));
            grids.put(axis, GeoGrid.read(raster.getValue()));
        }
        own = IntStream.range(0, data.dimension())
                .filter(axis -> !grids.containsKey(axis))
                .toArray();
        checkArgument(
                grids.isEmpty() || own.length >= 2,
                "A raster is read at two coordinates, but --covariate leaves %s of %s.",
                own.length,
                String.join(", ", axes));
        map = grids.isEmpty() ? data : data.along(own);
        mapAxes = map.mapAxes();
        wraps = map.earth().isPresent();
    }

    public Space map() {
        return map;
    }

    public List<String> names() {
        return grids.keySet().stream().map(data.names()::get).toList();
    }

    /** Returns each covariate at some points of the map, with NaN where its raster has no data. */
    public double[][] at(Points points) {
        return grids.values().stream()
                .map(grid -> IntStream.range(0, points.size())
                        .mapToDouble(i -> at(grid, points.coordinate(i, mapAxes[0]), points.coordinate(i, mapAxes[1])))
                        .toArray())
                .toArray(double[][]::new);
    }

    private double at(GeoGrid grid, double x, double y) {
        double value = grid.at(x, y);
        return wraps && Double.isNaN(value) ? grid.at(x < 0 ? x + 360 : x - 360, y) : value;
    }

    /** Returns some of those points in the data's coordinates. */
    public Points completed(Points points, double[][] covariates, int[] rows) {
        if (grids.isEmpty()) {
            return rows.length == points.size() ? points : points.select(rows);
        }
        int[] axes = Ints.toArray(grids.keySet());
        double[] flat = new double[rows.length * data.dimension()];
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < own.length; k++) {
                flat[i * data.dimension() + own[k]] = points.coordinate(rows[i], k);
            }
            for (int k = 0; k < axes.length; k++) {
                flat[i * data.dimension() + axes[k]] = covariates[k][rows[i]];
            }
        }
        return Points.flat(data.dimension(), flat);
    }

    /** Warns of each raster that misses the data's own column by more than that varies, as one in other units does. */
    public List<Notice> doubts() {
        int[] sample = Summary.sample(data.sites().size(), 2000);
        double[][] read = at(map.sites().select(sample));
        int[] axes = Ints.toArray(grids.keySet());
        List<Notice> doubts = new ArrayList<>();
        for (int k = 0; k < axes.length; k++) {
            StatsAccumulator column = new StatsAccumulator();
            DoubleStream.Builder differences = DoubleStream.builder();
            for (int i = 0; i < sample.length; i++) {
                if (!Double.isNaN(read[k][i])) {
                    column.add(data.sites().coordinate(sample[i], axes[k]));
                    differences.add(read[k][i] - data.sites().coordinate(sample[i], axes[k]));
                }
            }
            double difference = Summary.rms(differences.build().toArray());
            if (column.count() > 1 && difference > column.sampleStandardDeviation()) {
                doubts.add(AppNotices.UNLIKE_COVARIATE.with(
                        data.names().get(axes[k]), difference, column.sampleStandardDeviation()));
            }
        }
        return doubts;
    }
}
