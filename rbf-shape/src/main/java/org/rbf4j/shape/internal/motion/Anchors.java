package org.rbf4j.shape.internal.motion;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Kernels;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.global.IterativeSystem;
import org.rbf4j.core.internal.layout.Evaluator;
import org.rbf4j.core.internal.layout.PatchLayout;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Means;
import org.rbf4j.core.internal.stencil.Tally;

/** Distinct sites, set up to be taken anywhere in one step: an affine map, and one global fit of what that leaves. */
public final class Anchors {
    /** A thin plate would tilt about landmarks that are this nearly in line, on the evidence of their rounding. */
    private static final double IN_LINE = 1e-4;

    /** What an affine map leaves is rounding if it is below this share of the coordinates. */
    private static final double ROUNDING = 1e-14;

    private final Cloud sites;
    private final Pose pose;
    private final boolean landmarks;
    private final Rbf method;
    private final Cloud local;
    private final Supplier<IterativeSystem> system;

    /** A map of points, with what to say of it. */
    public record Step(UnaryOperator<Cloud> map, List<Notice> notices) {}

    public Anchors(Cloud sites, boolean landmarks) {
        this.sites = sites;
        this.landmarks = landmarks;
        pose = new Pose(sites);
        method = Rbf.of(landmarks && sites.size() > sites.dimension() ? Kernels.thinPlate() : Kernels.polyharmonic(1));
        local = pose.local(sites);
        for (int at = 0; landmarks && at < local.coordinates().length; at++) {
            local.coordinates()[at] *= pose.spreads[at % sites.dimension()] > IN_LINE * pose.spreads[0] ? 1 : 0;
        }
        system = Suppliers.memoize(() -> IterativeSystem.toTolerance(method, new KdTree(local, method.threads())));
    }

    /** Returns the steps that take the sites to their targets. */
    public List<Step> stepsTo(Cloud targets) {
        Affine affine = new Affine(pose, targets, landmarks);
        List<Cloud> stops = landmarks || isExact(affine) ? List.of() : Arcs.between(sites, targets);
        List<Step> steps = new ArrayList<>();
        Anchors from = this;
        for (Cloud stop : stops) {
            steps.add(from.stepTo(stop));
            from = new Anchors(stop, false);
        }
        steps.add(from.stepTo(targets));
        return steps;
    }

    private boolean isExact(Affine affine) {
        return affine.misfit <= IterativeSystem.TOLERANCE;
    }

    private Step stepTo(Cloud targets) {
        Affine affine = new Affine(pose, targets, landmarks);
        double[] rest =
                Vectors.plus(targets.coordinates(), -1, affine.apply(sites).coordinates());
        if (Vectors.largest(rest) <= ROUNDING * Vectors.largest(targets.coordinates())) {
            return new Step(affine::apply, List.of());
        }
        int dimension = sites.dimension();
        Tally tally = new Tally();
        Evaluator field = PatchLayout.iterated(
                system.get(),
                method,
                new Sites(
                        Means.of(local.withValues(new Cloud(dimension, rest).byAxis())),
                        Axes.identity(),
                        method.threads()),
                tally);
        return new Step(
                points -> {
                    double[][][] results = new double[dimension][1][points.size()];
                    field.evaluate(pose.local(points), results, method);
                    Cloud moved = affine.apply(points);
                    Arrays.setAll(
                            moved.coordinates(),
                            at -> moved.coordinates()[at] + results[at % dimension][0][at / dimension]);
                    return moved;
                },
                tally.notices());
    }
}
