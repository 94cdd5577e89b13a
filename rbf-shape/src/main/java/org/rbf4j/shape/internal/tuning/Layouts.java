package org.rbf4j.shape.internal.tuning;

import org.rbf4j.core.Layout;
import org.rbf4j.core.Rbf;
import org.rbf4j.core.internal.layout.Sites;
import org.rbf4j.core.internal.layout.Tiling;
import org.rbf4j.core.internal.stencil.Tail;

/** The default layout and stencil size, by the number of sites and their dimension. */
final class Layouts {
    static final int LARGEST_GLOBAL = 2000;
    /** Above three dimensions a stencil is a poorer stand-in for the whole, so one system is worth more time. */
    static final int LARGEST_GLOBAL_BEYOND_SPACE = 4000;

    private final Pins pins;
    private final int sites;
    private final int dimension;

    Layouts(Pins pins, Sites sites) {
        this.pins = pins;
        this.sites = sites.size();
        dimension = sites.frame().dimension();
    }

    /** Returns the method in the layout that suits the data, or in the pinned one. */
    Rbf usual(Rbf method) {
        return usual(method, usualNodes());
    }

    Rbf usual(Rbf method, int nodes) {
        boolean small = sites <= (dimension <= 3 ? LARGEST_GLOBAL : LARGEST_GLOBAL_BEYOND_SPACE);
        return pins.layout() == null && pins.neighbors() == null && small
                ? method.withLayout(Layout.GLOBAL)
                : local(method, nodes);
    }

    /** Returns the method with stencils of this size, as far as the pins allow. */
    Rbf local(Rbf method, int nodes) {
        // Balls overlap too much above three dimensions for patches to pay.
        boolean patches = dimension <= 3 && (pins.neighbors() == null || pins.neighbors() >= Tiling.FEWEST_NEIGHBORS);
        Layout layout = pins.layout() != null ? pins.layout() : patches ? Layout.BLENDED : Layout.NEAREST;
        int enough = Math.max(nodes, Tail.ampleNodes(dimension, method.degree()));
        return method.withLayout(layout)
                .withNeighbors(pins.neighbors() != null ? pins.neighbors() : Math.min(sites, enough));
    }

    int usualNodes() {
        return dimension == 1 ? 20 : dimension == 2 ? 48 : 80;
    }
}
