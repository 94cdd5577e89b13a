package org.rbf4j.pde;

import org.rbf4j.pde.internal.problem.Contacts;

/** A part of a body that has coefficients of its own. The nodes and cells follow its border. */
public final class Material {
    /** A solid, or the name of a part of a mesh. */
    final Object key;

    Material(Object key) {
        this.key = key;
    }

    /** Returns the material that fills a region, as far as that lies within the problem's own. */
    public static Material of(Region region) {
        return new Material(region.solid);
    }

    @Override
    public String toString() {
        return key.toString();
    }

    /**
     * Returns the faces at which it meets other materials, for a contact between them. On a region, the material must
     * also have a coefficient of its own.
     */
    public Boundary border() {
        return Boundary.of(new Contacts.Border(key));
    }
}
