package org.rbf4j.core.internal.trial;

import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.space.Hole;
import org.rbf4j.core.internal.space.Places;

/**
 * One site to be predicted without the help of those in a hole around it.
 *
 * @param target its position in the tree of the sites
 * @param hole what is withheld, which includes the target
 * @param share about what part of all the sites that is, or zero if it is slight
 */
public record Trial(int target, Hole hole, double share) {
    public Trial(int target, Hole hole) {
        this(target, hole, 0);
    }

    public static Trial alone(int target) {
        return new Trial(target, new Hole(0, position -> position == target));
    }

    /** Withholds a target with all else that is known at its place. */
    public static Trial alone(Sites sites, int target) {
        Places places = sites.tree().places();
        return new Trial(target, new Hole(0, position -> places.areTogether(position, target)));
    }

    /** Returns whether this stands for a query in a gap, rather than one among the sites. */
    public boolean isAcrossGap() {
        return hole.squaredRadius() > 0;
    }
}
