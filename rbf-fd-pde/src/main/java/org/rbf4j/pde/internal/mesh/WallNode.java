package org.rbf4j.pde.internal.mesh;

/**
 * A node on the boundary.
 *
 * @param part the face or the name that it lies on
 * @param normal its outward unit normal, which is empty if unknown
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record WallNode(int index, Object part, double[] normal) {
    /** Returns the key of a part that has a name. */
    public static String named(String name) {
        return "the part '" + name + "'";
    }

    public boolean hasNormal() {
        return normal.length > 0;
    }
}
