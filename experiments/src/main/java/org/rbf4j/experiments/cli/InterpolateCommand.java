package org.rbf4j.experiments.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.Interpolant;
import org.rbf4j.core.Notice;
import org.rbf4j.experiments.console.Console;
import org.rbf4j.experiments.coordinates.Earth;
import org.rbf4j.experiments.coordinates.Space;
import org.rbf4j.experiments.evaluation.Background;
import org.rbf4j.experiments.evaluation.Delivery;
import org.rbf4j.experiments.measurements.Measurements;
import org.rbf4j.experiments.measurements.ResidualTable;
import org.rbf4j.experiments.measurements.Screening;
import org.rbf4j.experiments.output.Format;
import org.rbf4j.experiments.table.ColumnMismatchException;
import org.rbf4j.experiments.table.Table;
import org.rbf4j.shape.CrossValidation;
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

    @Option(
            names = "--residuals",
            paramLabel = "FILE",
            description = "Write the data's rows as CSV, each with NAME_predicted and NAME_sd from a fit without it.")
    private @Nullable Path residuals;

    @Mixin
    private ValueFlags values = new ValueFlags();

    @Mixin
    private TableFlags tables = new TableFlags();

    @ArgGroup(validate = false, heading = "%nThe method. Each flag pins one choice, and few people need any:%n")
    private MethodFlags method = new MethodFlags();

    @Override
    void run(Console console) throws IOException {
        query.check(save == null && residuals == null);
        Format.of(residuals, Format.CSV);
        checkArgument(
                !(data.toString().equals("-") && data.equals(query.at)),
                "Only one of DATA and --at can be standard input.");
        requireOutput(query.out, query.inputs(data, save, residuals));
        requireOutput(save, query.inputs(data, residuals));
        requireOutput(residuals, query.inputs(data));
        Choices choices = method.choices();
        checkArgument(
                choices.slopeSmoothing() == null || !values.slopes.isEmpty(),
                "A second number in --smoothing needs --slopes. Write one number, with a decimal point.");
        try (Table table = tables.open(data, console);
                Table at = query.at == null ? null : tables.open(query.at, console, false)) {
            Measurements measured = new Measurements(
                    table,
                    values.columns(query.covariates().keySet()),
                    (name, others) -> query.wantsDates(name, others, at));
            Earth earth = measured.sphere(values.geometry, choices.isInUnits()).orElse(null);
            Space space = measured.space(earth != null);
            Delivery evaluation;
            try {
                evaluation =
                        query.isGiven() ? query.open(measured::axisName, space, at, values.missing, console) : null;
            } catch (ColumnMismatchException e) {
                throw new IllegalArgumentException(e.getMessage() + " " + measured.aboutColumns(), e);
            }
            console.report(measured.summary());
            console.report(measured.notices());
            Tuner tuner = measured.informed(choices.tuner()).withProgress(console);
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
            return fit(measured, tuner, console);
        }
        Background<List<Notice>> screening =
                new Background<>(threads, () -> Screening.run(measured, tuner.withThreads(1), false));
        try {
            return fit(measured, tuner, console);
        } finally {
            console.report(screening.result());
        }
    }

    private Interpolant fit(Measurements measured, Tuner tuner, Console console) throws IOException {
        if (residuals == null) {
            return measured.fit(tuner);
        }
        CrossValidation checked = measured.crossValidate(tuner);
        ResidualTable.write(measured, checked, residuals, console);
        return checked.fit();
    }

    private void finish(Interpolant fit, Measurements measured, @Nullable Delivery evaluation, Console console)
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
            evaluation.report(measured::isNeverNegative);
        }
    }
}
