package org.rbf4j.pde.internal.mesh;

/** A node on the boundary. */
public final class Node {
    private final int index;
    private final Object part;
    private final double[] normal;

    /** Takes the face or the name that the node lies on, and its outward unit normal, which is empty if unknown. */
    public Node(int index, Object part, double[] normal) {
        this.index = index;
        this.part = part;
        this.normal = normal;
    }

    /** Returns the key of a part that has a name. */
    public static String named(String name) {
        return "the part '" + name + "'";
    }

    public int index() {
        return index;
    }

    public Object part() {
        return part;
    }

    public double[] normal() {
        return normal;
    }

    public boolean hasNormal() {
        return normal.length > 0;
    }
}
