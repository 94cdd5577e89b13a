package org.rbf4j.pde;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.Points;
import org.rbf4j.core.internal.algebra.Vectors;
import org.rbf4j.core.internal.space.Cloud;
import org.rbf4j.core.internal.space.KdTree;
import org.rbf4j.core.internal.space.Search;
import org.rbf4j.core.internal.support.AtomicFile;
import org.rbf4j.core.internal.support.Text;
import org.rbf4j.core.internal.work.Parallel;
import org.rbf4j.pde.internal.PdeNotices;
import org.rbf4j.pde.internal.gmsh.Gmsh;
import org.rbf4j.pde.internal.gmsh.MshNodes;
import org.rbf4j.pde.internal.gmsh.Squeeze;
import org.rbf4j.shape.Motion;

/**
 * A Gmsh mesh of order 1 or 2 whose nodes can be moved, while every tag, group and element stays as it is in the file.
 * It is immutable, and each move starts from the mesh as it was read.
 */
public final class Morph {
    /** A site is at a node if it is nearer than this share of the way to the next, as one read from a table is. */
    private static final double AT_NODE = 0.01;

    /** A site at a held node may be moved by this share of the largest move, which is rounding. */
    private static final double STILL = 1e-6;

    private final MshNodes mesh;
    private final Cloud moved;
    private final List<Notice> notices;
    private final double worst;

    private Morph(MshNodes mesh, Cloud moved, List<Notice> notices, double worst) {
        this.mesh = mesh;
        this.moved = moved;
        this.notices = notices;
        this.worst = worst;
    }

    /**
     * Reads a mesh in MSH 2.2 or 4.1, as text or binary.
     *
     * @throws IllegalArgumentException if the file is no such mesh
     */
    public static Morph read(Path file) throws IOException {
        MshNodes mesh = new MshNodes(file);
        return new Morph(mesh, mesh.points, List.of(), 1);
    }

    /** Returns where all the nodes now are, in three dimensions and in the file's order. */
    public Points nodes() {
        return moved.points();
    }

    /**
     * Returns where the nodes of a physical group now are. It goes by its name or its number.
     *
     * @throws IllegalArgumentException if there is no such group
     */
    public Points part(String name) {
        return moved.select(mesh.part(name)).points();
    }

    /**
     * Returns the mesh after the {@link Motion} that takes some sites to their targets and holds some parts still. The
     * sites need not be nodes. With fewer than three coordinates, they stand for the first axes of a flat mesh.
     *
     * @throws Motion.ConflictException if a site is moved in two ways, or is on a part that is held
     */
    public Morph moved(Points sites, Points targets, String... held) {
        checkArgument(
                targets.size() == sites.size() && targets.dimension() == sites.dimension(),
                "Each site needs one target, but there are %s and %s.",
                sites,
                targets);
        Cloud nodes = nodesIn(sites.dimension());
        BitSet still = new BitSet();
        Stream.of(held).map(mesh::part).flatMapToInt(IntStream::of).forEach(still::set);
        Cloud from = Cloud.of(sites);
        double[] fixed = nodes.select(still.stream().toArray()).coordinates();
        // A site at a held node is put exactly there, so that the two count as one and the rows keep their numbers.
        Cloud to = Cloud.of(targets);
        snap(from, to, nodes, still);
        Motion motion = Motion.of(
                Points.flat(nodes.dimension(), Doubles.concat(from.coordinates(), fixed)),
                Points.flat(nodes.dimension(), Doubles.concat(to.coordinates(), fixed)));
        return after(motion, nodes, still);
    }

    /** Returns the mesh after a motion of your own, such as one that is set up once for every step of a solver. */
    public Morph moved(Motion motion) {
        return after(motion, nodesIn(motion.dimension()), new BitSet());
    }

    private Cloud nodesIn(int dimension) {
        double[][] bounds = mesh.points.bounds();
        double[] extents = Vectors.plus(bounds[1], -1, bounds[0]);
        checkArgument(
                dimension <= 3
                        && Vectors.norm(Arrays.copyOfRange(extents, dimension, 3)) <= Gmsh.FLAT * Vectors.norm(extents),
                "The moves have %s coordinates, but the mesh extends along more axes. Give x, y and z, with a "
                        + "move along each.",
                dimension);
        return mesh.points.along(IntStream.range(0, dimension).boxed().toList());
    }

    private static void snap(Cloud from, Cloud to, Cloud nodes, BitSet still) {
        if (still.isEmpty()) {
            return;
        }
        KdTree tree = new KdTree(nodes, Parallel.cores());
        Search search = tree.search(2);
        double rounding = STILL * Vectors.largest(Vectors.plus(to.coordinates(), -1, from.coordinates()));
        for (int row = 0; row < from.size(); row++) {
            int node = tree.index(search.nearest(from.point(row))[0]);
            if (still.get(node) && search.squaredDistance(0) <= AT_NODE * AT_NODE * search.squaredDistance(1)) {
                double[] move = to.offset(row, from.point(row));
                if (Vectors.norm(move) > rounding) {
                    throw new Motion.ConflictException(
                            Text.format(
                                    "The point %s is moved by %s, but lies on a part that is held. Leave it out, "
                                            + "or hold less.",
                                    Point.of(from.point(row)), Text.brief(Vectors.norm(move))),
                            row);
                }
                for (Cloud own : List.of(from, to)) {
                    System.arraycopy(
                            nodes.point(node), 0, own.coordinates(), row * nodes.dimension(), nodes.dimension());
                }
            }
        }
    }

    private Morph after(Motion motion, Cloud nodes, BitSet still) {
        Points placed = motion.apply(nodes.points());
        double[] flat = mesh.points.coordinates().clone();
        Arrays.setAll(
                flat,
                at -> at % 3 < placed.dimension() && !still.get(at / 3) ? placed.coordinate(at / 3, at % 3) : flat[at]);
        Cloud result = new Cloud(3, flat);
        Squeeze squeeze = mesh.squeeze(result);
        Point place = Point.of(nodes.point(squeeze.worstNode()));
        Notice quality = squeeze.folded() > 0
                ? PdeNotices.FOLDED_CELLS.with(squeeze.folded(), squeeze.worst(), place)
                : PdeNotices.SQUEEZED_CELL.with(squeeze.worst(), place);
        return new Morph(
                mesh,
                result,
                Stream.concat(motion.notices().stream(), Stream.of(quality)).toList(),
                squeeze.worst());
    }

    /** Returns the least ratio of a cell's volume to what it was, judged at its corners. It is negative for a fold. */
    public double worstVolumeRatio() {
        return worst;
    }

    /** Returns how the motion was found and where the worst cell lies, with a warning if any has folded. */
    public List<Notice> notices() {
        return notices;
    }

    /** Writes the file that was read, with the nodes at their new places. It appears whole or not at all. */
    public void write(Path file) throws IOException {
        AtomicFile.write(file, out -> mesh.write(moved, out));
    }
}
