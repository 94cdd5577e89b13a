package org.rbf4j.pde;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.rbf4j.core.Point;

/** A part of a boundary, on which one condition can be set. A {@link Region} or {@link Nodes} gives it. */
public final class Boundary {
    /** Tests a point by the faces or names that it lies on, and by where it is. */
    final BiPredicate<List<?>, Point> holds;

    private final String description;

    private Boundary(BiPredicate<List<?>, Point> holds, String description) {
        this.holds = holds;
        this.description = description;
    }

    static Boundary of(Set<?> parts, String description) {
        return new Boundary((own, point) -> !Collections.disjoint(parts, own), description);
    }

    static Boundary of(Object part) {
        return of(Set.of(part), part.toString());
    }

    /** Returns this part together with another. */
    public Boundary plus(Boundary other) {
        return new Boundary(holds.or(other.holds), this + " and " + other);
    }

    /** Returns this part without another. */
    public Boundary minus(Boundary other) {
        return new Boundary(holds.and(other.holds.negate()), this + " but for " + other);
    }

    /** Returns the points of this part that pass a test. */
    public Boundary where(Predicate<Point> test) {
        return new Boundary(holds.and((part, point) -> test.test(point)), "a part of " + this);
    }

    @Override
    public String toString() {
        return description;
    }
}
