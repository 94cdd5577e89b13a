package org.rbf4j.pde;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import org.rbf4j.core.InsufficientMemoryException;
import org.rbf4j.core.Points;
import org.rbf4j.core.Progress;
import org.rbf4j.core.internal.algebra.Statistics;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.Repeats;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.pde.internal.geometry.Body;
import org.rbf4j.pde.internal.gmsh.Gmsh;
import org.rbf4j.pde.internal.gmsh.Groups;
import org.rbf4j.pde.internal.mesh.NodeSet;
import org.rbf4j.pde.internal.mesh.WallNode;
import org.rbf4j.pde.internal.meshing.Mesher;

/** Immutable nodes for a problem, with those on the boundary marked. The rest are interior. */
public final class Nodes {
    final NodeSet set;

    private final Groups boundaries;
    private final Groups materials;
    private final List<Integer> axes;

    Nodes(NodeSet set) {
        this(
                set,
                Groups.NONE,
                Groups.NONE,
                List.of(0, 1, 2).subList(0, set.cloud().dimension()));
    }

    private Nodes(NodeSet set, Groups boundaries, Groups materials, List<Integer> axes) {
        this.set = set;
        this.boundaries = boundaries;
        this.materials = materials;
        this.axes = axes;
    }

    /**
     * Reads a Gmsh mesh, in MSH 2.2 or 4.1. The nodes are the corners of its elements, and its physical groups name the
     * {@linkplain #boundary boundary} and the {@linkplain #material materials}. What is in no group is named "unnamed".
     *
     * @throws IllegalArgumentException if the file is no such mesh, or its parts touch without being joined
     */
    public static Nodes readGmsh(Path file) throws IOException {
        Gmsh mesh = new Gmsh(file);
        return new Nodes(mesh.nodes, mesh.boundaries, mesh.materials, mesh.axes);
    }

    /**
     * Generates nodes in a region. The region's own boundaries then name their parts.
     *
     * @throws InsufficientMemoryException if the work cannot fit in the heap
     * @throws CancellationException if the thread is interrupted
     */
    public static Nodes of(Region region, Spacing spacing) {
        checkArgument(
                spacing.distance != null,
                "Nodes need a spacing, not a tolerance. Solve the problem on the region itself.");
        return new Nodes(Mesher.fill(
                        new Body(region.solid, List.of()),
                        requireNonNull(spacing.distance),
                        spacing.seed,
                        (face, point) -> 0,
                        Progress.none())
                .asSampled());
    }

    /** Takes your own distinct nodes, all interior until {@link #withBoundary} says otherwise. */
    public static Nodes of(Points points) {
        checkArgument(
                points.dimension() <= 3,
                "A problem has up to 3 dimensions, but the nodes have %s.",
                points.dimension());
        Cloud cloud = Cloud.of(points);
        Repeats.refuse(cloud, "List each node once.");
        return new Nodes(NodeSet.bare(cloud, List.of()));
    }

    /** Marks nodes as a named part of the boundary. Without normals, it can take only a Dirichlet condition. */
    public Nodes withBoundary(String name, int[] indices) {
        return with(name, indices, i -> new double[0]);
    }

    /**
     * Marks nodes as a named part, with an outward normal of any length for each. Normals also reveal slits and gaps.
     */
    public Nodes withBoundary(String name, int[] indices, Points normals) {
        checkArgument(
                normals.size() == indices.length
                        && normals.dimension() == set.cloud().dimension(),
                "The part '%s' has %s nodes in %s-D, but its normals are %s.",
                name,
                indices.length,
                set.cloud().dimension(),
                normals);
        return with(name, indices, i -> {
            double[] normal = normals.get(i).toArray();
            double length = Statistics.rms(normal) * Math.sqrt(normal.length);
            checkArgument(length > 0, "The normal of node %s is zero. Give the outward direction.", indices[i]);
            return Arrays.stream(normal).map(x -> x / length).toArray();
        });
    }

    private Nodes with(String name, int[] indices, IntFunction<double[]> normals) {
        List<WallNode> boundary = new ArrayList<>(set.boundary());
        BitSet marked = new BitSet();
        boundary.forEach(node -> marked.set(node.index()));
        for (int i = 0; i < indices.length; i++) {
            checkArgument(
                    indices[i] >= 0 && indices[i] < size(),
                    "The part '%s' lists node %s, but the nodes are 0 to %s.",
                    name,
                    indices[i],
                    size() - 1);
            checkArgument(
                    !marked.get(indices[i]),
                    "Node %s is already on the boundary, and cannot join the part '%s' too. Give it to one part.",
                    indices[i],
                    name);
            marked.set(indices[i]);
            boundary.add(new WallNode(indices[i], WallNode.named(name), normals.apply(i)));
        }
        return new Nodes(NodeSet.bare(set.cloud(), boundary));
    }

    /**
     * Returns a part that {@link #withBoundary} named, or a mesh's group by its name or number. The group may be a
     * face inside the body, and is refused if any of it lies off the body.
     */
    public Boundary boundary(String name) {
        return Boundary.of(
                WallNode.named(boundaries.names().isEmpty() ? name : boundaries.find(name, "part of the boundary")));
    }

    /** Returns a group of a mesh's body, by its name or number. */
    public Material material(String name) {
        return new Material(WallNode.named(materials.find(name, "material")));
    }

    /** Returns the names of the coordinates. A mesh in the xz plane is in two dimensions, with x and z. */
    public List<String> coordinateNames() {
        return axes.stream().map(List.of("x", "y", "z")::get).toList();
    }

    /** Returns the names of the groups on a mesh's boundary. Other nodes have none. */
    public List<String> boundaryNames() {
        return boundaries.shown();
    }

    /** Returns the names of the groups of a mesh's body. Other nodes have none. */
    public List<String> materialNames() {
        return materials.shown();
    }

    /** Returns the number of nodes. */
    public int size() {
        return set.cloud().size();
    }

    /** Returns all the nodes. */
    public Points points() {
        return set.cloud().points();
    }

    /** Returns the indices of the nodes on the boundary. */
    public int[] boundaryIndices() {
        return set.boundary().stream().mapToInt(WallNode::index).toArray();
    }

    /** Returns the outward unit normals in the order of {@link #boundaryIndices}, with zeros where none was given. */
    public Points normals() {
        int dimension = set.cloud().dimension();
        return Points.flat(
                dimension,
                set.boundary().stream()
                        .flatMapToDouble(node -> Arrays.stream(Arrays.copyOf(node.normal(), dimension)))
                        .toArray());
    }

    @Override
    public String toString() {
        return Text.count(size(), "node") + ", " + set.boundary().size() + " on the boundary";
    }
}
