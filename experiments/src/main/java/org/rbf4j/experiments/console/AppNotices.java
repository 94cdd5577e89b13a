package org.rbf4j.experiments.console;

import static org.rbf4j.core.internal.support.NoticeKind.note;
import static org.rbf4j.core.internal.support.NoticeKind.warning;

import org.rbf4j.core.internal.support.NoticeKind;
import org.rbf4j.core.internal.support.Text;

/** All that the commands themselves can note or warn of. */
public final class AppNotices {
    // Reading tables
    public static final NoticeKind TITLE_LINES =
            note("title-lines", "Passed over {lines:line} of text above the data in {table}.");
    public static final NoticeKind COMMENTED_ROWS =
            note("commented-rows", "Passed over {rows:row} of {table} marked as a comment, on line {lines}.");
    public static final NoticeKind FIRST_SHEET = note(
            "first-sheet",
            "Read {sheet}, the first to be shown of the sheets [{sheets}] in {table}. --sheet chooses another.");
    public static final NoticeKind UNCALCULATED = warning(
            "uncalculated",
            "Every formula in {table} has 0 as its saved result, so they may never have been worked out. Open it "
                    + "in a spreadsheet program, recalculate it, and save it.");
    public static final NoticeKind BELOW_LIMIT =
            note("below-limit", "Applied --below-limit to {cells:cell} of {table}.");
    public static final NoticeKind UNDETECTED = warning(
            "undetected",
            "ND is taken as missing in {cells:cell} of {table}. If it means not detected, the map is too high: "
                    + "give --below-limit zero.");

    // Choosing columns
    public static final NoticeKind TEXT_IN_LAST_COLUMN = warning(
            "text-in-last-column",
            "The last column, {last}, holds more text than numbers, so {mapped} was mapped. Name the one you "
                    + "want with --values.");
    public static final NoticeKind UNUSED_NUMBERS =
            note("unused-numbers", "Left out columns that hold numbers or dates: {columns}.");
    public static final NoticeKind UNUSED_TEXT =
            note("unused-text", "Left out columns that do not hold numbers: {columns}.");
    public static final NoticeKind ROW_NUMBERS = warning(
            "row-numbers",
            "The column {column} is used as a coordinate. If it only numbers the rows, name the coordinates "
                    + "with --coords.");
    public static final NoticeKind WEST_OR_SOUTH = warning(
            "west-or-south",
            "The numbers in '{column}' are taken as east or north if they are positive. For west or south they "
                    + "must be negative.");
    public static final NoticeKind FLAT_FOR_VALUES = note(
            "flat-for-values",
            "Longitude and latitude are taken as flat, since their values cannot be degrees, or are swapped. "
                    + "--geometry decides.");
    public static final NoticeKind FLAT_FOR_FLAG = note(
            "flat-for-flag",
            "Longitude and latitude are taken as flat, since a flag is pinned in their units. --geometry decides.");

    // Screening measurements
    public static final NoticeKind SUMMARY_ROW =
            note("summary-row", "Skipped line {line}, which is labelled '{label}' and so sums up the others.");
    public static final NoticeKind SKIPPED_ROWS =
            note("skipped-rows", "Skipped {rows:row} with an empty or NaN cell, on line {lines}.");
    public static final NoticeKind CODED_CELLS = note("coded-cells", "--nodata marks {cells:cell} as missing.");
    public static final NoticeKind EMPTY_CELLS =
            note("empty-cells", "{column} is empty in {rows:row}, and is fitted to the others.");
    public static final NoticeKind STRAY_SITE = warning(
            "stray-site",
            "{column} is {value:exact} on line {line}, far from nearly all other rows. If that is a slip, "
                    + "correct or remove it, since it can spoil the fit.");
    public static final NoticeKind POSSIBLE_CODE = warning(
            "possible-code",
            "{column} is {code:exact} in {rows:row}, from line {line}, which often marks a missing value. If "
                    + "so, give --nodata {code:exact}.");
    public static final NoticeKind SKIPPED_OUTLIERS =
            note("skipped-outliers", "Skipped {count:outlier} in {column}: {outliers}.");
    public static final NoticeKind KEPT_OUTLIERS = warning(
            "kept-outliers",
            "Found {count:outlier} in {column}: {outliers}. Correct them, or give --outliers skip, or --nodata "
                    + "for a code.");
    public static final NoticeKind UNSEARCHED_COLUMNS =
            note("unsearched-columns", "Only the first {columns} columns were searched for outliers.");

