package org.rbf4j.pde.internal.solver;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Axes;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Points;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.layout.Results;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Frame;
import org.rbf4j.core.internal.stencil.Systems;
import org.rbf4j.core.internal.support.NoticeKind;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.pde.Solution;
import org.rbf4j.pde.internal.PdeNotices;
import org.rbf4j.pde.internal.form.Discretisation;
import org.rbf4j.pde.internal.form.Estimate;
import org.rbf4j.pde.internal.form.State;
import org.rbf4j.pde.internal.mesh.NodeSet;

/** A field, and the report on how it came about. The remarks are the notices that need no estimate of the error. */
public record SolvedField(NodeSet set, Rbf method, State state, Course course, List<Notice> remarks)
        implements Solution {
    /** An error of this share of the range of u is warned of. */
    private static final double LARGE = 0.02;

    /** Differences below this share of u are the linear solver's rounding. */
    private static final double ROUNDING = 1e-9;

    /** A body that has evened out is judged by this share of the range that it once had, or of its level. */
    private static final double SETTLED = 0.01;

    /** How a field was reached, with the largest error to expect from the time steps and the widest range so far. */
    record Course(double time, double residual, long iterations, double timeError, double widest) {}

    SolvedField(Discretisation system, State state, Course course, List<Notice> notices) {
        this(
                system.nodes,
                system.method,
                state,
                course,
                Stream.concat(system.nodes.notices().stream(), notices.stream()).toList());
    }

    public static SolvedField of(Solution solution) {
        checkState(solution instanceof SolvedField, "Only a solution from Poisson or Heat can tell this.");
        return (SolvedField) solution;
    }

    SolvedField noting(Notice notice) {
        return new SolvedField(set, method, state, course, followedBy(notice));
    }

    private List<Notice> followedBy(Notice last) {
        return Stream.concat(remarks.stream(), Stream.of(last)).toList();
    }

    public State.Measured measured() {
        checkState(
                isConservative(),
                "This needs the conservative form, but the problem was solved by collocation. The notes say why.");
        return (State.Measured) state;
    }

    /** Returns the range of u, or as little of it as rounding lets count. */
    double range() {
        double[] values = state.values();
        return Math.max(Doubles.max(values) - Doubles.min(values), ROUNDING / LARGE * Vectors.largest(values));
    }

    /** Returns the size beside which an error is large or small. */
    double scale() {
        return Math.max(range(), SETTLED * Math.min(course.widest, Vectors.largest(state.values())));
    }

    private double[][] evaluate(Points points, boolean gradient) {
        Cloud queries =
                new Frame(Axes.identity(), set.cloud()).map(new Cloud(points.dimension(), points.toFlatArray()));
        double[][] results = state.evaluate(queries, gradient);
        for (double[] part : results) {
            Results.requireFinite(part, points::get);
        }
        return results;
    }

    @Override
    public double at(double... point) {
        double value = point.length == set.cloud().dimension() ? state.at(point) : Double.NaN;
        // The way for many points says what is wrong with this one.
        return Double.isFinite(value) ? value : at(Points.of(new double[][] {point}))[0];
    }

    @Override
    public double[] at(Points points) {
        return evaluate(points, false)[0];
    }

    @Override
    public double[] gradientAt(double... point) {
        return gradientAt(Points.of(new double[][] {point}))[0];
    }

    @Override
    public double[][] gradientAt(Points points) {
        double[][] parts = evaluate(points, true);
        double[][] derivatives = Arrays.copyOfRange(parts, 1, parts.length);
        return IntStream.range(0, points.size())
                .mapToObj(query -> Systems.read(derivatives, query))
                .toArray(double[][]::new);
    }

    @Override
    public Points nodes() {
        return set.cloud().points();
    }

    @Override
    public double[] values() {
        return state.values();
    }

    @Override
    public double time() {
        return course.time;
    }

    @Override
    public double residual() {
        return course.residual;
    }

    @Override
    public long iterations() {
        return course.iterations;
    }

    @Override
    public boolean isConservative() {
        return state instanceof State.Measured;
    }

    public double error() {
        return measured().estimate().largest() + course.timeError;
    }

    @Override
    public List<String> notes() {
        return NoticeKind.texts(notices());
    }

    @Override
    public List<Notice> notices() {
        if (!isConservative() || errorEstimate() <= LARGE * scale()) {
            return remarks;
        }
        Estimate estimate = measured().estimate();
        double error = Text.rounded(errorEstimate(), 2);
        return followedBy(
                course.timeError > estimate.largest()
                        ? PdeNotices.LONG_STEP.with(error, range())
                        : PdeNotices.COARSE_SPACING.with(error, range(), estimate.source()));
    }

    @Override
    public String toString() {
        StringJoiner lines = new StringJoiner("\n");
        lines.add("Method: " + method);
        lines.add("Solved: " + Text.count(set.cloud().size(), "node") + ", "
                + Text.count(course.iterations, "iteration") + ", relative residual "
                + Text.exact(Text.rounded(course.residual, 2)));
        lines.add("Form: " + state.form());
        // A small rise on a large level needs more digits.
        int digits = Math.max(4, (int) (3 + Math.log10(Vectors.largest(values()) / range())));
        lines.add("Range of u: " + Text.exact(Text.rounded(Doubles.min(values()), digits)) + " to "
                + Text.exact(Text.rounded(Doubles.max(values()), digits)));
        if (isConservative()) {
            lines.add("Integral of u: " + Text.brief(integral()));
            lines.add("Heat balance: closed to " + Text.exact(Text.rounded(imbalance(), 1)) + " of the flows");
            lines.add("Estimated error: " + Text.exact(Text.rounded(errorEstimate(), 2)));
        }
        notices().forEach(notice -> lines.add(notice.toString()));
        return lines.toString();
    }
}
