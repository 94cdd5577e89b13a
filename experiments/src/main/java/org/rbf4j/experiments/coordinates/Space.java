package org.rbf4j.experiments.coordinates;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Points;
import org.rbf4j.experiments.table.Dates;

/**
 * What queries and output need to know of the data.
 *
 * @param names those of the coordinates, and then those of the values
 * @param units for each coordinate, how its dates are written, or nothing
 * @param spherical whether the fit is on the sphere
 */
public record Space(Points sites, List<String> names, List<String> units, boolean spherical) {

    public static Space of(Interpolant fit) {
        Points sites = fit.sites();
        List<String> names = fit.names().isEmpty()
                ? IntStream.range(0, sites.dimension() + fit.columns())
                        .mapToObj(i -> defaultName(i, sites.dimension(), fit.columns()))
                        .toList()
                : fit.names();
        return new Space(
                sites,
                names,
                fit.units().isEmpty() ? Collections.nCopies(sites.dimension(), "") : fit.units(),
                fit.description(0).isOnSphere());
    }

    /** Returns the name of a coordinate or, past those, of a value, where the data give none. */
    public static String defaultName(int index, int dimension, int columns) {
        if (index < dimension) {
            return axisName(index, dimension);
        }
        return columns == 1 ? "value" : "value" + (index - dimension + 1);
    }

    public static String axisName(int axis, int dimension) {
        return dimension <= 3 ? "xyz".substring(axis, axis + 1) : "x" + (axis + 1);
    }

    /** Returns whether the names are made up, for want of a header. */
    public boolean hasDefaultNames() {
        return IntStream.range(0, names.size())
                .allMatch(i -> names.get(i).equals(defaultName(i, dimension(), columns())));
    }

    public int columns() {
        return names.size() - dimension();
    }

    public int dimension() {
        return sites.dimension();
    }

    /** Returns the same with only some of the coordinates. */
    public Space along(int[] axes) {
        double[] flat = new double[sites.size() * axes.length];
        Arrays.setAll(flat, at -> sites.coordinate(at / axes.length, axes[at % axes.length]));
        return new Space(
                Points.flat(axes.length, flat),
                Stream.concat(
                                IntStream.of(axes).mapToObj(names::get),
                                names.stream().skip(dimension()))
                        .toList(),
                IntStream.of(axes).mapToObj(units::get).toList(),
                spherical);
    }

    /** Returns a fit that remembers all this. */
    public Interpolant described(Interpolant fit) {
        return (units.stream().allMatch(String::isEmpty) ? fit : fit.withUnits(units)).withNames(names);
    }

    /** Returns the axes that are longitude and latitude, even if the fit takes them as flat. */
    public Optional<Earth> earth() {
        return Earth.of(names.subList(0, dimension()))
                .filter(earth -> earth.suits(sites))
                .or(() -> Optional.of(new Earth(0, 1)).filter(any -> spherical));
    }

    /** Returns the axes that run east and north on a map. */
    public int[] mapAxes() {
        boolean northFirst = dimension() > 1
                && hasWord(names.get(0), "y|n|north(ing)?|hoch(wert)?|nord")
                && hasWord(names.get(1), "x|e|east(ing)?|rechts(wert)?|ost|est");
        return earth().map(earth -> new int[] {earth.longitude(), earth.latitude()})
                .orElse(northFirst ? new int[] {1, 0} : new int[] {0, 1});
    }

    private static boolean hasWord(String name, String words) {
        return name.matches("(?i)(.*[^a-z])?(utm)?(" + words + ")(coord|utm)?([^a-z].*)?");
    }

    public double[][] bounds() {
        return earth().filter(any -> spherical)
                .map(earth -> earth.bounds(sites))
                .orElseGet(sites::bounds);
    }

    public Map<Integer, Dates> dates() {
        Map<Integer, Dates> dates = new HashMap<>();
        IntStream.range(0, units.size())
                .forEach(axis -> Dates.ofUnit(units.get(axis)).ifPresent(way -> dates.put(axis, way)));
        return dates;
    }
}