    // Evaluating
    public static final NoticeKind SWAPPED_AXES =
            note("swapped-axes", "{right} runs to the right and {up} upward, as their names suggest.");
    public static final NoticeKind WIDENED_GRID =
            note("widened-grid", "An ESRI grid has square cells, so its bounds were widened to {low} and {high}.");
    public static final NoticeKind LONG_MASK_EDGE = warning(
            "long-mask-edge",
            "An edge of the mask spans over 180 degrees of longitude, and is taken that long way round. To "
                    + "cross the date line, write longitudes past 180.");
    public static final NoticeKind SOME_MASKED =
            note("some-masked", "The mask leaves no data at {masked} of {points} points.");
    public static final NoticeKind ALL_MASKED = warning(
            "all-masked",
            "The mask leaves no data at {points} of {points} points. Check that it is in the data's coordinates.");
    public static final NoticeKind SOME_UNCOVERED = note(
            "uncovered",
            "The covariates have no data at {uncovered} of {points} points, so the result has none there.");
    public static final NoticeKind ALL_UNCOVERED = warning(
            "uncovered",
            "The covariates have no data at {uncovered} of {points} points. Check that each raster is in the "
                    + "data's coordinates.");
    public static final NoticeKind UNLIKE_COVARIATE = warning(
            "unlike-covariate",
            "At the sites, the raster for {column} differs from that column by an RMS of {difference}, though it "
                    + "varies by only {spread}. Check the raster's units and coordinates.");
    public static final NoticeKind UNPREDICTED = warning(
            "unpredicted",
            "The method cannot do without {rows:row} of {column}, which the table of residuals leaves empty.");
    public static final NoticeKind NEGATIVE_RESULTS = warning(
            "negative-results",
            "{column} is never negative in the data, but is at {negative} of {points} points. --transform log "
                    + "or --clamp 0, prevents that.");
    public static final NoticeKind FAR_QUERIES = warning(
            "far-queries",
            "{far} of {queries} queries lie far outside the data, where values are guesses. The first is query "
                    + "{first}, at {point}.");
    public static final NoticeKind UNLISTED_PROJECTED = warning(
            "unlisted-crs",
            "{system} is not in this program's list, so it is written unchecked, as a projected system. If it is "
                    + "one of longitude and latitude, give --geometry sphere.");
    public static final NoticeKind UNLISTED_GEOGRAPHIC = warning(
            "unlisted-crs",
            "{system} is not in this program's list, so it is written unchecked, as a system of longitude and "
                    + "latitude.");
    public static final NoticeKind NO_PRJ = warning(
            "no-prj",
            "No .prj was written, since this program lacks a sound definition of {system}. Name the system in "
                    + "your GIS, or write a .tif, which needs only its number.");
    public static final NoticeKind EMPTY_LEVEL = warning(
            "empty-level",
            "the fit does not reach the level {level:exact} on this grid, so nothing was written for it.");
    public static final NoticeKind NO_CRS =
            note("no-crs", "Without --crs, a GIS takes GeoJSON for longitude and latitude.");
    public static final NoticeKind STALE_SIDECAR = warning(
            "stale-sidecar",
            "{file} is from an earlier file, and a GIS will apply it to this one. Remove it if it no longer holds.");

    // PDEs
    public static final NoticeKind UNUSED_COLUMN = note("unused-column", "The column '{column}' is not used.");
    public static final NoticeKind EMPTY_SOURCE =
            note("empty-source", "The source is empty at {nodes:node}, and is taken as 0 there.");
    public static final NoticeKind INSULATED = note("insulated", "Insulated, for want of a flag: {parts}.");
    public static final NoticeKind UNIT_CAPACITY =
            note("unit-capacity", "--capacity names no value for {materials}, so it is 1 there.");
    public static final NoticeKind SCALED_FLUXES = note(
            "scaled-fluxes",
            "With --diffusivity the capacity is 1, so fluxes and coefficients of convection must be divided by "
                    + "the real one. --conductivity and --capacity take them as they are.");
    public static final NoticeKind OUTSIDE_BODY = warning(
            "outside-body",
            "{outside} of the points lie outside the body, where values are extrapolated. The first is point "
                    + "{first}, at {point}.");

    // Other commands
    public static final NoticeKind SINGULAR_STENCILS = warning(
            "singular-stencils",
            "{stencils:stencil} cannot be factorised at that epsilon, and so the condition is Infinity. Add "
                    + "--fallback inf.");
    public static final NoticeKind NOTHING_GAINED = warning(
            "nothing-gained",
            "The new network is no better on the pictures that were held back. Keep the old one, or give"
                    + " more pictures of one kind.");
    public static final NoticeKind ABSENT_PEER =
            warning("absent-peer", "{peer} did not run ({cause}). Install it, or for Python name another --python.");

    private AppNotices() {}

    /** A fact: a value that its neighbours contradict. */
    public record Outlier(int line, double value, double expected) {
        @Override
        public String toString() {
            return "line " + line + " has " + Text.exact(value) + " where about " + Text.brief(expected)
                    + " was expected";
        }
    }
}
