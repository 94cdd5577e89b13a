package org.rbf4j.pde;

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
}
