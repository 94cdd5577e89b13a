package org.rbf4j.experiments.evaluation;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNullElse;
import static org.rbf4j.experiments.table.ColumnMismatchException.requireMatch;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.experiments.output.ContourFile;
import org.rbf4j.experiments.output.Crs;
import org.rbf4j.experiments.output.Format;
import org.rbf4j.experiments.output.MeshFormat;
import org.rbf4j.experiments.queries.Covariates;
import org.rbf4j.experiments.queries.Mask;
import org.rbf4j.shape.LevelSet;

/** Traces some levels of an interpolant over a grid, and writes them as lines or as triangles. */
public final class Contouring implements Delivery {
    private final Console console;
    private final List<Double> levels;
    private final Path file;
    private final Covariates covariates;
    private final Space map;
    private final double[][] ticks;
    private final @Nullable Mask mask;
    private final @Nullable Crs crs;
    private final Map<Double, LevelSet> traced = new LinkedHashMap<>();

    public Contouring(Request request, List<Double> levels, Space space, Console console) throws IOException {
        this.console = console;
        this.levels = levels;
        covariates = new Covariates(request.covariates(), space);
        map = covariates.map();
        requireMatch(
                space.columns() == 1,
                "--levels traces one column, but there are %s. Choose one with --values.",
                space.columns());
        requireMatch(
                map.dimension() == 2 || map.dimension() == 3,
                "--levels needs two or three coordinates, but there are %s.",
                map.dimension());
        file = requireNonNullElse(request.out(), Path.of("-"));
        requireMatch(
                map.dimension() == 2
                        ? request.out() == null
                                || MoreFiles.getFileExtension(file).matches("(?i)(geo)?json")
                        : MeshFormat.of(file).isPresent(),
                "Levels over %s coordinates need --out with %s.",
                map.dimension(),
                map.dimension() == 2 ? "a .geojson file" : "an .obj, .ply or .stl file");
        checkArgument(
                request.crs() == null || map.dimension() == 2, "A mesh file has no place for --crs. Leave it out.");
        crs = Destination.crs(request, map);
        ticks = request.grid().over(map, Format.CSV, false, console::report).ticks();
        mask = request.mask() == null ? null : new Mask(request.mask(), map);
    }

    @Override
    public void run(Interpolant fit) throws IOException {
        checkArgument(
                fit.transform() != Transform.ANGLE,
                "Directions go round, so they have no levels. Write a grid of them instead.");
        for (double level : levels) {
            LevelSet whole = LevelSet.of(points -> values(fit, points), map.sites(), level, ticks);
            traced.put(
                    level, mask == null || whole.size() == 0 ? whole : whole.select(mask.kept(fit, whole.vertices())));
        }
        console.write(file, out -> {
            if (map.dimension() == 2) {
                ContourFile.write(traced, map.mapAxes(), crs, out);
            } else {
                MeshFormat.of(file).orElseThrow().write(traced, out);
            }
        });
    }

    /** Where a covariate is missing there is no value, and a level ends. */
    private double[] values(Interpolant fit, Points points) {
        double[][] read = covariates.at(points);
        int[] kept = IntStream.range(0, points.size())
                .filter(i -> Stream.of(read).noneMatch(covariate -> Double.isNaN(covariate[i])))
                .toArray();
        double[] found = kept.length == 0
                ? new double[0]
                : fit.withProgress(Progress.none()).at(covariates.completed(points, read, kept));
        double[] values = new double[points.size()];
        Arrays.fill(values, Double.NaN);
        IntStream.range(0, kept.length).forEach(i -> values[kept[i]] = found[i]);
        return values;
    }

    @Override
    public void report(IntPredicate neverNegative) {
        console.report(covariates.doubts());
        traced.forEach((level, found) -> {
            if (found.size() == 0) {
                console.report(AppNotices.EMPTY_LEVEL.with(level));
            } else {
                console.report("Level " + Text.exact(level) + ": " + found);
            }
        });
        if (crs == null && map.dimension() == 2) {
            console.report(AppNotices.NO_CRS.with());
        }
    }
}
