package org.rbf4j.pde.internal;

import static org.rbf4j.core.internal.support.NoticeKind.note;
import static org.rbf4j.core.internal.support.NoticeKind.warning;

import org.rbf4j.core.Notice;
import org.rbf4j.core.internal.support.NoticeKind;

/** All that a solution can say. */
public final class PdeNotices {
    // The stencils
    private static final String OBLONG =
            "cells are oblong at {stencils:stencil}, so distances there were counted in cells.";
    public static final NoticeKind OBLONG_CELLS = note("oblong-cells", "The " + OBLONG);
    public static final NoticeKind OBLONG_GRID = note("oblong-cells", "The grid's " + OBLONG);
    public static final NoticeKind LOWERED_DEGREE = note(
            "lowered-degree",
            "The degree was lowered in {lowered:stencil} of {stencils}, whose nodes could not carry it, as in a corner "
                    + "or a thin part.");
    public static final NoticeKind CROWDED_NODES = note(
            "crowded-nodes",
            "Nodes crowd in {stencils:stencil}, which took farther ones instead. Even nodes would give a smaller "
                    + "error.");

    // The mesh
    public static final NoticeKind PERIODIC = warning(
            "periodic-mesh",
            "the mesh pairs periodic faces, but they are not joined here. Each is a wall with its own condition.");
    public static final NoticeKind STRAY_GROUP = warning(
            "stray-group",
            "the group '{group}' lies off the body near {place}, and was left out. Check that all of the "
                    + "body is in a physical group.");
    public static final NoticeKind TANGLED = warning(
            "tangled-elements",
            "the cells of {elements:element} overlap, first near {place}, which adds volume. Mesh it "
                    + "finer there, or with triangles or tetrahedra.");

    // The problem
    public static final NoticeKind INNER_FACE =
            note("inner-face", "The condition on {part} also holds inside the body, where heat passes to both sides.");
    private static final String SWIFT =
            "The flow outruns conduction in {cells:cell}, so the equations there lean upstream.";
    public static final NoticeKind SWIFT_FLOW = note("swift-flow", SWIFT);
    public static final NoticeKind THIN_OUTLET = note(
            "thin-outlet-layer",
            SWIFT + " The layer at the outlet is thinner than a cell, and is drawn one cell thick.");
    public static final NoticeKind SEPARATE_BODIES = note(
            "separate-bodies",
            "The cells form {bodies} separate bodies, which exchange no heat. In Gmsh, parts that touch must share "
                    + "their faces, as BooleanFragments makes them.");
    public static final NoticeKind VARYING_FACTOR = note(
            "varying-factor",
            "The factor on the Laplacian varies, and was solved for as it stands. For conduction, div(k grad u), state "
                    + "a conductivity in its place.");
    public static final NoticeKind NEGATIVE_CONVECTION = warning(
            "negative-convection",
            "a coefficient of convection is negative, so heat flows there from cold to hot. Check its sign.");
    public static final NoticeKind HELD_AXIS = warning(
            "held-axis",
            "u is held on the axis, which has no area, so any heat that flows there depends on the spacing. The axis "
                    + "needs no condition.");
    public static final NoticeKind INNER_CORNER = warning(
            "inner-corner",
            "the inner corner near {corner} has a condition on du/dn. Collocation makes or loses heat there, so the "
                    + "result may be far off.");

    public static final NoticeKind LIKE_CELSIUS = warning(
            "like-celsius",
            "radiation takes u in kelvin, and the value {value} looks like degrees Celsius. If it is, "
                    + "say so, with --celsius or inCelsius().");

    // The solvers
    public static final NoticeKind NEWTON = note("newton", "Newton's method took {iterations:iteration}.");
    public static final NoticeKind CHOSEN_STEPS = note(
            "chosen-steps",
            "The tolerance took {steps:step}, from {shortest} to {longest} long, and {retried} more "
                    + "were tried again shorter.");
    public static final NoticeKind MULTIGRID_STALLED = note(
            "multigrid-stalled",
            "Multigrid stalled on this system, so the slower incomplete LU with fill preconditioned it.");
    public static final NoticeKind MEAN_ZERO = note(
            "mean-zero",
            "With only Neumann conditions, the solution is the one with mean zero over the nodes. The source was "
                    + "shifted by {shift} to balance the flux.");
    public static final NoticeKind SHORTENED_STEP = note(
            "shortened-step", "The time step was shortened to {step}, so that {steps} of them reach the final time.");
    public static final NoticeKind OVERSHOOT = note(
            "overshoot",
            "At time {time} the solution overshot the range of its data by {percent}% of it. After a jump, BDF2 does "
                    + "so if the step is long, and the stencils do if the spacing is coarse.");

    // The error
    private static final String LARGE = "the error may reach {error}, where u has a range of {range}. ";
    public static final NoticeKind LONG_STEP = warning("large-error", LARGE + "Use a shorter time step.");
    public static final NoticeKind COARSE_SPACING = warning("large-error", LARGE + "Use a finer spacing near {place}.");
    public static final NoticeKind TOLERANCE_REACHED =
            note("tolerance-reached", "The tolerance was reached in {rounds:round}.");
    public static final NoticeKind MISSED_BY_STEP = missed("Use a shorter time step.");
    public static final NoticeKind MISSED_IN_TIME = missed("The steps' errors added up, so ask for a smaller one.");
    public static final NoticeKind OUT_OF_ROUNDS =
            missed("Refinement stops after {rounds} rounds; most of the error arises near {place}.");
    public static final NoticeKind OUT_OF_NODES = missed(
            "A finer spacing would pass {nodes} nodes, or be lost in rounding; most of the error arises near {place}.");

    /** What keeps a problem from the conservative form. A notice or a refusal may have to say it. */
    public enum Obstacle {
        NO_LINEAR_TAIL("no-linear-tail", "the method has no linear tail"),
        ANISOTROPY("anisotropic-operator", "the operator's second derivatives are no multiple of the Laplacian"),
        VARYING_OPERATOR("varying-operator", "the operator varies, and is known only at the nodes"),
        UNEVEN_NODES(
                "uneven-nodes", "the nodes are too uneven for the conservative form to be stable at its full order"),
        NO_CELLS("no-cells", "no cells could be found that end at the boundary's nodes and face as their normals do");

        private final String kind;
        public final String clause;

        Obstacle(String kind, String clause) {
            this.kind = kind;
            this.clause = clause;
        }

        public Notice notice() {
            return note(
                            kind,
                            "Collocation was used, since " + clause
                                    + ". It conserves nothing, and gives no fluxes or error estimate.")
                    .with();
        }
    }

    public static final NoticeKind SQUEEZED_CELL =
            note("worst-cell", "The worst cell has {ratio} of its volume. It was at {place}.");
    public static final NoticeKind FOLDED_CELLS = warning(
            "folded-cells",
            "The motion folds {cells:cell} over. The worst has {ratio} of its volume, and was at {place}. Move "
                    + "less, leave more room between what moves and what is held, or mesh the new shape.");

    private PdeNotices() {}

    private static NoticeKind missed(String remedy) {
        return warning(
                "tolerance-missed",
                "the tolerance was not reached. The error may be {share} of the range of u. " + remedy);
    }
}
