package org.rbf4j.core.internal.support;

import static org.rbf4j.core.internal.support.NoticeKind.note;
import static org.rbf4j.core.internal.support.NoticeKind.warning;

/** All that the core can say in a report. */
public final class CoreNotices {
    public static final NoticeKind SHORTENED_TAIL = note(
            "shortened-tail",
            "The nodes of {stencils:stencil} lie on a line, curve or surface, so the tail terms that they cannot "
                    + "determine were left out.");
    public static final NoticeKind PIVOTED = note(
            "pivoted",
            "Pivoting solved {stencils:stencil} that were not positive definite, most likely because epsilon is too "
                    + "small for double precision.");
    public static final NoticeKind FEW_SITES =
            note("few-sites", "There are fewer sites than the {asked} neighbours asked for, so all {sites} are used.");

    private static final String REPEATED = "Merged {rows:row} with an earlier one at the same site";
    private static final String NEAR = "Merged {rows:row} with an earlier one within about {size}";
    private static final String AGREE = "; the values agree.";
    private static final String DIFFER = ", by averaging. Values differ by up to {difference}, at {site}.";
    public static final NoticeKind EQUAL_REPEATS = note("merged-rows", REPEATED + AGREE);
    public static final NoticeKind UNEQUAL_REPEATS = note("merged-rows", REPEATED + DIFFER);
    public static final NoticeKind EQUAL_NEIGHBORS = note("merged-rows", NEAR + AGREE);
    public static final NoticeKind UNEQUAL_NEIGHBORS = note("merged-rows", NEAR + DIFFER);

    public static final NoticeKind LEVELLED =
            note("levelled", "Levelled {groups:group}. Their offsets, of RMS {size}, are left out of the result.");
    public static final NoticeKind SHARED_OFFSETS = note(
            "shared-offsets",
            "Sites that agree in coordinate {coordinates} share an offset: {groups:group}, of RMS {size}. A query gets "
                    + "one only if it agrees with a group exactly.");

    private static final String SPHERE =
            "Distances are on the sphere, in degrees of arc. The method and its notes speak of ";
    public static final NoticeKind ON_GLOBE =
            note("on-sphere", SPHERE + "three axes through the globe, followed by any other coordinates.");
    public static final NoticeKind ON_MAP =
            note("on-sphere", SPHERE + "a map centred on {centre}, followed by any other coordinates.");

    public static final NoticeKind ITERATED = note(
            "iterated",
            "The global system of {sites:site} was solved in {iterations:iteration}, to within {residual:%.1e} "
                    + "of the values' variation.");
    public static final NoticeKind SOLVED_AT_ONCE =
            note("factorised", "The global system of {sites:site} was solved directly.");
    public static final NoticeKind NOT_ITERATED =
            note("factorised", "The global system did not converge by iteration, and so was factorised.");

    private static final String WORSE =
            "This method predicts worse than the mean does: an RMSE of {error} against {mean} at withheld sites. ";
    public static final NoticeKind WORSE_THAN_MEAN =
            warning("worse-than-mean", WORSE + "Look for stray rows, pin fewer of the choices, or gather more data.");
    public static final NoticeKind WORSE_ACROSS_GAPS = warning(
            "worse-than-mean", WORSE + "That is across the gaps between the sites, so trust it only near them.");
    public static final NoticeKind MAY_BE_WORSE = warning(
            "may-be-worse-than-mean",
            "Between the sites this method may predict worse than the mean does: an expected RMSE of {error} against "
                    + "{mean}. Trust it only near them, or pin a rough kernel such as matern:0.5.");
    public static final NoticeKind NEARLY_SINGULAR = warning(
            "nearly-singular",
            "Some kernel matrices are singular to working precision, so rounding may show in the result. Use a larger "
                    + "epsilon or some smoothing.");
    public static final NoticeKind VALIDATION_FAILED = warning("validation-failed", "Cross-validation failed. {cause}");

    /** Files before version 4 hold only the sentences. */
    public static final NoticeKind STORED_NOTE = note("stored", "{text}");

    public static final NoticeKind STORED_WARNING = warning("stored", "{text}");

    private CoreNotices() {}
}
