package org.rbf4j.core.internal.chain;

import static org.rbf4j.core.internal.support.Text.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Report;
import org.rbf4j.core.Transform;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.bars.Assessment;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Hull;
import org.rbf4j.core.internal.space.Surroundings;
import org.rbf4j.core.internal.support.NoticeKind;
import org.rbf4j.core.internal.support.Text;

/** The report of a chain: what its parts found, in the user's units and under the user's names. */
public record ChainReport(
        String flags,
        List<Double> crossValidatedErrors,
        List<Double> expectedErrors,
        double smallestLog10Condition,
        double largestLog10Condition,
        List<Notice> notices)
        implements Report {
    private static final int QUERIES = 1200;
    private static final int MOST_NAMES_SHOWN = 10;
    private static final int MOST_ERRORS_SHOWN = 20;

    public static ChainReport of(Chain chain) {
        List<Assessment> assessments = chain.parts().all().stream()
                .map(part -> part.assessment(chain.running()))
                .toList();
        List<Notice> notices = new ArrayList<>(notes(chain));
        notices.addAll(labelled(chain, part -> part.assessment(chain.running()).warnings(), ChainReport::within));
        return new ChainReport(
                String.join(
                        "\n",
                        labelled(
                                chain,
                                part -> List.of(chain.descriptionOf(part).toString()),
                                (columns, flags) -> flags + " (" + columns + ")")),
                measured(chain),
                expected(chain),
                assessments.stream()
                        .mapToDouble(Assessment::smallestLog10Condition)
                        .min()
                        .orElseThrow(),
                assessments.stream()
                        .mapToDouble(Assessment::largestLog10Condition)
                        .max()
                        .orElseThrow(),
                List.copyOf(notices));
    }

    /** Returns what has been done so far, without validating. */
    public static List<Notice> notes(Chain chain) {
        return Stream.concat(
                        chain.coordinates().notices().stream(),
                        labelled(chain, Part::notes, ChainReport::within).stream())
                .toList();
    }

    private static List<Double> fittedErrors(Chain chain, Function<Assessment, List<Double>> figure) {
        Double[] errors = chain.parts()
                .gathered(part -> figure.apply(part.assessment(chain.running())).toArray(Double[]::new), Double[]::new);
        return Stream.of(errors).allMatch(Objects::nonNull) ? List.of(errors) : List.of();
    }

    private static List<Double> measured(Chain chain) {
        List<Double> fitted = fittedErrors(chain, Assessment::measured);
        if (fitted.isEmpty() || chain.values().transform() == Transform.NONE) {
            return fitted;
        }
        Part.Withheld[] trials = chain.parts().gathered(part -> part.withheld(chain.running()), Part.Withheld[]::new);
        double[][] values = Stream.of(trials).map(Part.Withheld::values).toArray(double[][]::new);
        double[][] predictions =
                Stream.of(trials).map(Part.Withheld::predictions).toArray(double[][]::new);
        int width = chain.values().width();
        return IntStream.range(0, chain.columns())
                .mapToObj(column -> trials[width * column].isAtSitesOf(trials[width * column + width - 1])
                        ? Statistics.rms(IntStream.range(0, values[width * column].length)
                                .mapToDouble(trial -> chain.values()
                                        .error(chain.own(values, column, trial), chain.own(predictions, column, trial)))
                                .toArray())
                        // A sine and a cosine that were tried at different sites give only the length of the chord.
                        : chain.values().deviation(new double[] {0, 1}, new double[] {
                            fitted.get(2 * column), fitted.get(2 * column + 1)
                        }))
                .toList();
    }

    /** The parts' own figures hold unless the values are transformed, or the parts' hull passes through the globe. */
    private static List<Double> expected(Chain chain) {
        List<Double> fitted = fittedErrors(chain, Assessment::expected);
        CoordinateMap.Spherical sphere = chain.coordinates().sphere();
        if (fitted.isEmpty()
                || (chain.values().transform() == Transform.NONE
                        && (sphere == null || !sphere.chart().isGlobe()))) {
            return fitted;
        }
        Cloud sites = chain.parts().all().get(0).sites().data();
        Cloud drawn = sites.dimension() > Surroundings.HIGHEST_DIMENSION
                ? sites.select(new int[0])
                : new Hull(sites).draw(QUERIES);
        Cloud queries = drawn.size() == 0
                ? sites.select(sites.sample(QUERIES))
                : chain.coordinates().landed(drawn);
        return Stream.of(chain.deviationsAtMapped(queries)).map(Statistics::rms).toList();
    }

    private static Notice within(String columns, Notice notice) {
        return NoticeKind.prefixed("In {columns}: ", columns, notice);
    }

    /** Returns each distinct item of the parts once, with the names of its columns unless it holds for all. */
    private static <T> List<T> labelled(Chain chain, Function<Part, List<T>> items, BiFunction<String, T, T> label) {
        Map<T, Set<Integer>> owners = new LinkedHashMap<>();
        for (Part part : chain.parts().all()) {
            for (T item : items.apply(part)) {
                IntStream.of(chain.parts().servedBy(part))
                        .forEach(owners.computeIfAbsent(item, key -> new TreeSet<>())::add);
            }
        }
        return owners.entrySet().stream()
                .map(entry -> entry.getValue().size() == chain.parts().columns()
                        ? entry.getKey()
                        : label.apply(names(chain, entry.getValue()), entry.getKey()))
                .toList();
    }

    private static String names(Chain chain, Set<Integer> columns) {
        List<String> names = chain.names().stream()
                .skip(chain.dimension())
                .flatMap(name -> chain.values().fittedNames(name).stream())
                .toList();
        int more = columns.size() - MOST_NAMES_SHOWN;
        return columns.stream()
                .limit(MOST_NAMES_SHOWN)
                .map(column -> names.isEmpty() ? "column " + (column + 1) : names.get(column))
                .collect(Collectors.joining(", ", "", more > 0 ? " and " + more + " more" : ""));
    }

    @Override
    public List<String> notes() {
        return NoticeKind.texts(notices, Notice.Severity.NOTE);
    }

    @Override
    public List<String> warnings() {
        return NoticeKind.texts(notices, Notice.Severity.WARNING);
    }

    @Override
    public String toString() {
        StringJoiner lines = new StringJoiner("\n");
        flags.lines().forEach(line -> lines.add("Method: " + line));
        lines.add("Cross-validated RMSE: " + listed(crossValidatedErrors));
        lines.add("Expected RMSE between the sites: " + listed(expectedErrors));
        lines.add(format("Condition numbers: log10 from %.2f to %.2f", smallestLog10Condition, largestLog10Condition));
        notices.forEach(notice -> lines.add(notice.toString()));
        return lines.toString();
    }

    private static String listed(List<Double> errors) {
        return errors.isEmpty()
                ? "unknown"
                : errors.stream()
                        .limit(MOST_ERRORS_SHOWN)
                        .map(Text::brief)
                        .collect(Collectors.joining(", ", "", errors.size() > MOST_ERRORS_SHOWN ? " and others" : ""));
    }
}
