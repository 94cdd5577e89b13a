package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Notice;
import org.rbf4j.experiments.console.AppNotices;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.table.Degrees;
import org.rbf4j.experiments.table.Table;
import org.rbf4j.shape.Tuner;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fits a table, and evaluates or saves the fit. */
@Command(
        description = {
            "Make a map, or values at other points, from a table of measurements. The method is chosen for "
                    + "you, and the report says how far to trust it.",
            "",
            "  rbf interpolate wells.csv --grid 200x150 --out map.png",
            "  rbf interpolate wells.xlsx --values zinc --cell 25 --mask hull",
            "      --uncertainty --crs EPSG:32631 --out zinc.tif",
            "  rbf interpolate wells.csv --at places.csv --out values.csv",
            ""
        })
final class InterpolateCommand extends Subcommand {
    @Parameters(
            paramLabel = "DATA",
            description = "A table of coordinates and values: text, .gz or .xlsx, or - for standard input.")
    private Path data = Path.of("");

    @Mixin
    private QueryFlags query = new QueryFlags();

    @Option(names = "--save", paramLabel = "MODEL", description = "Save the interpolant, for 'rbf evaluate'.")
    private @Nullable Path save;

    @Mixin
    private ValueFlags values = new ValueFlags();

    @Mixin
    private TableFlags tables = new TableFlags();

    @ArgGroup(validate = false, heading = "%nThe method. Each flag pins one choice, and few people need any:%n")
    private MethodFlags method = new MethodFlags();

    @Override
    void run(Console console) throws IOException {
        query.check(save == null);
        checkArgument(
                !(data.toString().equals("-") && data.equals(query.at)),
                "Only one of DATA and --at can be standard input.");
        requireOutput(query.out, data, query.at, save, query.maskFile());
        requireOutput(save, data, query.at, query.maskFile());
        Choices choices = method.choices();
        try (Table table = tables.open(data, console);
                Table at = query.at == null ? null : tables.open(query.at, console, false)) {
            Measurements measured = new Measurements(
                    table,
                    new ColumnChoice(table, values, (name, others) -> query.wantsDates(name, others, at)),
                    values);
            Earth earth = earth(measured, choices);
            Space space = new Space(measured.sites, measured.choice.names, measured.units, earth != null);
            Evaluation evaluation = query.isGiven()
                    ? new Evaluation(query, at, console, space, " " + measured.choice, values.missing)
                    : null;
            console.report(measured.summary());
            console.report(measured.notices);
            Tuner tuner = choices.tuner()
                    .withMissingValues()
                    .withProgress(console)
                    .withTransform(values.transform)
                    .withNoise(measured.deviations);
            tuner = earth == null ? tuner : tuner.onSphere(earth.longitude(), earth.latitude());
            finish(
                    query.limited(space.described(screenAndFit(measured, tuner, choices.threads(), console))),
                    measured,
                    evaluation,
                    console);
        }
    }

    /** Outliers that are only to be named can be sought while the fit is made. */
    private Interpolant screenAndFit(Measurements measured, Tuner tuner, int threads, Console console)
            throws IOException {
        if (values.outliers == ValueFlags.Outliers.SKIP) {
            console.report(Screening.run(measured, tuner, true));
            return tuner.fit(measured.sites, measured.columns);
        }
        Background<List<Notice>> screening =
                new Background<>(threads, () -> Screening.run(measured, tuner.withThreads(1), false));
        try {
            return tuner.fit(measured.sites, measured.columns);
        } finally {
            console.report(screening.result());
        }
    }

    /** Returns the axes that are on the sphere, or null. */
    private @Nullable Earth earth(Measurements measured, Choices choices) {
        Earth named = Earth.of(measured.choice.names.subList(0, measured.sites.dimension()))
                .orElse(null);
        measured.choice.names.subList(0, measured.sites.dimension()).stream()
                .filter(name -> (Degrees.namesLongitude(name) && name.matches("(?i).*[^a-z]w(est)?\\W?"))
                        || (Degrees.namesLatitude(name) && name.matches("(?i).*[^a-z]s(outh)?\\W?")))
                .forEach(name -> measured.notices.add(AppNotices.WEST_OR_SOUTH.with(name)));
        if (values.geometry != null) {
            checkArgument(
                    values.geometry == ValueFlags.Geometry.FLAT || measured.sites.dimension() >= 2,
                    "--geometry sphere needs a longitude and a latitude. %s",
                    measured.choice);
            return values.geometry == ValueFlags.Geometry.FLAT
                    ? null
                    : Objects.requireNonNullElse(named, new Earth(0, 1));
        }
        if (named == null || (named.suits(measured.sites) && !choices.isInUnits())) {
            return named;
        }
        measured.notices.add(
                (named.suits(measured.sites) ? AppNotices.FLAT_FOR_FLAG : AppNotices.FLAT_FOR_VALUES).with());
        return null;
    }

    private void finish(Interpolant fit, Measurements measured, @Nullable Evaluation evaluation, Console console)
            throws IOException {
        if (evaluation != null) {
            evaluation.run(fit);
        }
        method.selectorFlags().finish(console);
        String report = fit.report().toString();
        if (save != null) {
            // --threads is for this run, and the file is the same with any.
            fit.withThreads(Runtime.getRuntime().availableProcessors()).save(save);
        }
        console.report(report);
        if (evaluation != null) {
            evaluation.report(column -> Arrays.stream(measured.columns[column]).noneMatch(value -> value < 0));
        }
    }
}
